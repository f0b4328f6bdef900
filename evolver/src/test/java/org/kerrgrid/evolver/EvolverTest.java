package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.kerrgrid.evolver.SampleTest.distance;
import static org.kerrgrid.evolver.SampleTest.triple;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;

class EvolverTest {
    private static final Binary BINARY = new Binary(1e6, 10);
    private static final Evolver EVOLVER = Evolver.of(ToyGrid.WIDE, BINARY);
    private static final Orbit START = new Orbit(0.6, 12, 0.3, 0.7);

    private static double gap(Orbit o) {
        return o.p() - Separatrix.at(o.a(), o.e(), o.x());
    }

    /** The rates of the actions and phases along the solution, against the toy data and the kernels' geodesics. */
    @Test
    void solvesTheEquationsInBothHemispheresWhileThePrimaryGrows() {
        double q = 1e-2;
        Binary binary = new Binary(1e6, q * 1e6);
        Inspiral inspiral =
                Evolver.of(ToyGrid.WIDE, binary).withModel(Model.CONSERVATIVE).evolve(new Orbit(0.6, 13, 0.3, 0.02));
        assertThat(inspiral.end().orbit().x()).isNegative();
        for (double share : new double[] {0.01, 0.9}) {
            State before = inspiral.at((share - 1e-5) * inspiral.seconds());
            State now = inspiral.at(share * inspiral.seconds());
            State after = inspiral.at((share + 1e-5) * inspiral.seconds());
            double dt = after.time() - before.time();
            double mass = 1 + now.deltaMass();
            Geodesic g = Geodesic.of(now.orbit());
            assertThat(Math.signum(now.orbit().x())).isEqualTo(Math.signum(0.5 - share));
            assertThat(distance(now.actions(), g.actions().times(mass))).isLessThan(1e-12);
            assertThat(distance(
                            now.meanActions(),
                            now.actions().plus(g.actions().times(-q * ToyGrid.shiftFactor(g.orbit())))))
                    .isLessThan(1e-9);
            Triple rates = after.actions().minus(before.actions()).times(mass / (q * dt));
            assertThat(distance(rates, ToyGrid.rates(g))).isLessThan(1e-9);
            Triple frequencies =
                    g.frequencies().plus(ToyGrid.frequencyShift(g).times(q)).times(1 / mass);
            Triple advance = triple(after.phases()).minus(triple(before.phases()));
            assertThat(distance(advance.times(1 / dt), frequencies)).isLessThan(1e-7);
            assertThat(distance(triple(now.frequencies()), frequencies)).isLessThan(1e-7);
            var horizon = ToyGrid.point(now.orbit()).fluxes().horizon();
            assertThat((after.deltaMass() - before.deltaMass()) / dt / (q * q * horizon.energy()))
                    .isCloseTo(1, within(1e-4));
            assertThat((after.deltaSpin() - before.deltaSpin()) / dt / (q * q * horizon.angularMomentum()))
                    .isCloseTo(1, within(1e-4));
            assertThat(now.orbit().a()).isCloseTo((0.6 + now.deltaSpin()) / (mass * mass), within(1e-15));
        }
    }

    @Test
    void aFixedOrAdiabaticPrimaryDoesNotChange() {
        assertThat(EVOLVER.evolve(START).end().deltaMass()).isZero();
        State end = EVOLVER.withModel(Model.CONSERVATIVE)
                .withFixedPrimary(true)
                .evolve(START)
                .end();
        assertThat(end.deltaSpin()).isZero();
        assertThat(end.orbit().a()).isEqualTo(0.6);
    }

    @Test
    void runsBackToWhereItStarted() {
        Triple phases = new Triple(1, 2, 3);
        for (Orbit start : new Orbit[] {START, new Orbit(0.6, 12, 0.3, 0.01), new Orbit(0.6, 12, 0, -1)}) {
            Inspiral forwards = EVOLVER.withPhases(phases).withStopP(9).evolve(start);
            State end = forwards.end();
            assertThat(end.orbit().p()).isCloseTo(9, within(1e-12));
            State back = EVOLVER.withPhases(triple(end.phases()))
                    .withYears(-forwards.seconds() / Binary.YEAR_SECONDS)
                    .evolve(end.orbit())
                    .end();
            assertThat(back.orbit().p()).isCloseTo(12, within(1e-9));
            assertThat(back.orbit().e()).isCloseTo(start.e(), within(1e-9));
            assertThat(distance(triple(back.phases()), phases)).isLessThan(1e-4);
        }
    }

    @Test
    void denseOutputAgreesWithARunToThatTime() {
        Inspiral whole = EVOLVER.evolve(START);
        for (double years : new double[] {1e-9, 0.3, 0.999 * whole.seconds() / Binary.YEAR_SECONDS}) {
            Inspiral part = EVOLVER.withYears(years).evolve(START);
            assertThat(part.stopReason()).isEqualTo(StopReason.TIME);
            assertThat(part.end().phases().r())
                    .isCloseTo(whole.at(part.seconds()).phases().r(), within(1e-6));
        }
        assertThatThrownBy(() -> whole.at(-1)).isInstanceOf(BadInputException.class);
    }

    @Test
    void circularAndEquatorialOrbitsStayExactlySoAndAreTheLimitOfOthers() {
        Evolver evolver = EVOLVER.withModel(Model.CONSERVATIVE).withYears(1);
        for (double x : new double[] {-1, 1}) {
            State exact = evolver.evolve(new Orbit(0.6, 13, 0, x)).end();
            State near =
                    evolver.evolve(new Orbit(0.6, 13, 1e-7, x * (1 - 1e-13))).end();
            assertThat(exact.orbit().e()).isZero();
            assertThat(exact.orbit().x()).isEqualTo(x);
            assertThat(near.orbit().e()).isBetween(5e-8, 2e-7);
            assertThat(distance(triple(exact.phases()), triple(near.phases()))).isLessThan(1e-3);
        }
    }

    @Test
    void theGaugesDifferInPhaseByOrderQ() {
        for (Orbit start : new Orbit[] {new Orbit(0.6, 10, 0.3, 0.7), new Orbit(0.6, 10, 0, 1)}) {
            double large = gaugeDifference(ToyGrid.WIDE, start, 1e-4, 100);
            double small = gaugeDifference(ToyGrid.WIDE, start, 1e-5, 100);
            assertThat(small).isLessThan(0.01);
            assertThat(large / small).isCloseTo(10, within(1.0));
        }
    }

    /** The difference in phase after a slow time qt/M. */
    static double gaugeDifference(InterpolatedGrid grid, Orbit start, double q, double slowTime) {
        Binary binary = new Binary(1e6, 1e6 * q);
        Evolver fc = Evolver.of(grid, binary)
                .withModel(Model.CONSERVATIVE)
                .withYears(slowTime / q * binary.timeUnit() / Binary.YEAR_SECONDS);
        Orbit mapped = fc.convert(start, Gauge.FIXED_CONSTANTS, Gauge.FIXED_FREQUENCIES);
        assertThat(fc.convert(mapped, Gauge.FIXED_FREQUENCIES, Gauge.FIXED_CONSTANTS)
                        .p())
                .isCloseTo(start.p(), within(1e-11));
        Inspiral constants = fc.evolve(start);
        Inspiral frequencies = fc.withGauge(Gauge.FIXED_FREQUENCIES).evolve(mapped);
        assertThat(constants.stopReason()).isEqualTo(frequencies.stopReason()).isEqualTo(StopReason.TIME);
        return distance(
                triple(constants.end().phases()), triple(frequencies.end().phases()));
    }

    @Test
    void fixedFrequenciesStopAtTheirSingularSurface() {
        InterpolatedGrid grid = ToyGrid.of(
                Lattice.aboveSeparatrix(Axis.fixed(0), new Axis(0.01, 10, 17), new Axis(0, 0.5, 9), Axis.fixed(1)));
        Evolver evolver = Evolver.of(grid, new Binary(1e6, 1))
                .withModel(Model.CONSERVATIVE)
                .withFixedPrimary(true);
        Orbit start = new Orbit(0, 8, 0.03, 1);
        assertThat(evolver.evolve(start).stopReason()).isEqualTo(StopReason.SEPARATRIX);
        Inspiral inspiral = evolver.withGauge(Gauge.FIXED_FREQUENCIES).evolve(start);
        assertThat(inspiral.stopReason()).isEqualTo(StopReason.SINGULAR_GAUGE);
        assertThat(inspiral.isComplete()).isFalse();
        assertThat(inspiral.end().phases().theta()).isNull();
        Orbit end = inspiral.end().orbit();
        assertThat(frequencyJacobian(end.p(), end.e()) * frequencyJacobian(end.p() - 0.02, end.e()))
                .isNegative();
    }

    private static double frequencyJacobian(double p, double e) {
        Triple here = Geodesic.of(new Orbit(0, p, e, 1)).frequencies().times(-1);
        Triple byP = Geodesic.of(new Orbit(0, p + 1e-7, e, 1)).frequencies().plus(here);
        Triple byE = Geodesic.of(new Orbit(0, p, e + 1e-7, 1)).frequencies().plus(here);
        return byP.r() * byE.phi() - byP.phi() * byE.r();
    }

    @Test
    void saysWhyItStopped() {
        Inspiral plunge = EVOLVER.evolve(START);
        assertThat(plunge.stopReason()).isEqualTo(StopReason.SEPARATRIX);
        assertThat(plunge.isComplete()).isTrue();
        assertThat(gap(plunge.end().orbit())).isCloseTo(0.3, within(1e-10));
        assertThat(EVOLVER.withYears(100).evolve(START).isComplete()).isFalse();
        assertThat(gap(EVOLVER.withSeparatrixMargin(2).evolve(START).end().orbit()))
                .isCloseTo(2, within(1e-10));
        assertThat(EVOLVER.withSeparatrixMargin(0.1).evolve(START).stopReason()).isEqualTo(StopReason.GRID_EDGE);
        assertThat(EVOLVER.withSeparatrixMargin(20).evolve(START).seconds()).isZero();
        assertThat(EVOLVER.withYears(-100).evolve(new Orbit(0.6, 12, 0.39, 1)).stopMessage())
                .contains("largest e, 0.4");

        Inspiral toTheEdge = EVOLVER.withStopP(14).evolve(START);
        assertThat(toTheEdge.stopReason()).isEqualTo(StopReason.STOP_P);
        assertThat(toTheEdge.seconds()).isNegative();
        assertThat(EVOLVER.withYears(1).evolve(new Orbit(0.61, 14, 0.4, -1)).stopReason())
                .isEqualTo(StopReason.TIME);
    }

    @Test
    void noStartOrMarginMakesItCrash() {
        Lattice lattice = Lattice.aboveSeparatrix(
                new Axis(0, 0.999, 3), new Axis(1e-5, 30, 5), new Axis(0, 0.8, 3), new Axis(-1, 1, 3));
        InterpolatedGrid grid = ToyGrid.of(lattice);
        Random random = new Random(5);
        int plunges = 0;
        for (int i = 0; i < 30; i++) {
            Orbit start = SampleTest.randomOrbit(lattice, random);
            Inspiral inspiral = Evolver.of(grid, new Binary(1e6, Math.pow(10, 4 * random.nextDouble())))
                    .withModel(i % 3 == 0 ? Model.ADIABATIC : Model.CONSERVATIVE)
                    .withGauge(i % 3 == 1 ? Gauge.FIXED_CONSTANTS : Gauge.FIXED_FREQUENCIES)
                    .evolve(start);
            assertThat(gap(inspiral.end().orbit())).isGreaterThan(0.99e-5);
            assertThat(inspiral.end().phases().phi()).isFinite();
            plunges += inspiral.stopReason() == StopReason.SEPARATRIX ? 1 : 0;
        }
        assertThat(plunges).isGreaterThan(15);
    }

    @Test
    void findsThePThatPlungesAfterAGivenTime() {
        Inspiral inspiral = EVOLVER.evolve(EVOLVER.plungingAfter(0.5, 0.6, 0.3, 0.7));
        assertThat(inspiral.seconds()).isCloseTo(0.5 * Binary.YEAR_SECONDS, within(1e-3));
        assertThatThrownBy(() -> EVOLVER.plungingAfter(500, 0.6, 0.3, 0.7))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("largest p, 14.0, takes");
    }

    @Test
    void refusesWhatTheGridCannotGive() {
        Axis p = new Axis(9, 14, 5);
        Evolver circular = Evolver.of(ToyGrid.of(Lattice.of(Axis.fixed(0.6), p, Axis.fixed(0), Axis.fixed(1))), BINARY);
        Orbit start = new Orbit(0.6, 12, 0, 1);
        assertThatThrownBy(() -> circular.withModel(Model.CONSERVATIVE).evolve(start))
                .hasMessageContaining("--fixed-primary");
        assertThatThrownBy(() -> circular.withModel(Model.POST_ADIABATIC).evolve(start))
                .hasMessageContaining("--second-order");
        assertThatThrownBy(() -> circular.withYears(1).withStopP(13).evolve(start))
                .hasMessageContaining("never reaches");
        Evolver tilted = Evolver.of(ToyGrid.of(Lattice.of(Axis.fixed(0.6), p, Axis.fixed(0), Axis.fixed(0.5))), BINARY);
        assertThatThrownBy(() -> tilted.evolve(new Orbit(0.6, 12, 0, 0.5))).hasMessageContaining("only one x");
        assertThatThrownBy(() -> new Binary(10, 1e6)).isInstanceOf(BadInputException.class);
    }
}
