package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.junit.jupiter.api.Test;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.evolver.internal.evolution.SlowState;
import org.kerrgrid.evolver.internal.evolution.Solution;
import org.kerrgrid.evolver.internal.evolution.Trajectory;
import org.kerrgrid.evolver.internal.resonance.Crossings;
import org.kerrgrid.evolver.internal.resonance.JumpChoice;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;

/**
 * The jump against an integration of the equations with the resonant terms kept. The terms are switched on and off smoothly,
 * far from the resonance, so that both runs begin and end on a mean inspiral. They act over a range of p that shrinks as
 * q^(1/4): that is ever wider than the resonance, and ever less of the inspiral, on which their square has an effect of
 * first post-adiabatic order that no jump is meant to hold.
 *
 * <p>With {@code -DsmallestQ=1e-8} it goes further down in q, and prints its figures.
 */
class ResonantPassageTest {
    private static final Resonance RESONANCE = new Resonance(2, 3);

    /** Some thousand times the real terms, so that their effect on their own phase shows. */
    private static final ResonantTerms TERMS = new ResonantTerms(
            List.of(new Triple(-1.2e-3, -1.6e-4, -4e-5), new Triple(1.6e-4, 4e-5, 0)),
            List.of(new Triple(-2.4e-4, 1.6e-4, 0), new Triple(6e-5, -4e-5, 0)),
            1,
            0);

    /**
     * How far the end of a run is from that of the integration, over the size of the jump.
     *
     * @param linear the same for stationary phase with the terms' effect on their own phase left out
     * @param phases the same for the phases, over the effect of the jump on them
     */
    private record Miss(double q, Triple actions, Triple linear, Triple phases) {}

    /**
     * A miss as q → 0. It is a series in q^(1/4), the range over which the terms act, so a parabola through the last three
     * gives its limit.
     *
     * @param error the distance from the limit of a straight line through the last two
     */
    private record Extrapolated(double size, double error) {
        static Extrapolated of(List<Miss> misses, Function<Miss, Triple> part) {
            Triple parabola = atZero(misses.subList(misses.size() - 3, misses.size()), part);
            Triple line = atZero(misses.subList(misses.size() - 2, misses.size()), part);
            return new Extrapolated(norm(parabola), norm(parabola.minus(line)));
        }

        /** Lagrange's polynomial. */
        private static Triple atZero(List<Miss> misses, Function<Miss, Triple> part) {
            Triple sum = Triple.ZERO;
            for (Miss miss : misses) {
                double weight = 1;
                for (Miss other : misses) {
                    weight /= other.equals(miss) ? 1 : 1 - Math.pow(miss.q / other.q, 0.25);
                }
                sum = sum.plus(part.apply(miss).times(weight));
            }
            return sum;
        }
    }

    @Test
    void theJumpIsExactAsTheMassRatioVanishes() {
        String smallest = System.getProperty("smallestQ");
        List<Miss> misses = new ArrayList<>();
        for (double q = 1e-4; q > (smallest == null ? 1e-6 : Double.parseDouble(smallest)) / 2; q /= 10) {
            misses.add(miss(q, 2));
        }
        Extrapolated actions = Extrapolated.of(misses, Miss::actions);
        Extrapolated phases = Extrapolated.of(misses, Miss::phases);
        Extrapolated linear = Extrapolated.of(misses, Miss::linear);
        if (smallest != null) {
            misses.forEach(miss -> System.out.printf(
                    "q = %.0e: actions %.4f, phases %.4f, linear %.3f%n",
                    miss.q, norm(miss.actions), norm(miss.phases), norm(miss.linear)));
            System.out.printf("q = 0: actions %s, phases %s, linear %s%n", actions, phases, linear);
        }
        for (Extrapolated limit : List.of(actions, phases)) {
            assertThat(limit.size).as("the limit is zero within its error").isLessThan(limit.error);
            assertThat(limit.error)
                    .as("that error would show a tenth of the terms' effect on their own phase")
                    .isLessThan(linear.size / 10);
        }
    }

    private static Miss miss(double q, double phaseAtCrossing) {
        double distance = 5 * Math.pow(q, 0.25);
        Orbit start = new Orbit(0.6, RESONANCE.orbit(0.6, 0.3, 0.5).p() + distance, 0.3, 0.5);
        Binary binary = new Binary(1e6, 1e6 * q);
        Equations equations = new Equations(
                new Equations.Terms(q, Model.ADIABATIC, Gauge.FIXED_CONSTANTS, false, null, List.of()),
                ToyGrid.WIDE.data(),
                start,
                1);
        Crossing mean = Crossings.of(until(equations, 100 * distance), Triple.ZERO, binary)
                .get(0);
        double middle = mean.seconds() / binary.timeUnit() * q;
        Triple phases = new Triple((phaseAtCrossing - mean.phase()) / RESONANCE.radialShift(), 0, 0);
        Solution plain = until(equations, 2 * middle);

        SlowState kept = integrate(equations, phases, middle);
        Triple wanted = actions(equations, kept);
        SlowState jumped = jump(plain, phases, TERMS);
        Triple without = actions(equations, plain.end());
        // Terms that are ten thousand times smaller have no effect on their phase.
        Triple linear = actions(equations, jump(plain, phases, scaled(1e-4)))
                .minus(without)
                .times(1e4);
        double size = norm(wanted.minus(without));
        return new Miss(
                q,
                actions(equations, jumped).minus(wanted).times(1 / size),
                without.plus(linear).minus(wanted).times(1 / size),
                jumped.phases()
                        .minus(kept.phases())
                        .times(1 / norm(plain.end().phases().minus(kept.phases()))));
    }

    private static ResonantTerms scaled(double factor) {
        return new ResonantTerms(
                TERMS.radiative().stream().map(c -> c.times(factor)).toList(),
                TERMS.conservative().stream().map(c -> c.times(factor)).toList(),
                1,
                0);
    }

    private static Solution until(Equations equations, double time) {
        Trajectory.Limit end = new Trajectory.Limit(StopReason.TIME, "", state -> time - state.time());
        return new Solution(equations, new Trajectory(equations, List.of(end), List.of()));
    }

    private static SlowState jump(Solution plain, Triple phases, ResonantTerms terms) {
        JumpChoice choice = new JumpChoice((resonance, orbit, allowed) -> terms, 1, List.of(RESONANCE));
        Trajectory run = choice.applyTo(plain, phases).trajectory();
        assertThat(run.passages()).hasSize(1);
        return run.at(run.length());
    }

    /** The state at twice the slow time of the crossing. */
    private static SlowState integrate(Equations equations, Triple phases, double middle) {
        OrdinaryDifferentialEquation resonant = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 6;
            }

            @Override
            public double[] computeDerivatives(double time, double[] y) {
                SlowState state = state(time, y);
                PhasePoint at = equations.point(state);
                SlowState mean = equations.perSlowTime(at, state);
                double phase = RESONANCE
                        .shift()
                        .dot(phases.plus(
                                state.phases().times(1 / equations.terms().q())));
                double window = Math.exp(-Math.pow(1.7 * (time / middle - 1), 6));
                ElementStep more = at.stepFor(TERMS.at(phase).times(window));
                Triple omega = mean.phases();
                return new double[] {
                    mean.p() + more.p(),
                    mean.e2() + more.e2(),
                    mean.x() + more.x(),
                    omega.r(),
                    omega.theta(),
                    omega.phi()
                };
            }
        };
        SlowState first = equations.initialState();
        double[] initial = {first.p(), first.e2(), first.x(), 0, 0, 0};
        double[] last = new DormandPrince853Integrator(
                        1e-9, middle / 100, 1e-7 * equations.terms().q(), 0)
                .integrate(resonant, new ODEState(0, initial), 2 * middle)
                .getPrimaryState();
        return state(2 * middle, last);
    }

    private static SlowState state(double time, double[] y) {
        return new SlowState(time, y[0], y[1], y[2], 0, 0, new Triple(y[3], y[4], y[5]));
    }

    private static Triple actions(Equations equations, SlowState state) {
        return equations.canonicalActions(equations.point(state), state);
    }

    private static double norm(Triple v) {
        return Math.sqrt(v.dot(v));
    }
}
