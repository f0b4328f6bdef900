package org.kerrgrid.surrogate.internal.lattice;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * The failed points of a lattice, each of which takes its value from the polynomial through the other points of one line.
 * The value errs by about as much as it changes when the farthest of those is left out. That error enters the interpolant
 * with the weight of the point, which is 1 there and falls off away from it.
 *
 * @param errorsOnly whether it gives the {@link #errors} in place of the values
 */
public record Gaps(List<Share> shares, boolean errorsOnly) {
    public static final Gaps NONE = new Gaps(List.of(), false);

    /** The axes in the order of preference: p, along which the data are smoothest, then a, x and e. */
    private static final List<Integer> AXES = List.of(1, 0, 3, 2);

    /** What the value at one point adds to that of a gap, and to its error. */
    public record Share(int gap, int source, double weight, double errorWeight) {}

    /**
     * The gaps at the points with these indices.
     *
     * @throws BadInputException if one of them is on no line with two good points
     */
    public static Gaps of(Lattice lattice, BitSet failed) {
        List<Share> shares = new ArrayList<>();
        for (int gap : failed.stream().toArray()) {
            List<Share> longest = AXES.stream()
                    .map(axis -> alongLine(lattice, failed, gap, axis))
                    .max(Comparator.comparingInt(List::size))
                    .orElseThrow();
            if (longest.isEmpty()) {
                throw new BadInputException("the grid cannot be interpolated, as its point "
                        + Elements.describe(lattice.orbit(gap)) + " failed and so did those around it ("
                        + failed.cardinality() + " in all). Build it again, or narrow its axes");
            }
            shares.addAll(longest);
        }
        return new Gaps(List.copyOf(shares), false);
    }

    private static List<Share> alongLine(Lattice lattice, BitSet failed, int gap, int d) {
        Axis axis = lattice.axes().get(d);
        int stride = lattice.axes().stream().skip(d + 1L).mapToInt(Axis::nodes).reduce(1, (m, n) -> m * n);
        int own = lattice.nodes(gap)[d];
        List<Integer> sources = IntStream.range(0, axis.nodes())
                .filter(node -> !failed.get(gap + (node - own) * stride) && !hidesQuantities(lattice, d, node))
                .boxed()
                .sorted(Comparator.comparingDouble(node -> Math.abs(axis.coordinate(node) - axis.coordinate(own))))
                .toList();
        List<Share> shares = new ArrayList<>();
        for (int node : sources.size() < 2 ? List.<Integer>of() : sources) {
            double weight = lagrange(axis, sources, node, own);
            List<Integer> fewer = sources.subList(0, sources.size() - 1);
            double rough = fewer.contains(node) ? lagrange(axis, fewer, node, own) : 0;
            shares.add(new Share(gap, gap + (node - own) * stride, weight, weight - rough));
        }
        return shares;
    }

    /** A quantity that has been divided by e or by sin ι is unknown at e = 0 or at x = ±1. */
    private static boolean hidesQuantities(Lattice lattice, int d, int node) {
        Axis axis = lattice.axes().get(d);
        boolean atMin = node == 0 && ((d == 2 && axis.min() == 0) || (d == 3 && axis.min() == -1));
        return atMin || (d == 3 && node == axis.nodes() - 1 && axis.max() == 1);
    }

    private static double lagrange(Axis axis, List<Integer> nodes, int node, int at) {
        double weight = 1;
        for (int other : nodes) {
            if (other != node) {
                weight *= (axis.coordinate(at) - axis.coordinate(other))
                        / (axis.coordinate(node) - axis.coordinate(other));
            }
        }
        return weight;
    }

    /** The same gaps, but giving the errors of their values, and zero at the other points. */
    Gaps errors() {
        return new Gaps(shares, true);
    }

    /** The values at all points, from those at the good points and zeros at the gaps. */
    double[] apply(double[] values) {
        double[] result = errorsOnly ? new double[values.length] : values.clone();
        shares.forEach(
                share -> result[share.gap] += (errorsOnly ? share.errorWeight : share.weight) * values[share.source]);
        return result;
    }
}
