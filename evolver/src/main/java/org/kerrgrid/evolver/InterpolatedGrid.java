package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.fitted.FittedSnapshot;
import org.kerrgrid.evolver.internal.interpolation.Interpolant.Nodes;
import org.kerrgrid.evolver.internal.interpolation.LatticeData;
import org.kerrgrid.evolver.internal.interpolation.NodeRows;
import org.kerrgrid.evolver.internal.osculation.PoissonBracket;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/**
 * The table {@code points} of a grid or a pack as smooth functions of the orbit: Chebyshev series in all four dimensions,
 * with the leading powers of p and e divided out. It never extrapolates. A failed point is bridged from its neighbours,
 * and the estimated errors grow around it. Making one throws {@link BadInputException} for a list of orbits.
 */
public final class InterpolatedGrid {
    private final Lattice lattice;
    private final FirstOrderData data;

    // These two are null if the grid chose its own points.
    private final @Nullable Nodes nodes;
    private final @Nullable PoissonBracket bracket;

    private InterpolatedGrid(Snapshot snapshot, OrbitDomain domain) {
        lattice = domain.box();
        data = FittedSnapshot.data(snapshot, domain);
        nodes = null;
        bracket = null;
    }

    private InterpolatedGrid(NodeRows rows, int maxShift, Supplier<Stream<Row>> transformation) {
        nodes = rows.nodes();
        lattice = nodes.chart().lattice();
        data = LatticeData.of(rows);
        bracket = new PoissonBracket(nodes.chart(), maxShift, transformation);
    }

    /** Reads the newest snapshot in a grid's directory, or a pack. */
    public static InterpolatedGrid read(Path directory) {
        return read(StoredGrid.open(directory).latest());
    }

    public static InterpolatedGrid read(Snapshot snapshot) {
        SelfChosenGrid selfChosen = snapshot.definition().selfChosen();
        if (selfChosen != null) {
            return new InterpolatedGrid(snapshot, selfChosen.domain());
        }
        Lattice lattice = NodeRows.latticeOf(snapshot);
        int maxShift = snapshot.tables().contains(Table.TRANSFORMATION)
                ? snapshot.definition().settings().transformationShift()
                : 0;
        try (Stream<Row> points = snapshot.rows(Table.POINTS)) {
            return of(lattice, points, maxShift, () -> snapshot.rows(Table.TRANSFORMATION));
        }
    }

    /** Interpolates rows of {@code points}, one for each orbit of the lattice, in any order. */
    public static InterpolatedGrid of(Lattice lattice, Stream<Row> points) {
        return of(lattice, points, 0, Stream::empty);
    }

    /** The same with a table {@code transformation} up to a shift, which is opened only if it is needed. */
    static InterpolatedGrid of(
            Lattice lattice, Stream<Row> points, int maxShift, Supplier<Stream<Row>> transformation) {
        return new InterpolatedGrid(NodeRows.of(lattice, points), maxShift, transformation);
    }

    /** The axes. If the grid chose its own points, only their ends mean anything. */
    public Lattice lattice() {
        return lattice;
    }

    /** Whether this is the fluxes, the redshift or the action shift, and the grid gives it everywhere. */
    public boolean has(Product product) {
        return data.has(product);
    }

    /**
     * The values at an orbit.
     *
     * @throws BadInputException if it is outside the grid
     */
    public Sample sample(Orbit orbit) {
        return new Sample(data, bracket, orbit);
    }

    /**
     * The largest Chebyshev coefficient of each degree along an axis, relative to the largest of all. The axis whose last
     * is largest is the one to refine.
     *
     * @param product one that the grid {@link #has}; the fluxes and the action shift are those of J_θ + |J_φ|
     * @param axis 0 for a, 1 for p, 2 for e or 3 for x
     * @throws BadInputException if the grid chose its own points
     */
    public double[] spectrum(Product product, int axis) {
        if (data instanceof LatticeData onNodes) {
            return onNodes.spectrum(product, axis);
        }
        throw lacksNodes("a spectrum along an axis");
    }

    FirstOrderData data() {
        return data;
    }

    PoissonBracket bracket() {
        if (bracket == null) {
            throw lacksNodes("a table of second-order rates");
        }
        return bracket;
    }

    Nodes nodes() {
        if (nodes == null) {
            throw lacksNodes("a table of second-order rates");
        }
        return nodes;
    }

    private static BadInputException lacksNodes(String purpose) {
        return new BadInputException(
                "the grid chose its own points, and " + purpose + " needs a grid with nodes; build one");
    }
}
