package org.kerrgrid.evolver.internal.direct;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/**
 * The error of the interpolation in one piece of a tube's core, from what its last orbits added. In Newton's form the orbit n
 * adds a term c_n Π_{j<n} (v − v_j). All later terms are taken to come to as much as the last, since ripples may end
 * a fast fall at any term. The last may be small by chance, so the last k together count as well, at the share r^(k−1), where r
 * is the measured factor by which each term has fallen.
 */
final class LastTerms {
    /** The largest k. */
    static final int COUNT = 3;

    /** A smaller r is itself put down to chance. */
    private static final double LEAST_RATIO = 0.15;

    private final TubeData data;
    private final List<SolvedOrbit> orbits;
    private final List<Integer> piece;

    /** The piece alone, without its last orbit, without its last two, and so on. */
    private final List<TubeData> coarser;

    LastTerms(TubeData data, List<SolvedOrbit> orbits, List<Integer> piece) {
        this.data = data;
        this.orbits = orbits;
        this.piece = piece;
        coarser = IntStream.rangeClosed(1, Math.min(2 * COUNT, piece.size() - 1))
                .mapToObj(count -> data.through(piece.subList(0, piece.size() - count)))
                .toList();
    }

    List<FirstOrderData> variants() {
        // Ripples show as a fall that has slowed, and one comparison may miss that.
        double measured = Math.max(ratio(2), coarser.size() < 2 * COUNT ? 0 : ratio(COUNT));
        double ratio = measured > LEAST_RATIO ? Math.min(1, measured) : LEAST_RATIO;
        return IntStream.rangeClosed(1, COUNT)
                .mapToObj(count -> without(count, Math.pow(ratio, count - 1)))
                .toList();
    }

    /** r, from the last few terms and as many before them. */
    private double ratio(int few) {
        double last =
                IntStream.rangeClosed(1, few).mapToDouble(this::coefficient).sum();
        double before = IntStream.rangeClosed(few + 1, 2 * few)
                .mapToDouble(this::coefficient)
                .sum();
        return Math.pow(last / before, 1.0 / few);
    }

    /** The data with a share of what the last orbits added taken back. */
    private FirstOrderData without(int count, double share) {
        List<Integer> last = piece.subList(piece.size() - count, piece.size());
        return new TubeData(data, (j, quantity) -> last.contains(j) ? share * miss(count, j, quantity) : 0);
    }

    /** By how much the piece without its last orbits misses the orbit with a position. */
    private double miss(int count, int j, Quantity quantity) {
        SolvedOrbit orbit = orbits.get(j);
        return coarser.get(count - 1)
                        .scaledAt(orbit.coordinates())
                        .apply(quantity)
                        .value()
                - orbit.scaled(quantity);
    }

    /** |c_n| of the loss, counted from the last. The unit of v is a quarter of the piece, so that the product is about 1. */
    private double coefficient(int fromLast) {
        double[] nodes = piece.stream()
                .mapToDouble(j -> PathFit.variable(orbits.get(j).coordinates().u()))
                .toArray();
        var range = Arrays.stream(nodes).summaryStatistics();
        int n = nodes.length - fromLast;
        double coefficient = miss(fromLast, piece.get(n), Quantity.LOSS);
        for (int j = 0; j < n; j++) {
            coefficient *= (range.getMax() - range.getMin()) / 4 / (nodes[n] - nodes[j]);
        }
        return Math.abs(coefficient);
    }
}
