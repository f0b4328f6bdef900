package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.osculation.PoissonBracket;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.Surrogate;
import org.kerrgrid.surrogate.internal.Tables;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.lattice.LatticeSurrogate;

/**
 * The table {@code points} of a grid or a pack as smooth functions of the orbit: Chebyshev series in all four dimensions,
 * with the leading powers of p and e divided out. It never extrapolates. A failed point is bridged from its neighbours,
 * and the estimated errors grow around it. Making one throws {@link BadInputException} for a list of orbits.
 */
public final class InterpolatedGrid {
    private final Surrogate surrogate;
    private final FirstOrderData data;
    private final PoissonBracket bracket;

    private InterpolatedGrid(Surrogate surrogate) {
        this.surrogate = surrogate;
        data = surrogate.data();
        bracket = new PoissonBracket(surrogate);
    }

    /** Reads the newest snapshot in a grid's directory, or a pack. */
    public static InterpolatedGrid read(Path directory) {
        return read(StoredGrid.open(directory).latest());
    }

    public static InterpolatedGrid read(Snapshot snapshot) {
        return new InterpolatedGrid(Surrogate.of(snapshot));
    }

    /** Interpolates rows of {@code points}, one for each orbit of the lattice, in any order. */
    public static InterpolatedGrid of(Lattice lattice, Stream<Row> points) {
        return of(lattice, points, 0, Stream::empty);
    }

    /** The same with a table {@code transformation} up to a shift, which is opened only if it is needed. */
    static InterpolatedGrid of(
            Lattice lattice, Stream<Row> points, int maxShift, Supplier<Stream<Row>> transformation) {
        Tables tables = new Tables(
                Set.of(Table.POINTS, Table.TRANSFORMATION),
                lattice.size(),
                maxShift,
                (table, columns) -> table == Table.POINTS ? points : transformation.get());
        return new InterpolatedGrid(new LatticeSurrogate(lattice, tables, spin -> Optional.empty()));
    }

    /** The axes. If the grid chose its own points, only their ends mean anything. */
    public Lattice lattice() {
        return surrogate.box();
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
        return surrogate.coefficientSizes(product, axis);
    }

    FirstOrderData data() {
        return data;
    }

    PoissonBracket bracket() {
        return bracket;
    }

    Surrogate surrogate() {
        return surrogate;
    }
}
