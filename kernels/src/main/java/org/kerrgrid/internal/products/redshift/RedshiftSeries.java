package org.kerrgrid.internal.products.redshift;

import java.util.List;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.multipoles.ResultParts;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.regularization.Completion;
import org.kerrgrid.internal.regularization.FittedSeries;
import org.kerrgrid.internal.regularization.SingularField;
import org.kerrgrid.internal.regularization.TailFit;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.spectrum.Measure;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Settings;

/**
 * ⟨z₁⟩ = Σ_l (y_l − B) + z_comp.
 *
 * @param limit B
 * @param completion z_comp
 */
public record RedshiftSeries(Orbit orbit, double tolerance, Estimate limit, double completion) implements FittedSeries {
    /**
     * The error of the fits mostly falls to a third with each multipole, and at least to this share. Between the two
     * radii of periapsis that follow, the terms begin to oscillate in l, and no fall can be counted on.
     */
    private static final double FALL = 0.7;

    private static final double FAR_PERIAPSIS = 3.5;
    private static final double NEAR_PERIAPSIS = 2.5;

    public static RedshiftSeries start(ParticleSource source, Settings settings) {
        double tolerance = settings.redshiftTolerance();
        Estimate limit =
                SingularField.limit(source.torus(), HarmonicShift.NONE, FittedSeries.limitTolerance(tolerance));
        return new RedshiftSeries(source.orbit(), tolerance, limit, Completion.redshift(source.torus()));
    }

    @Override
    public String name() {
        return "z1";
    }

    @Override
    public Measure measure() {
        return new RedshiftMeasure();
    }

    @Override
    public double lookBack() {
        return TailFit.lookBack(orbit);
    }

    @Override
    public double fall() {
        double nearness = (FAR_PERIAPSIS - orbit.p() / (1 + orbit.e())) / (FAR_PERIAPSIS - NEAR_PERIAPSIS);
        return FALL + (1 - FALL) * Math.max(0, Math.min(1, nearness));
    }

    @Override
    public double budget(int l) {
        return TailFit.budget(l, tolerance);
    }

    @Override
    public Request request(int l) {
        return Request.of(Request.Quantity.GREEN).withZones(FittedSeries.zones(orbit, l, tolerance));
    }

    @Override
    public double error(List<SummedMultipole> done) {
        return sum(done, 0, limit).error();
    }

    @Override
    public void report(List<SummedMultipole> done, ResultParts result) {
        Estimate sum = sum(done, 0, limit);
        result.redshift(
                new Estimate(sum.value() + completion, sum.error()),
                new PointResult.Regularisation(limit.value(), completion),
                SummedMultipole.terms(done, RedshiftMeasure.class, sums -> new Estimate(sums.get(0), sums.error())));
    }
}
