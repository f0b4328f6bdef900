package org.kerrgrid.point;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.regularization.TailFit;

/** What must hold of the sums, for want of published values of ⟨J⁽¹⁾⟩ and of inclined fluxes. */
class SymmetryTest {
    private static PointResult solve(Orbit orbit, double tolerance) {
        Settings settings = Settings.of(List.of(Product.FLUXES, Product.REDSHIFT, Product.ACTION_SHIFT));
        return PointSolver.solve(orbit, settings.withRedshiftTolerance(tolerance), ModeSink.NONE, 2);
    }

    @Test
    void withoutSpinResultsTurnWithTheOrbitalPlane() {
        double x = -0.6;
        PointResult flat = solve(new Orbit(0, 12, 0.1, 1), 1e-7);
        PointResult tilted = solve(new Orbit(0, 12, 0.1, x), 1e-7);
        Triple shift = flat.actionShift().value();
        Triple turned = tilted.actionShift().value();
        double error = flat.actionShift().error() + tilted.actionShift().error();
        assertThat(turned.r()).isCloseTo(shift.r(), within(error));
        assertThat(turned.phi()).isCloseTo(x * shift.phi(), within(error));
        assertThat(turned.theta() + Math.abs(turned.phi())).isCloseTo(shift.phi(), within(2 * error));

        double torque = flat.fluxes().infinity().angularMomentum();
        Fluxes.Loss loss = tilted.fluxes().infinity();
        assertThat(loss.energy()).isCloseTo(flat.fluxes().infinity().energy(), withinPercentage(2e-6));
        assertThat(loss.angularMomentum()).isCloseTo(x * torque, withinPercentage(2e-6));
        assertThat(loss.carter())
                .isCloseTo(2 * (1 - x * x) * flat.geodesic().angularMomentum() * torque, withinPercentage(2e-6));
    }

    @Test
    void withoutSpinAnInclinedRedshiftIsLowerByTheSpinOrbitTerm() {
        double p = 10;
        PointResult flat = solve(new Orbit(0, p, 0, 1), 1e-9);
        PointResult tilted = solve(new Orbit(0, p, 0, 0.6), 1e-9);
        double term = 2 * Math.pow(flat.geodesic().angularMomentum(), 2) * (1 - 0.36) / (p * p * p);
        assertThat(tilted.redshift().value()).isCloseTo(flat.redshift().value() - term, within(2e-9));
    }

    @Test
    void farOutTheActionShiftFallsFasterThanItsTerms() {
        PointResult near = solve(new Orbit(0, 200, 0, 1), 1e-11);
        PointResult far = solve(new Orbit(0, 800, 0, 1), 1e-11);
        double terms = near.multipoles().get(3).actionShift().value().phi()
                / far.multipoles().get(3).actionShift().value().phi();
        assertThat(terms).isCloseTo(2, withinPercentage(3));
        assertThat(near.actionShift().value().phi() / far.actionShift().value().phi())
                .isCloseTo(8, withinPercentage(5));
    }

    /** Harmonics that turn against the orbit lie beyond a valley in k, and carry a millionth of this flux. */
    @Test
    void theFluxOfATiltedOrbitHasItsCounterRotatingLobes() {
        Settings settings = Settings.of(List.of(Product.FLUXES)).withFluxTolerance(1e-6);
        Fluxes flat = PointSolver.solve(new Orbit(0, 6.5, 0.2, 1), settings.withFluxTolerance(1e-9), ModeSink.NONE, 2)
                .fluxes();
        Fluxes tilted = PointSolver.solve(new Orbit(0, 6.5, 0.2, -0.55), settings, ModeSink.NONE, 2)
                .fluxes();
        assertThat(tilted.actionRates().theta() / (0.45 * flat.actionRates().phi()))
                .isCloseTo(1, within(tilted.error()));
    }

    @Test
    void withoutSpinAPolarOrbitHasNoAzimuthalActionShift() {
        PointResult polar = solve(new Orbit(0, 10, 0, 0), 1e-6);
        assertThat(polar.status()).isEqualTo(Status.OK);
        assertThat(polar.actionShift().value().phi()).isCloseTo(0, within(1e-8));
    }

    /** A wrong analytic limit would leave a sum that grows with l_max. */
    @Test
    void theActionShiftAgreesWithAFitOfItsLimit() {
        PointResult result = solve(new Orbit(0.8, 11, 0.1, 0.6), 1e-8);
        for (int i = 0; i < 3; i++) {
            List<TailFit.MultipoleTerm> terms =
                    new ArrayList<>(Collections.nCopies(2, new TailFit.MultipoleTerm(DD.ZERO, 0)));
            for (MultipoleSum sum : result.multipoles()) {
                if (sum.actionShift() != null) {
                    terms.add(new TailFit.MultipoleTerm(
                            DD.of(sum.actionShift().value().get(i)),
                            sum.actionShift().error()));
                }
            }
            Estimate fitted = TailFit.sumLessLimit(terms);
            assertThat(fitted.error()).isLessThan(1e-3);
            assertThat(result.actionShift().value().get(i)).isCloseTo(fitted.value(), within(fitted.error()));
        }
    }

    /** Here the loop e₁ cos γ + e₂ sin γ + i e₃ of wave vectors has crossed a branch point. */
    @Test
    void theRedshiftAgreesWithAFitOfItsLimitNearAnExtremalHorizon() {
        Settings settings = Settings.of(List.of(Product.REDSHIFT)).withRedshiftTolerance(3e-4);
        Orbit orbit = new Orbit(0.999, 1.73, 0.6, 1);
        PointResult result = PointSolver.solve(orbit, settings, ModeSink.NONE, 2);
        List<TailFit.MultipoleTerm> terms =
                new ArrayList<>(Collections.nCopies(2, new TailFit.MultipoleTerm(DD.ZERO, 0)));
        result.multipoles()
                .forEach(sum -> terms.add(new TailFit.MultipoleTerm(
                        DD.of(sum.redshift().value()), sum.redshift().error())));
        Estimate fitted = TailFit.sumLessLimit(terms);
        assertThat(result.status()).isEqualTo(Status.OK);
        assertThat(fitted.error()).isLessThan(1e-2);
        assertThat(result.redshift().value() - result.regularisation().completion())
                .isCloseTo(fitted.value(), within(fitted.error()));

        // The first multipoles are on a crest of the terms' oscillation, where their fits agree although all are off.
        Estimate rough = PointSolver.solve(orbit, settings.withRedshiftTolerance(3e-3), ModeSink.NONE, 2)
                .redshift();
        assertThat(rough.value()).isCloseTo(result.redshift().value(), within(rough.error()));
    }

    @Test
    void resultsAreSmoothThroughPolarOrbits() {
        PointResult above = solve(new Orbit(0.9, 12, 0, 0), 1e-7);
        PointResult below = solve(new Orbit(0.9, 12, 0, -1e-9), 1e-7);
        assertThat(below.redshift().value()).isCloseTo(above.redshift().value(), within(1e-8));
        assertThat(below.fluxes().infinity().carter())
                .isCloseTo(above.fluxes().infinity().carter(), withinPercentage(1e-5));
        assertThat(below.actionShift().value().phi())
                .isCloseTo(above.actionShift().value().phi(), within(1e-5));
    }
}
