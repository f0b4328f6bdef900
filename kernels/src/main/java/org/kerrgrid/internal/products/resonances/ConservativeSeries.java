package org.kerrgrid.internal.products.resonances;

import java.util.List;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.regularization.FittedSeries;
import org.kerrgrid.internal.regularization.SingularField;
import org.kerrgrid.internal.regularization.TailFit;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.internal.spectrum.Measure;
import org.kerrgrid.point.Estimate;

/**
 * Re [H]_d = Σ_l (y_l − B_d) for each shift d, where y_l is the sum over the multipole l. The result is about as small as
 * B_d, so B_d comes from its quadrature: fitting it with the tail would leave an error some thirty times as large.
 *
 * @param tolerance the absolute error allowed in Im c = ½ d Re [H]_d
 * @param limits B_d
 */
record ConservativeSeries(List<FieldHarmonic> fields, double tolerance, List<Estimate> limits) implements FittedSeries {
    /** Two or three digits come from fits of low order, which amplify errors this many times less than the redshift's. */
    private static final double LOW_ORDER_RELIEF = 30;

    static ConservativeSeries start(OrbitTorus torus, List<FieldHarmonic> fields, double tolerance) {
        return new ConservativeSeries(
                fields,
                tolerance,
                fields.stream()
                        .map(field -> SingularField.limit(torus, field.shift(), FittedSeries.limitTolerance(tolerance)))
                        .toList());
    }

    @Override
    public String name() {
        return "the conservative resonant terms";
    }

    @Override
    public Measure measure() {
        return new ConservativeMeasure(fields);
    }

    @Override
    public Request request(int l) {
        return Request.of(Request.Quantity.GREEN).withFields(fields);
    }

    @Override
    public Goal needs(int l, List<SummedMultipole> done) {
        double budget = LOW_ORDER_RELIEF * tolerance / TailFit.amplification(l) / lever(fields.size() - 1);
        double last =
                done.isEmpty() ? budget : done.get(done.size() - 1).total().epsilon();
        return Goal.sum(l, measure(), budget, request(l), Math.min(budget / EXPECTED_CANCELLATION, last));
    }

    /** The largest component of d/2. */
    private double lever(int shift) {
        return fields.get(shift).shift().n() / 2.0;
    }

    @Override
    public double error(List<SummedMultipole> done) {
        double largest = 0;
        for (int shift = 0; shift < fields.size(); shift++) {
            largest = Math.max(largest, lever(shift) * result(done, shift).error());
        }
        return largest;
    }

    Estimate result(List<SummedMultipole> done, int shift) {
        return sum(done, shift, limits.get(shift));
    }
}
