package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.interpolation.Interpolant.Nodes;
import org.kerrgrid.evolver.internal.interpolation.LatticeData;
import org.kerrgrid.evolver.internal.interpolation.NodeRows;
import org.kerrgrid.evolver.internal.osculation.PoissonBracket;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/**
 * The table {@code points} of a grid as smooth functions of the orbit: Chebyshev series in all four dimensions, with the
 * leading powers of p and e divided out. It never extrapolates. Making one throws {@link BadInputException} for a list of
 * orbits and for a grid with failed points.
 */
public final class InterpolatedGrid {
    private final Nodes nodes;
    private final LatticeData data;
    private final PoissonBracket bracket;

    private InterpolatedGrid(NodeRows rows, int maxShift, Supplier<Stream<Row>> transformation) {
        nodes = rows.nodes();
        data = LatticeData.of(rows);
        bracket = new PoissonBracket(nodes.chart(), maxShift, transformation);
    }

    /** Reads the newest snapshot in a grid's directory. */
    public static InterpolatedGrid read(Path directory) {
        return read(StoredGrid.open(directory).latest());
    }

    public static InterpolatedGrid read(Snapshot snapshot) {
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

    public Lattice lattice() {
        return data.region().lattice();
    }

    /** Whether this is the fluxes, the redshift or the action shift, and every point has it. */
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
     */
    public double[] spectrum(Product product, int axis) {
        return data.spectrum(product, axis);
    }

    FirstOrderData data() {
        return data;
    }

    PoissonBracket bracket() {
        return bracket;
    }

    Nodes nodes() {
        return nodes;
    }
}
