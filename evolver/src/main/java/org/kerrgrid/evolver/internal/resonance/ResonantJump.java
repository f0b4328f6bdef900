package org.kerrgrid.evolver.internal.resonance;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.Jump;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.evolver.internal.evolution.SlowState;
import org.kerrgrid.evolver.internal.evolution.Trajectory.Limit;
import org.kerrgrid.evolver.internal.resonance.Detuning.Sweep;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;

/**
 * The jump of one run at one resonance, ΔJ = qT × the {@link PassageIntegral}.
 *
 * <p>The motion is symmetric about the instant at which Φ turns, so the mean inspirals before and after meet there with
 * equal phases, and with opposite detunings ω. That instant is a little off the one at which either crosses the resonance.
 * The jump is made at it, and the outgoing inspiral is then followed back to where the incoming one stopped. A run backwards
 * therefore undoes the jump of a run forwards.
 */
final class ResonantJump implements Jump {
    /** From this {@link PassageIntegral#resistance} on the orbit lingers, and from 1 on it may be held. */
    private static final double MAX_RESISTANCE = 0.9;

    /** Stationary phase needs a steady sweep: its relative error is about a fifth of the square of |d²ω/dt²|/|ω̇|^(3/2). */
    private static final double MAX_BENDING = 1;

    /** Each round finds the instant of the jump better by a factor of the order √q. */
    private static final int ROUNDS = 4;

    private final Detuning detuning;
    private final CoefficientSource source;
    private final double tolerance;
    private @Nullable Outcome outcome;

    /**
     * What happened at the resonance.
     *
     * @param phase Φ₀
     * @param change ΔJ forwards in time, with J_θ continued from the hemisphere of the start
     */
    record Outcome(SlowState after, double phase, Triple change, ResonantTerms terms) {}

    /** A jump whose coefficients may move the phases by so many radians through their error. */
    ResonantJump(Detuning detuning, CoefficientSource source, double tolerance) {
        this.detuning = detuning;
        this.source = source;
        this.tolerance = tolerance;
    }

    /** The same jump for another run, with these terms. */
    ResonantJump with(Equations equations, ResonantTerms terms) {
        return new ResonantJump(
                new Detuning(detuning.resonance(), equations, detuning.initialPhases()),
                (resonance, orbit, allowed) -> terms,
                tolerance);
    }

    Detuning detuning() {
        return detuning;
    }

    /** The result of {@link #across}. */
    Outcome outcome() {
        return Objects.requireNonNull(outcome);
    }

    @Override
    public double side(SlowState state) {
        return detuning.at(state);
    }

    @Override
    public @Nullable Limit obstacle(SlowState before) {
        Sweep sweep = detuning.sweep(before);
        String cause;
        if (Math.abs(sweep.curvature()) <= MAX_BENDING * Math.pow(Math.abs(sweep.rate()), 1.5)) {
            ResonantTerms terms = roughTerms(before);
            double resistance = PassageIntegral.resistance(terms, feedback(before, sweep));
            if (resistance < MAX_RESISTANCE) {
                return null;
            }
            cause = String.format(
                    Locale.ROOT,
                    "its terms reach %.2f times the rate at which the inspiral sweeps through it, and may hold the orbit",
                    resistance);
        } else {
            cause = "the inspiral takes as long to cross it as to change its own pace";
        }
        return new Limit(
                StopReason.SUSTAINED_RESONANCE,
                "the resonance " + detuning.resonance() + " is sustained, and no jump describes it: " + cause,
                state -> 0);
    }

    @Override
    public SlowState across(SlowState before) {
        Equations equations = detuning.equations();
        double q = equations.terms().q();
        double half = equations.direction() / 2.0;
        ResonantTerms terms = roughTerms(before);
        ElementStep step = new ElementStep(0, 0, 0);
        double delay = 0;
        for (int round = 1; ; round++) {
            SlowState near = detuning.after(before, delay);
            SlowState centre = moved(near, half, step);
            if (round == 2) {
                terms = source.at(
                                detuning.resonance(), equations.elements(centre), detuning.allowance(centre, tolerance))
                        .continuedFrom(equations.sense());
            }
            Sweep sweep = detuning.sweep(centre);
            double offResonance = detuning.at(near);
            double phase = detuning.phase(near) - offResonance * offResonance / (2 * sweep.rate());
            Triple change = new PassageIntegral(terms, feedback(centre, sweep))
                    .at(phase, Math.signum(sweep.rate()))
                    .times(q * sweep.duration());
            step = equations.point(centre).stepFor(change);
            SlowState far = moved(near, 2 * half, step);
            if (round == ROUNDS) {
                outcome = new Outcome(detuning.after(far, -delay), phase, change, terms);
                return outcome.after;
            }
            delay -= q * (offResonance + detuning.at(far)) / (2 * sweep.rate());
        }
    }

    private ResonantTerms roughTerms(SlowState state) {
        Equations equations = detuning.equations();
        return source.roughly(detuning.resonance(), equations.elements(state), detuning.allowance(state, tolerance))
                .continuedFrom(equations.sense());
    }

    /** The b of {@link PassageIntegral}. */
    private Triple feedback(SlowState state, Sweep sweep) {
        PhasePoint point = detuning.equations().point(state);
        return detuning.gradient(point).times(detuning.equations().terms().q() / sweep.rate());
    }

    private SlowState moved(SlowState state, double factor, ElementStep step) {
        return state.movedTo(detuning.equations().elements(state).moved(factor, step));
    }
}
