package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;

class ForceTest {
    private static final Binary BINARY = new Binary(1e6, 10);
    private static final double Q = BINARY.massRatio();
    private static final Evolver CIRCULAR = Evolver.of(
            ToyGrid.of(Lattice.of(Axis.fixed(0), new Axis(7, 20, 17), Axis.fixed(0), Axis.fixed(1))), BINARY);
    private static final Evolver GENERIC = Evolver.of(ToyGrid.WIDE, BINARY);
    private static final Orbit CIRCLE = new Orbit(0, 15, 0, 1);

    /** The inspiral from here crosses x = 0. */
    private static final Orbit NEARLY_POLAR = new Orbit(0.6, 13, 0.3, 0.01);

    /** The example of the manual: a disc's torque is a share A (p/10)^n of that of the waves. */
    private record GasDisc(double strength, double slope) implements Force {
        @Override
        public Triple actionRates(Moment at) {
            double share = strength * Math.pow(at.orbit().p() / 10, slope);
            return new Triple(0, 0, share * at.radiationRates().phi());
        }
    }

    @Test
    void aDiscChangesThePhaseAsAQuadratureSays() {
        // φ = ∫ Ω (dL/dp) dp/(dL/dt), with L = p/√(p − 3) and the toy rate −6.4 q p^(−7/2).
        UnivariateFunction perP = p -> Math.pow(p, -1.5)
                * (p - 6)
                / (2 * Math.pow(p - 3, 1.5))
                / (6.4 * Q * Math.pow(p, -3.5) * (1 + 1e-3 * Math.pow(p / 10, 8)));
        double expected = new GaussIntegratorFactory().legendre(30, 8, 15).integrate(perP);
        Evolver evolver = CIRCULAR.withStopP(8);
        double phase = evolver.withForce(new GasDisc(1e-3, 8))
                .evolve(CIRCLE)
                .end()
                .phases()
                .phi();
        assertThat(phase).isCloseTo(expected, within(1e-4));
        assertThat(evolver.evolve(CIRCLE).end().phases().phi() - phase).isGreaterThan(1000);
    }

    @Test
    void aDirectInspiralFollowsAForce() {
        Evolver direct = Evolver.direct(BINARY).withStopP(14);
        double plain = direct.evolve(CIRCLE).end().phases().phi();
        double forced = direct.withForce(new GasDisc(0.25, 0))
                .evolve(CIRCLE)
                .end()
                .phases()
                .phi();
        assertThat(1.25 * forced).isCloseTo(plain, within(0.1));
    }

    @Test
    void forcesAddUpAndHoldAcrossThePole() {
        State plain = GENERIC.withStopP(8).evolve(NEARLY_POLAR).end();
        Force doubling = new Force() {
            @Override
            public Triple actionRates(Moment at) {
                return at.radiationRates();
            }

            @Override
            public Triple frequencyShift(Moment at) {
                return at.frequencies();
            }
        };
        // Three times the rates and the frequencies give the same path and phases in a third of the time.
        State forced = GENERIC.withStopP(8)
                .withForce(doubling)
                .withForce(doubling)
                .evolve(NEARLY_POLAR)
                .end();
        assertThat(plain.orbit().x()).isNegative();
        assertThat(forced.orbit().x()).isCloseTo(plain.orbit().x(), within(1e-10));
        assertThat(3 * forced.time() / plain.time()).isCloseTo(1, within(1e-10));
        assertThat(forced.phases().r()).isCloseTo(plain.phases().r(), within(1e-4));
        assertThat(forced.phases().phi()).isCloseTo(plain.phases().phi(), within(1e-4));
    }

    private static State withoutRadiation(Force force, Orbit start) {
        return GENERIC.withYears(0.1)
                .withForce(at -> at.radiationRates().times(-1))
                .withForce(force)
                .evolve(start)
                .end();
    }

    @Test
    void ratesMayBeGivenForTheElements() {
        State end = withoutRadiation(at -> at.fromElementRates(1e-6, -1e-7, -2e-13 * at.time()), NEARLY_POLAR);
        double t = end.time();
        assertThat(end.orbit().p()).isCloseTo(13 + 1e-6 * t, within(1e-9));
        assertThat(end.orbit().e()).isCloseTo(0.3 - 1e-7 * t, within(1e-9));
        assertThat(end.orbit().x()).isNegative().isCloseTo(0.01 - 1e-13 * t * t, within(1e-9));
    }

    @Test
    void ratesMayBeGivenForTheConstantsOfMotion() {
        State end = withoutRadiation(at -> at.fromConstantRates(-1e-9, -2e-7, -1e-7), NEARLY_POLAR);
        ToDoubleFunction<ToDoubleFunction<Geodesic>> rate = constant ->
                (constant.applyAsDouble(Geodesic.of(end.orbit())) - constant.applyAsDouble(Geodesic.of(NEARLY_POLAR)))
                        / end.time();
        assertThat(end.orbit().x()).isNegative();
        assertThat(rate.applyAsDouble(Geodesic::energy)).isCloseTo(-1e-9, within(1e-16));
        assertThat(rate.applyAsDouble(Geodesic::angularMomentum)).isCloseTo(-2e-7, within(1e-14));
        assertThat(rate.applyAsDouble(Geodesic::carterConstant)).isCloseTo(-1e-7, within(1e-13));
    }

    @Test
    void aForceIsInUnitsOfTheCurrentMassInEveryModel() {
        Evolver heavy = Evolver.of(ToyGrid.WIDE, new Binary(1e6, 1e4))
                .withModel(Model.CONSERVATIVE)
                .withStopP(9);
        Inspiral inspiral =
                heavy.withForce(at -> at.radiationRates().times(-0.5)).evolve(new Orbit(0.6, 13, 0.2, 0.8));
        State before = inspiral.atProgress(0.8999);
        State middle = inspiral.atProgress(0.9);
        State after = inspiral.atProgress(0.9001);
        double rate = (after.actions().phi() - before.actions().phi()) / (after.time() - before.time());
        double radiation = 0.01 * ToyGrid.rates(Geodesic.of(middle.orbit())).phi() / (1 + middle.deltaMass());
        assertThat(middle.deltaMass()).isGreaterThan(1e-6);
        assertThat(rate / radiation).isCloseTo(0.5, within(1e-7));
    }

    @Test
    void anOrbitFloatsWhereAForceBalancesTheRadiation() {
        Inspiral inspiral =
                CIRCULAR.withYears(1000).withForce(new GasDisc(-1, -8)).evolve(CIRCLE);
        assertThat(inspiral.stopReason()).isEqualTo(StopReason.TIME);
        assertThat(inspiral.end().orbit().p()).isCloseTo(10, within(1e-8));
    }

    @Test
    void refusesAForceThatItCannotFollow() {
        assertThatThrownBy(
                        () -> CIRCULAR.withForce(at -> new Triple(1e-9, 0, 0)).evolve(CIRCLE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("dJ_r/dt = 1.0E-9 on a circular orbit");
        assertThatThrownBy(
                        () -> CIRCULAR.withForce(at -> new Triple(0, 1e-9, 0)).evolve(CIRCLE))
                .hasMessageContaining("on an equatorial orbit");
        assertThatThrownBy(() -> CIRCULAR.withForce(at ->
                                new Triple(0, 0, 1e-12 * Math.log(at.orbit().p() - 12)))
                        .evolve(CIRCLE))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("NaN");
        // A loss of energy and angular momentum in the ratio Ω keeps an orbit circular.
        Force circular = at -> at.fromConstantRates(-1e-9 * at.frequencies().phi(), -1e-9, 0);
        assertThat(CIRCULAR.withStopP(14).withForce(circular).evolve(CIRCLE).isComplete())
                .isTrue();
    }
}
