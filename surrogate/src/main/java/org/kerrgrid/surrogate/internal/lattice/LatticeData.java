package org.kerrgrid.surrogate.internal.lattice;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.firstorder.DisplacedData;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.LocalData;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.lattice.Interpolant.Nodes;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/** The first-order data of a lattice. Their errors are the truncation along each axis, those of the points and those of the gaps. */
record LatticeData(LatticeField<Quantity> field) implements FirstOrderData {
    /** The share of the stated errors in each of the {@link Signs}. The squares add up to about 1. */
    private static final double SHARE = 0.6;

    /** The points state errors of ⟨J⁽¹⁾⟩ that are eight times the true ones in the median, and are taken at this share. */
    private static final double SHIFT_SHARE = 0.4;

    /** The ways in which the errors of the points, of which only the sizes are known, may be signed. */
    private enum Signs {
        /** All alike, as they are where every sum is cut off too soon. */
        ALIKE,
        /** Alike, and in the radial parts alone, whose sums converge the most slowly. */
        RADIAL,
        /** Unrelated from point to point. */
        SCATTERED;

        double share(Quantity quantity, int point) {
            double sign = this == SCATTERED && new SplittableRandom(point).nextBoolean() ? -1 : 1;
            return this == RADIAL && quantity.part() != Quantity.Part.RADIAL
                    ? 0
                    : sign * SHARE * (quantity.product() == Product.ACTION_SHIFT ? SHIFT_SHARE : 1);
        }
    }

    static LatticeData of(NodeRows rows) {
        Nodes nodes = rows.nodes();
        List<Quantity> quantities = rows.quantities();
        ToDoubleBiFunction<Quantity, Integer> values =
                (quantity, i) -> rows.points().get(i).value(quantity);
        // These are made at once, so that the rows need not be kept.
        List<LatticeField<Quantity>> errors = new ArrayList<>();
        for (Signs signs : Signs.values()) {
            errors.add(through(
                    nodes,
                    quantities,
                    (quantity, i) ->
                            signs.share(quantity, i) * rows.points().get(i).error(quantity)));
        }
        if (!nodes.gaps().shares().isEmpty()) {
            errors.add(through(
                    new Nodes(nodes.chart(), nodes.locations(), nodes.gaps().errors()), quantities, values));
        }
        // ⟨J⁽¹⁾⟩ changes sign, which hides how its coefficients fall. It comes from the same field as ⟨z₁⟩.
        UnaryOperator<Quantity> guide =
                quantity -> quantity.product() == Product.ACTION_SHIFT && quantities.contains(Quantity.REDSHIFT)
                        ? Quantity.REDSHIFT
                        : quantity;
        return new LatticeData(through(nodes, quantities, values).withErrors(term -> true, guide, () -> errors));
    }

    private static LatticeField<Quantity> through(
            Nodes nodes, List<Quantity> quantities, ToDoubleBiFunction<Quantity, Integer> values) {
        return LatticeField.of(
                nodes.chart(),
                quantities,
                quantity -> quantity == Quantity.REDSHIFT
                        ? Interpolant.differentiable(nodes, quantity.leading(), i -> values.applyAsDouble(quantity, i))
                        : Interpolant.of(nodes, quantity.leading(), i -> values.applyAsDouble(quantity, i)));
    }

    @Override
    public boolean has(Product product) {
        return field.keys().stream().anyMatch(quantity -> quantity.product() == product);
    }

    @Override
    public Chart region() {
        return field.chart();
    }

    /** As {@link Interpolant#coefficientSizes}, for the first quantity of a product that is not a radial part. */
    double[] coefficientSizes(Product product, int axis) {
        require(product, "its spectrum");
        return field.get(Quantity.OF_POINTS.stream()
                        .filter(quantity -> quantity.product() == product && quantity.part() != Quantity.Part.RADIAL)
                        .findFirst()
                        .orElseThrow())
                .coefficientSizes(axis);
    }

    @Override
    public LocalData at(Potential orbit) {
        return new LocalData(orbit.elements(), field.at(orbit));
    }

    @Override
    public FirstOrderData nearSpin(double a, boolean spinChanges) {
        return new LatticeData(field.nearSpin(a, spinChanges));
    }

    @Override
    public List<FirstOrderData> variants() {
        return field.errors().stream()
                .<FirstOrderData>map(error -> new DisplacedData(this, error))
                .toList();
    }
}
