package org.kerrgrid.internal.products.transformation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kerrgrid.internal.products.transformation.TransformationSum.BY_ACTION_PHI;
import static org.kerrgrid.internal.products.transformation.TransformationSum.BY_ACTION_R;
import static org.kerrgrid.internal.products.transformation.TransformationSum.PLAIN;
import static org.kerrgrid.internal.products.transformation.TransformationSum.WEIGHTED_PHI;
import static org.kerrgrid.internal.products.transformation.TransformationSum.WEIGHTED_R;

import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.planner.MultipoleSummation;
import org.kerrgrid.internal.planner.PointProgress;
import org.kerrgrid.internal.regularization.SingularField;
import org.kerrgrid.internal.regularization.TailFit;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.modes.Modes;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.point.TransformationMode;

class TransformationSeriesTest {
    private static PointProgress eccentric;
    private static PointProgress inclined;

    @BeforeAll
    static void solve() {
        eccentric = finish(new Orbit(0.5, 12, 0.1, 1), 3);
        inclined = finish(new Orbit(0.9, 12, 0, 0.6), 4);
    }

    private static PointProgress start(Orbit orbit, ParticleSource source, int shift) {
        Settings settings = Settings.of(List.of(Product.REDSHIFT, Product.TRANSFORMATION))
                .withRedshiftTolerance(1e-8)
                .withTransformationShift(shift);
        return PointProgress.start(orbit, settings, () -> source);
    }

    private static SummedMultipole run(MultipoleSummation task, ParticleSource source) {
        return (SummedMultipole) task.gather(m -> task.part(source, m), ModeSink.NONE);
    }

    private static PointProgress finish(Orbit orbit, int shift) {
        ParticleSource source = new ParticleSource(orbit);
        PointProgress progress = start(orbit, source, shift);
        while (!progress.wave().isEmpty()) {
            progress = progress.after(
                    progress.wave().stream().map(task -> run(task, source)).toList());
        }
        return progress;
    }

    private static TransformationSeries series(PointProgress progress) {
        return (TransformationSeries) progress.planner().plans().get(1);
    }

    private static List<HarmonicShift> shifts(PointProgress progress) {
        return series(progress).measure().shifts();
    }

    private static Complex term(
            PointProgress progress, SummedMultipole multipole, HarmonicShift d, TransformationSum sum) {
        int shift = shifts(progress).indexOf(d);
        if (shift < 0) {
            return Complex.ZERO;
        }
        int component = sum.component(shift);
        var sums = multipole.sums(TransformationMeasure.class);
        return new Complex(sums.get(component), sums.get(component + 1));
    }

    private static double inverseSquare(SummedMultipole multipole) {
        return 1.0 / ((2 * multipole.l() - 1) * (2 * multipole.l() + 3));
    }

    /** The c in B + c/((2l − 1)(2l + 3)) through a term and the one before it. */
    private static Complex coefficient(
            PointProgress progress, SummedMultipole multipole, HarmonicShift d, TransformationSum sum) {
        SummedMultipole before = progress.done().get(multipole.l() - 3);
        return term(progress, multipole, d, sum)
                .subtract(term(progress, before, d, sum))
                .divide(inverseSquare(multipole) - inverseSquare(before));
    }

    /** The value at l = ∞ of the polynomial in 1/((2l − 1)(2l + 3)) through some terms of a sum. */
    private static Complex limit(
            PointProgress progress, List<SummedMultipole> done, HarmonicShift d, TransformationSum which) {
        Complex sum = Complex.ZERO;
        for (SummedMultipole multipole : done) {
            double weight = 1;
            for (SummedMultipole other : done) {
                weight /= other.l() == multipole.l() ? 1 : 1 - inverseSquare(multipole) / inverseSquare(other);
            }
            sum = sum.add(term(progress, multipole, d, which).multiply(weight));
        }
        return sum;
    }

    @Test
    void theTermsApproachAConstantAsTheInverseSquareWhichIsTheSingularField() {
        for (PointProgress progress : List.of(eccentric, inclined)) {
            List<SummedMultipole> own = series(progress).own(progress.done());
            SummedMultipole last = own.get(own.size() - 1);
            SummedMultipole earlier = own.get(own.size() - 4);
            // Another power of l would change c by at least this share.
            double otherPower = 1 - (earlier.l() + 0.0) / last.l();
            for (TransformationSum sum : TransformationSum.ALL) {
                double size = 0;
                double change = 0;
                for (HarmonicShift d : shifts(progress)) {
                    Complex c = coefficient(progress, last, d, sum);
                    size += c.norm();
                    change += c.subtract(coefficient(progress, earlier, d, sum)).norm();
                }
                int missing = progress.planner().orbit().e() > 0 ? 1 : 0;
                boolean absent = sum == TransformationSum.WEIGHTED.get(missing)
                        || sum == TransformationSum.BY_ACTION.get(missing);
                assertThat(size == 0).isEqualTo(absent);
                assertThat(change).isLessThanOrEqualTo(otherPower / 2 * size);
            }
            List<SummedMultipole> used = List.of(own.get(own.size() - 5), own.get(own.size() - 3), last);
            for (HarmonicShift d : shifts(progress)) {
                double limit = SingularField.limit(
                                new ParticleSource(progress.planner().orbit()).torus(), d, 1e-10)
                        .value();
                Complex fitted = limit(progress, used, d, PLAIN);
                assertThat(fitted.subtract(limit).norm()).isLessThan(1e-8 + 1e-3 * Math.abs(limit));
            }
            for (TransformationSum sum : TransformationSum.ALL) {
                double size = 0;
                double miss = 0;
                for (HarmonicShift d : shifts(progress)) {
                    int component = sum.component(shifts(progress).indexOf(d));
                    List<Estimate> limits = series(progress).limits();
                    Complex limit = new Complex(
                            limits.get(component).value(),
                            limits.get(component + 1).value());
                    size += limit.norm();
                    miss += limit(progress, used, d, sum).subtract(limit).norm();
                }
                assertThat(miss).as("%s", sum).isLessThanOrEqualTo(1e-6 + 1e-3 * size);
            }
        }
    }

    /** Only a generic orbit has terms that are odd in both motions. A wrong limit would leave a sum that grows with l_max. */
    @Test
    void onAGenericOrbitTheSumsAgreeWithFitsOfTheirLimits() {
        PointProgress progress = finish(new Orbit(0.9, 12, 0.15, -0.5), 2);
        TransformationSeries series = series(progress);
        for (int component = 0; component < series.measure().components(); component++) {
            Estimate known =
                    series.sum(progress.done(), component, series.limits().get(component));
            Estimate fitted = TailFit.sumLessLimit(series.terms(progress.done(), component, 0));
            assertThat(fitted.error() * series.measure().unit(component)).isLessThan(1e-2);
            assertThat(known.value()).isCloseTo(fitted.value(), within(known.error() + fitted.error()));
        }
    }

    @Test
    void whereDifferencesLoseTheLimitsTheyAreFitted() {
        PointProgress faint = finish(new Orbit(0.5, 12, 1e-6, 1), 1);
        PointProgress small = finish(new Orbit(0.5, 12, 1e-2, 1), 1);
        assertThat(series(faint).limits()).isEmpty();
        assertThat(series(small).limits()).isNotEmpty();
        assertThat(faint.result().status()).isEqualTo(Status.OK);
        Complex[] byAction = Stream.of(faint, small)
                .map(progress ->
                        progress.result().transformation().get(1).byAction().phi())
                .toArray(Complex[]::new);
        assertThat(byAction[0].subtract(byAction[1]).norm()).isLessThan(1e-3 * byAction[0].norm());
    }

    @Test
    void almostAtALimitOfTheOrbitADerivativeIsCoveredByItsErrorOrRefused() {
        Settings settings = Settings.of(List.of(Product.TRANSFORMATION)).withTransformationShift(0);
        for (double e : new double[] {1e-8, 1e-12, 1e-16}) {
            TransformationMode.Components byAction = PointSolver.solve(
                            new Orbit(0.6, 10, e, 1), settings, ModeSink.NONE, 1)
                    .transformation()
                    .get(0)
                    .byAction();
            assertThat(byAction.r().norm()).as("e = %s", e).isLessThan(byAction.error());
        }
        PointResult refused = PointSolver.solve(new Orbit(0.6, 10, 0.1, 1 - 1e-13), settings, ModeSink.NONE, 1);
        assertThat(refused.status()).isEqualTo(Status.FAILED);
        assertThat(refused.message()).contains("too near 1 or -1");
    }

    /** The sums take m &lt; 0 from a symmetry; here the mode −d is summed from elements solved for both signs of m. */
    @Test
    void theModeMinusDIsTheConjugateOfTheModeD() {
        for (PointProgress progress : List.of(eccentric, inclined)) {
            HarmonicShift d = progress.planner().orbit().e() > 0 ? new HarmonicShift(0, 1) : new HarmonicShift(2, 0);
            Complex plain = Complex.ZERO;
            Complex weighted = Complex.ZERO;
            for (int m = -2; m <= 2; m++) {
                for (int j = -6; j <= 6; j++) {
                    ModeIndex index = new ModeIndex(2, m, d.k() == 0 ? 0 : j, d.n() == 0 ? 0 : j);
                    Complex h = Modes.solve(progress.planner().orbit(), index, index.k() - d.k(), index.n() - d.n())
                            .green()
                            .multiply(-Math.PI);
                    plain = plain.add(h);
                    weighted = weighted.add(h.multiply(m));
                }
            }
            SummedMultipole first = progress.done().get(0);
            assertThat(Math.abs(weighted.getImaginary())).isGreaterThan(1e-6);
            assertThat(term(progress, first, d, PLAIN)
                            .subtract(plain.conjugate())
                            .norm())
                    .isLessThan(1e-7);
            assertThat(term(progress, first, d, WEIGHTED_PHI)
                            .add(weighted.conjugate())
                            .norm())
                    .isLessThan(1e-7);
        }
    }

    @Test
    void modesFallOffExponentiallyAndTheMeanIsTheRedshift() {
        for (PointProgress progress : List.of(eccentric, inclined)) {
            PointResult point = progress.result();
            List<TransformationMode> modes = point.transformation();
            TransformationMode mean = modes.get(modes.size() / 2);
            assertThat(mean.hamiltonian().subtract(point.redshift().value()).norm())
                    .isLessThan(mean.hamiltonianError() + point.redshift().error())
                    .isLessThan(1e-5);
            assertThat(mean.action().phi()).isNull();
            assertThat(mean.reason()).contains("d = 0");
            for (int i = modes.size() / 2 + 1; i < modes.size(); i++) {
                TransformationMode mode = modes.get(i);
                assertThat(mode.hamiltonian().norm())
                        .isPositive()
                        .isLessThan(0.3 * modes.get(i - 1).hamiltonian().norm());
                assertThat(mode.angle().get(progress.planner().orbit().e() > 0 ? 1 : 0))
                        .isNull();
                assertThat(mode.reason())
                        .contains(progress.planner().orbit().e() > 0 ? "no polar angle" : "no radial angle");
            }
        }
    }

    /** The completion is in no multipole, so each of them must turn exactly. */
    @Test
    void withoutSpinAMultipoleTurnsWithTheOrbitalPlane() {
        double x = -0.6;
        Orbit flatOrbit = new Orbit(0, 12, 0.1, 1);
        Orbit tiltedOrbit = new Orbit(0, 12, 0.1, x);
        ParticleSource flatSource = new ParticleSource(flatOrbit);
        ParticleSource tiltedSource = new ParticleSource(tiltedOrbit);
        PointProgress flat = start(flatOrbit, flatSource, 2);
        PointProgress tilted = start(tiltedOrbit, tiltedSource, 2);
        for (int i = 0; i < 2; i++) {
            SummedMultipole inPlane = run(flat.wave().get(i), flatSource);
            SummedMultipole turned = run(tilted.wave().get(i), tiltedSource);
            TransformationSum[] from = {
                PLAIN, WEIGHTED_R, WEIGHTED_PHI, WEIGHTED_PHI, BY_ACTION_R, BY_ACTION_PHI, BY_ACTION_PHI
            };
            double[] factors = {1, 1, 1 - Math.abs(x), x, 1, 1, Math.signum(x)};
            for (HarmonicShift d : shifts(tilted)) {
                for (int sum = 0; sum < from.length; sum++) {
                    Complex expected = term(flat, inPlane, d, from[sum]).multiply(factors[sum]);
                    assertThat(term(tilted, turned, d, TransformationSum.ALL.get(sum))
                                    .subtract(expected)
                                    .norm())
                            .as("%s, sum %d", d, sum)
                            .isCloseTo(0, within(1e-7));
                }
            }
        }
    }
}
