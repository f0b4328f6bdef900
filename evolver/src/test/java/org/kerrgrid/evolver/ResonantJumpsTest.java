package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/** Real resonant terms on the made-up rates of {@link ToyGrid}. */
class ResonantJumpsTest {
    private static final Resonance TWO_THREE = new Resonance(2, 3);
    private static final Binary BINARY = new Binary(1e6, 10);
    private static final Orbit START = new Orbit(0.6, 9.3, 0.25, 0.5);
    private static final ResonantJumps ALL = ResonantJumps.solved();
    private static final Evolver PLAIN = Evolver.of(ToyGrid.WIDE, BINARY).withPhaseTolerance(0.1);
    private static final Evolver JUMPING = PLAIN.withResonances(ALL.withRatios(List.of(TWO_THREE)));

    private static Triple phases(State state) {
        return new Triple(
                state.phases().r(), state.phases().theta(), state.phases().phi());
    }

    private static double detuning(State state) {
        return 3 * state.frequencies().r() - 2 * state.frequencies().theta();
    }

    @Test
    void crossingsAreListedWithoutJumps() {
        Inspiral inspiral = PLAIN.evolve(START);
        assertThat(inspiral.crossings())
                .extracting(crossing -> crossing.resonance().toString())
                .containsExactly("2:3", "1:2", "2:5", "1:3");
        for (Crossing crossing : inspiral.crossings()) {
            State there = inspiral.at(crossing.seconds());
            Triple d = crossing.resonance().shift();
            assertThat(d.dot(Geodesic.of(there.orbit()).frequencies())).isCloseTo(0, within(1e-12));
            assertThat(Math.IEEEremainder(d.dot(phases(there)) - crossing.phase(), 2 * Math.PI))
                    .isCloseTo(0, within(1e-6));
            assertThat(crossing.jump()).isNull();
        }
        assertThat(JUMPING.evolve(new Orbit(0.6, 10, 0, 0.5)).crossings()).isEmpty();
        assertThat(JUMPING.evolve(new Orbit(0.6, 10, 0.2, 1)).crossings()).isEmpty();
        assertThat(JUMPING.withStopP(8)
                        .evolve(new Orbit(0.6, 9.3, 1e-10, 0.5))
                        .crossings()
                        .get(0)
                        .jump()
                        .r())
                .isCloseTo(0, within(1e-30));
    }

    /** The second start has crossed x = 0 by the time of the resonance. */
    @Test
    void aWeakJumpIsThatOfStationaryPhase() {
        for (Orbit start : List.of(START, new Orbit(0.6, 11.2, 0.25, 0.001))) {
            Inspiral inspiral = JUMPING.withStopP(8.5).evolve(start);
            Crossing crossing = inspiral.crossings().get(0);
            Orbit at = crossing.orbit();
            assertThat(at.x() < 0).isEqualTo(start.x() < 0.1);
            Settings settings = Settings.of(List.of(Product.RESONANCES))
                    .withResonances(new Settings.Resonances(3e-3, 1e-10, false));
            Triple c = PointSolver.solve(TWO_THREE.orbit(at.a(), at.e(), at.x()), settings, ModeSink.NONE, 2)
                    .resonantHarmonics()
                    .get(0)
                    .radiative()
                    .value();
            State before = inspiral.at(crossing.seconds() - 2);
            State after = inspiral.at(crossing.seconds() + 2);
            double sweep =
                    (detuning(before) - detuning(inspiral.at(crossing.seconds() - 102))) / 100 * BINARY.timeUnit();
            Triple largest = c.times(-2 * BINARY.massRatio() * Math.sqrt(2 * Math.PI / Math.abs(sweep)));
            Triple expected = largest.times(Math.cos(crossing.phase() + Math.signum(sweep) * Math.PI / 4));
            Triple drift =
                    before.actions().minus(inspiral.at(crossing.seconds() - 6).actions());
            Triple made = after.actions().minus(before.actions()).minus(drift);
            for (int i = 0; i < 3; i++) {
                assertThat(crossing.jump().get(i)).isCloseTo(expected.get(i), within(0.01 * Math.abs(largest.r())));
                assertThat(made.get(i)).isCloseTo(crossing.jump().get(i), within(1e-4 * Math.abs(largest.r())));
            }
        }
    }

    @Test
    void aRunBackwardsUndoesTheJump() {
        Inspiral forwards = JUMPING.withStopP(7).evolve(START);
        State end = forwards.end();
        Evolver back = JUMPING.withPhases(phases(end)).withYears(-forwards.seconds() / Binary.YEAR_SECONDS);
        Inspiral backwards = back.evolve(end.orbit());
        assertThat(backwards.crossings().get(0).jump().r())
                .isCloseTo(forwards.crossings().get(0).jump().r(), withinPercentage(0.01));
        assertThat(backwards.end().orbit().p()).isCloseTo(START.p(), within(1e-9));
        assertThat(backwards.end().phases().phi()).isCloseTo(0, within(1e-4));
        assertThat(Math.abs(end.phases().phi()
                        - PLAIN.withStopP(7).evolve(START).end().phases().phi()))
                .isGreaterThan(0.05);
    }

    @Test
    void theEffectOfAJumpHasADerivative() {
        DoubleUnaryOperator effect = p -> {
            Orbit start = new Orbit(START.a(), p, START.e(), START.x());
            return JUMPING.withYears(0.8).evolve(start).end().phases().r()
                    - PLAIN.withYears(0.8).evolve(start).end().phases().r();
        };
        DoubleUnaryOperator slope =
                h -> (effect.applyAsDouble(START.p() + h) - effect.applyAsDouble(START.p() - h)) / (2 * h);
        assertThat(Math.abs(slope.applyAsDouble(1e-6))).isGreaterThan(1);
        assertThat(slope.applyAsDouble(1e-6)).isCloseTo(slope.applyAsDouble(3e-6), withinPercentage(0.1));
    }

    @Test
    void weakResonancesAreTakenOnlyWhereTheToleranceNeedsThem() {
        Orbit start = new Orbit(0.6, new Resonance(1, 2).orbit(0.6, 0.2, 0.5).p() + 0.1, 0.2, 0.5);
        Evolver evolver = PLAIN.withResonances(ALL)
                .withStopP(new Resonance(2, 5).orbit(0.6, 0.2, 0.5).p() - 0.1);
        assertThat(evolver.withPhaseTolerance(100).evolve(start).crossings())
                .extracting(crossing -> crossing.resonance() + (crossing.jump() == null ? "" : " jumps"))
                .containsExactly("1:2 jumps", "2:5");
        assertThat(evolver.withPhaseTolerance(0.01)
                        .evolve(start)
                        .crossings()
                        .get(1)
                        .jump())
                .isNotNull();
    }

    /** A force that nearly stops the inspiral leaves the resonant terms as strong as what remains. */
    @Test
    void aSustainedResonanceEndsTheRunWithItsReason() {
        double p = TWO_THREE.orbit(0.6, 0.25, 0.5).p();
        Evolver slowed = JUMPING.withForce(at -> at.radiationRates().times(-0.999999));
        Inspiral inspiral = slowed.withStopP(p - 1e-6).evolve(new Orbit(0.6, p + 1e-6, 0.25, 0.5));
        assertThat(inspiral.stopReason()).isEqualTo(StopReason.SUSTAINED_RESONANCE);
        assertThat(inspiral.isComplete()).isFalse();
        assertThat(inspiral.stopMessage()).contains("2:3", "may hold the orbit");
        assertThat(inspiral.crossings()).singleElement().satisfies(crossing -> {
            assertThat(crossing.seconds()).isCloseTo(inspiral.seconds(), withinPercentage(1e-9));
            assertThat(crossing.jump()).isNull();
        });
    }
}
