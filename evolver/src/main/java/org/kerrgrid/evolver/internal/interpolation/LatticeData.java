package org.kerrgrid.evolver.internal.interpolation;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.kerrgrid.evolver.internal.firstorder.DisplacedData;
import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.firstorder.Lazy;
import org.kerrgrid.evolver.internal.firstorder.LocalData;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.point.Product;

/** The first-order data of a lattice. Their errors are the truncation along each axis, those of the points and those of the gaps. */
public final class LatticeData implements FirstOrderData {
    private final ColumnInterpolants values;
    private final Lazy<List<ColumnInterpolants>> errors;

    private LatticeData(ColumnInterpolants values, Supplier<List<ColumnInterpolants>> errors) {
        this.values = values;
        this.errors = new Lazy<>(errors);
    }

    public static LatticeData of(NodeRows rows) {
        ColumnInterpolants values = ColumnInterpolants.of(rows);
        // These are made at once, so that the rows need not be kept.
        List<ColumnInterpolants> ofPoints = Stream.concat(
                        Stream.of(PointErrors.values()).map(signs -> values.errorsOf(rows, signs)),
                        rows.errorsOfGaps().map(ColumnInterpolants::of).stream())
                .toList();
        return new LatticeData(
                values,
                () -> Stream.concat(
                                Truncation.all(values.chart().lattice()).stream()
                                        .map(term -> values.map(interpolant -> interpolant.error(term))),
                                ofPoints.stream())
                        .toList());
    }

    @Override
    public boolean has(Product product) {
        return values.representative(product) != null;
    }

    @Override
    public Chart region() {
        return values.chart();
    }

    /** The largest coefficient of each degree along an axis, relative to the largest of all. */
    public double[] spectrum(Product product, int axis) {
        require(product, "its spectrum");
        return Objects.requireNonNull(values.representative(product)).spectrum(axis);
    }

    @Override
    public LocalData at(Potential orbit) {
        return values.at(orbit);
    }

    @Override
    public FirstOrderData nearSpin(double a, boolean spinChanges) {
        double alongA = region().alongSpin(a);
        UnaryOperator<Interpolant> restrict = interpolant -> interpolant.nearSpin(alongA, spinChanges);
        return new LatticeData(
                values.map(restrict),
                () -> errors.get().stream().map(error -> error.map(restrict)).toList());
    }

    @Override
    public List<FirstOrderData> variants() {
        return errors.get().stream()
                .<FirstOrderData>map(error -> new DisplacedData(this, error::at))
                .toList();
    }
}
