package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.interpolation.Interpolant.Nodes;
import org.kerrgrid.evolver.internal.interpolation.LatticeData;
import org.kerrgrid.evolver.internal.interpolation.NodeRows;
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

    private InterpolatedGrid(NodeRows rows) {
        nodes = rows.nodes();
        data = LatticeData.of(rows);
    }

    /** Reads the newest snapshot in a grid's directory. */
    public static InterpolatedGrid read(Path directory) {
        return read(StoredGrid.open(directory).latest());
    }

    public static InterpolatedGrid read(Snapshot snapshot) {
        Lattice lattice = NodeRows.latticeOf(snapshot);
        try (Stream<Row> points = snapshot.rows(Table.POINTS)) {
            return of(lattice, points);
        }
    }

    /** Interpolates rows of {@code points}, one for each orbit of the lattice, in any order. */
    public static InterpolatedGrid of(Lattice lattice, Stream<Row> points) {
        return new InterpolatedGrid(NodeRows.of(lattice, points));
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
        return new Sample(data, orbit);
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

    Nodes nodes() {
        return nodes;
    }
}
