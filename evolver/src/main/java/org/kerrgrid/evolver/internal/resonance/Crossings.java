package org.kerrgrid.evolver.internal.resonance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.MathUtils;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Crossing;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.SlowState;
import org.kerrgrid.evolver.internal.evolution.Solution;
import org.kerrgrid.evolver.internal.evolution.Trajectory;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.internal.resonance.ResonantSurfaces;
import org.kerrgrid.surrogate.internal.firstorder.ResonantSurface;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/** Finds where a finished inspiral crosses resonances. */
public final class Crossings {
    /** The resonances that are listed even without a jump: the strongest, which are those with d_k = −2, to d_n = 6. */
    private static final List<Resonance> ALWAYS =
            List.of(new Resonance(2, 3), new Resonance(1, 2), new Resonance(2, 5), new Resonance(1, 3));

    /** Only a force of the user's makes the ratio turn back, so few samples do. */
    private static final int SAMPLES = 32;

    private static final double ACCURACY = 1e-15;
    private static final int MAX_EVALUATIONS = 200;

    /** A run that stopped on a resonance has its ratio to this. */
    private static final double ON_RESONANCE = 1e-10;

    private final Solution solution;
    private final Triple initialPhases;
    private final double[] ratios = new double[SAMPLES + 1];

    Crossings(Solution solution, Triple initialPhases) {
        this.solution = solution;
        this.initialPhases = initialPhases;
        for (int i = 0; i <= SAMPLES; i++) {
            ratios[i] = ratio(progress(i));
        }
    }

    /** The crossings of the strongest resonances and of all that had a jump, in the order of the run. */
    public static List<Crossing> of(Solution solution, Triple initialPhases, Binary binary) {
        return ResonantSurfaces.couples(solution.equations().start())
                ? new Crossings(solution, initialPhases).list(binary)
                : List.of();
    }

    /** How many times the error of some tabulated terms is that which would move the phases by so many radians; 0 with no crossing. */
    public static double excess(Solution solution, Resonance resonance, ResonantSurface surface, double radians) {
        if (!ResonantSurfaces.couples(solution.equations().start())) {
            return 0;
        }
        Crossings crossings = new Crossings(solution, Triple.ZERO);
        return crossings.states(resonance).stream()
                .mapToDouble(state ->
                        surface.at(solution.equations().elements(state)).error()
                                / crossings
                                        .detuning(resonance)
                                        .allowance(state, radians)
                                        .absolute())
                .max()
                .orElse(0);
    }

    private double progress(int sample) {
        return solution.trajectory().length() * sample / SAMPLES;
    }

    /** The ratio of the radial to the polar frequency. */
    private double ratio(double progress) {
        SlowState state = solution.trajectory().at(progress);
        Triple frequencies =
                solution.equations().frequencies(solution.equations().point(state), state);
        return frequencies.r() / frequencies.theta();
    }

    Detuning detuning(Resonance resonance) {
        return new Detuning(resonance, solution.equations(), initialPhases);
    }

    /** The states at which the inspiral is on a resonance, in the order of the run. */
    List<SlowState> states(Resonance resonance) {
        double wanted = (double) resonance.radial() / resonance.polar();
        List<SlowState> states = new ArrayList<>();
        for (int i = 0; i < SAMPLES; i++) {
            boolean endsOnIt = i == SAMPLES - 1
                    && solution.trajectory().limit().reason() == StopReason.SUSTAINED_RESONANCE
                    && Math.abs(ratios[SAMPLES] - wanted) < ON_RESONANCE;
            if (endsOnIt) {
                states.add(solution.end());
            } else if (ratios[i] < wanted != ratios[i + 1] < wanted) {
                states.add(solution.trajectory()
                        .at(new BrentSolver(ACCURACY, Double.MIN_NORMAL, 0)
                                .solve(MAX_EVALUATIONS, s -> ratio(s) - wanted, progress(i), progress(i + 1))));
            }
        }
        return states;
    }

    private List<Crossing> list(Binary binary) {
        List<Crossing> crossings = new ArrayList<>();
        for (Trajectory.Passage passage : solution.trajectory().passages()) {
            if (passage.jump() instanceof ResonantJump jump) {
                ResonantJump.Outcome outcome = jump.outcome();
                crossings.add(crossing(jump.detuning(), passage.before(), outcome.phase(), outcome.change(), binary));
            }
        }
        List<Crossing> jumps = List.copyOf(crossings);
        for (Resonance resonance : ALWAYS) {
            Detuning detuning = detuning(resonance);
            for (SlowState state : states(resonance)) {
                Crossing found = crossing(detuning, state, detuning.phase(state), null, binary);
                if (jumps.stream().noneMatch(jump -> isPartOf(found, jump))) {
                    crossings.add(found);
                }
            }
        }
        crossings.sort(Comparator.comparingDouble(crossing -> Math.abs(crossing.seconds())));
        return List.copyOf(crossings);
    }

    private static boolean isPartOf(Crossing found, Crossing jump) {
        return found.resonance().equals(jump.resonance())
                && Math.abs(found.seconds() - jump.seconds()) < 2 * jump.durationSeconds();
    }

    private Crossing crossing(
            Detuning detuning, SlowState state, double phase, @Nullable Triple change, Binary binary) {
        Equations equations = solution.equations();
        Elements orbit = equations.elements(state);
        return new Crossing(
                detuning.resonance(),
                state.time() / binary.massRatio() * binary.timeUnit(),
                orbit.orbit(),
                MathUtils.normalizeAngle(phase, Math.PI),
                detuning.sweep(state).duration() * binary.timeUnit(),
                change == null ? null : ResonantTerms.continued(change, equations.sense(), orbit.sense()));
    }
}
