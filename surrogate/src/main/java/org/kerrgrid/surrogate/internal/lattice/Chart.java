package org.kerrgrid.surrogate.internal.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.grid.Scale;
import org.kerrgrid.surrogate.internal.chebyshev.ChebyshevBasis;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/** The map from orbits to the four Chebyshev coordinates of a lattice, and the edges of the region that it covers. */
public record Chart(Lattice lattice) implements Region {
    private static final double NODE_TOLERANCE = 1e-6;

    public Chart {
        if (lattice.x().min() == -1 && lattice.x().max() == 1 && lattice.x().nodes() == 2) {
            throw new BadInputException("the grid's only nodes in x are -1 and 1, which say nothing of inclined orbits;"
                    + " build it with at least 3 nodes");
        }
    }

    int[] shape() {
        return lattice.axes().stream().mapToInt(Axis::nodes).toArray();
    }

    /** The bases along a, p, e and x for a quantity divided by a power of e, of sin ι, of both or of neither. */
    public List<ChebyshevBasis> bases(boolean overE, boolean overSine) {
        Axis x = lattice.x();
        return List.of(
                new ChebyshevBasis(lattice.a()),
                new ChebyshevBasis(lattice.p()),
                new ChebyshevBasis(lattice.e(), overE && lattice.e().min() == 0, false),
                new ChebyshevBasis(x, overSine && x.min() == -1, overSine && x.max() == 1));
    }

    /** The coordinates of a stable orbit; beyond ±1 outside the grid. */
    public Location locate(Potential potential) {
        Elements at = potential.elements();
        Dual origin = Dual.constant(lattice.origin(0));
        Dual lowest = Dual.constant(lattice.p().min());
        if (lattice.followsSeparatrix()) {
            Dual exact = Potential.separatrixWithSlopes(at);
            Dual separatrix = new Dual(exact.value(), 0, 0, exact.de2(), exact.dx());
            origin = origin.plus(lattice.origin(1) - lattice.origin(0), separatrix);
            lowest = lowest.plus(separatrix);
        }
        Dual gap = at.dualP().minus(origin);
        Dual alongP = Dual.ZERO;
        if (!lattice.p().isFixed()) {
            Dual smallest = lowest.minus(origin);
            Dual largest = Dual.constant(lattice.p().max()).minus(origin);
            alongP = gap.over(smallest)
                    .log()
                    .over(largest.over(smallest).log())
                    .times(2)
                    .plus(-1);
        }
        Dual alongE = lattice.followsSeparatrix()
                ? coordinate(lattice.e(), Scale.LINEAR, at.dualE())
                : coordinate(lattice.e(), Scale.SQUARE, at.dualE2());
        Dual alongX = coordinate(lattice.x(), Scale.LINEAR, at.dualX());
        return new Location(at, gap.value(), Dual.constant(alongSpin(at.a())), alongP, alongE, alongX);
    }

    /**
     * The coordinates of an orbit inside the grid.
     *
     * @throws BadInputException naming the edge that it is beyond
     */
    public Location locate(Orbit orbit) {
        require(orbit);
        return locate(Potential.of(Elements.of(orbit)));
    }

    public double alongSpin(double a) {
        return coordinate(lattice.a(), Scale.RAPIDITY, Dual.constant(Scale.RAPIDITY.smooth(a)))
                .value();
    }

    private static Dual coordinate(Axis axis, Scale scale, Dual smooth) {
        if (axis.isFixed()) {
            return Dual.ZERO;
        }
        double low = scale.smooth(axis.min());
        return smooth.plus(-low).times(2 / (scale.smooth(axis.max()) - low)).plus(-1);
    }

    /** The index in the lattice of the point at this location, or −1 if there is none. */
    public int indexOf(Location location) {
        int index = 0;
        for (int d = 0; d < 4; d++) {
            Axis axis = lattice.axes().get(d);
            double t = location.coordinate(d).value();
            int node = (int) Math.round(Math.acos(Math.max(-1, Math.min(1, -t))) / Math.PI * (axis.nodes() - 1));
            if (!(Math.abs(axis.coordinate(node) - t) < NODE_TOLERANCE)) {
                return -1;
            }
            index = index * axis.nodes() + node;
        }
        return index;
    }

    /** As {@link #indexOf}, for a point of the grid's own tables. */
    int nodeAt(Location location) {
        int index = indexOf(location);
        if (index < 0) {
            throw new BadInputException("the point "
                    + Elements.describe(location.elements().orbit()) + " is not a node of the grid; build it again");
        }
        return index;
    }

    /** The eight faces of the region. */
    @Override
    public List<RegionEdge> edges() {
        List<RegionEdge> edges = new ArrayList<>();
        addEdges(edges, "a", lattice.a(), Scale.LINEAR, Elements::a);
        addEdges(edges, "e", lattice.e(), Scale.SQUARE, Elements::e2);
        addEdges(edges, "x", lattice.x(), Scale.LINEAR, Elements::x);
        addEdges(edges, "p", lattice.p(), Scale.LINEAR, Elements::p);
        if (lattice.followsSeparatrix()) {
            double gap = lattice.p().min();
            edges.set(
                    edges.size() - 2,
                    new RegionEdge(
                            "its smallest p, " + gap + " above the separatrix",
                            at -> at.p() - Potential.separatrix(at) - gap));
        }
        return edges;
    }

    private static void addEdges(
            List<RegionEdge> edges, String name, Axis axis, Scale scale, ToDoubleFunction<Elements> smooth) {
        String form = axis.isFixed() ? "its only %2$s, %3$s" : "its %s %s, %s";
        edges.add(new RegionEdge(
                form.formatted("smallest", name, axis.min()),
                at -> smooth.applyAsDouble(at) - scale.smooth(axis.min())));
        edges.add(new RegionEdge(
                form.formatted("largest", name, axis.max()),
                at -> scale.smooth(axis.max()) - smooth.applyAsDouble(at)));
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // The coordinates are in the order of the axes.
    public boolean varies(Coordinate coordinate) {
        return !lattice.axes().get(coordinate.ordinal()).isFixed();
    }

    @Override
    public @Nullable Freedom span() {
        boolean radial = !lattice.e().isFixed();
        boolean polar = !lattice.x().isFixed();
        boolean closed = (radial || lattice.e().min() == 0)
                && (polar || Math.abs(lattice.x().min()) == 1);
        return closed && !lattice.p().isFixed() ? new Freedom(radial, polar) : null;
    }

    @Override
    public @Nullable Double separatrixGap() {
        return lattice.followsSeparatrix() ? lattice.p().min() : null;
    }

    @Override
    public double smallestP(double a, double e, double x) {
        return lattice.p().min() + (lattice.followsSeparatrix() ? Separatrix.at(a, e, x) : 0);
    }

    @Override
    public double largestP() {
        return lattice.p().max();
    }
}
