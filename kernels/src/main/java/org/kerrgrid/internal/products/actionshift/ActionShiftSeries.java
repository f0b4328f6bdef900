package org.kerrgrid.internal.products.actionshift;

import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.multipoles.ResultParts;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.regularization.FittedSeries;
import org.kerrgrid.internal.regularization.SingularField;
import org.kerrgrid.internal.regularization.TailFit;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.TripleEstimate;

/**
 * ⟨J⁽¹⁾_i⟩ = Σ_l (y_l − B_i).
 *
 * @param redshiftTolerance the setting from which its own tolerance follows
 * @param limits the B_i
 */
public record ActionShiftSeries(
        Orbit orbit, double redshiftTolerance, ActionShiftMeasure measure, List<Estimate> limits)
        implements FittedSeries {

    public static ActionShiftSeries start(ParticleSource source, Settings settings) {
        double tolerance = Settings.ACTION_SHIFT_FACTOR * settings.redshiftTolerance();
        return new ActionShiftSeries(
                source.orbit(),
                settings.redshiftTolerance(),
                new ActionShiftMeasure(source.torus().constants().rMax().hi()),
                SingularField.actionShiftLimits(source.torus(), FittedSeries.limitTolerance(tolerance)));
    }

    @Override
    public String name() {
        return "the action shift";
    }

    @Override
    public double tolerance() {
        return Settings.ACTION_SHIFT_FACTOR * redshiftTolerance;
    }

    @Override
    public double lookBack() {
        return TailFit.lookBack(orbit);
    }

    @Override
    public double budget(int l) {
        return Settings.ACTION_SHIFT_FACTOR * TailFit.budget(l, redshiftTolerance);
    }

    /** The rounding of ⟨J⁽¹⁾⟩ exceeds that of ⟨z₁⟩ about as its tolerance does, so the same zones serve both. */
    @Override
    public Request request(int l) {
        return Request.of(Request.Quantity.GREEN, Request.Quantity.SLOPES)
                .withZones(FittedSeries.zones(orbit, l, redshiftTolerance));
    }

    @Override
    public double error(List<SummedMultipole> done) {
        return total(done).error();
    }

    private TripleEstimate total(List<SummedMultipole> done) {
        List<Estimate> sums =
                IntStream.range(0, 3).mapToObj(i -> sum(done, i, limits.get(i))).toList();
        return new TripleEstimate(
                new Triple(sums.get(0).value(), sums.get(1).value(), sums.get(2).value()).plus(Triple.ZERO),
                sums.stream().mapToDouble(Estimate::error).max().orElseThrow());
    }

    @Override
    public void report(List<SummedMultipole> done, ResultParts result) {
        result.actionShift(
                total(done),
                SummedMultipole.terms(
                        done,
                        ActionShiftMeasure.class,
                        sums -> new TripleEstimate(new Triple(sums.get(0), sums.get(1), sums.get(2)), sums.error())));
    }
}
