package org.kerrgrid.evolver.internal.resonance;

import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.Jump;
import org.kerrgrid.evolver.internal.evolution.SlowState;
import org.kerrgrid.evolver.internal.evolution.Solution;
import org.kerrgrid.evolver.internal.evolution.Trajectory;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;

/**
 * The error of the final phases of an inspiral with jumps. An error in the phase at a crossing changes the jump, which
 * multiplies the error, up to the whole effect of that jump. That is not linear, so the inspiral is run again for each
 * independent error of the first-order data and of the resonant terms.
 */
public final class JumpErrors {
    private JumpErrors() {}

    /** The root sum of squares of the changes, in radians; 0 if there was no jump. */
    public static double of(Solution solution) {
        List<ResonantJump> jumps = solution.trajectory().passages().stream()
                .map(passage -> (ResonantJump) passage.jump())
                .toList();
        if (jumps.isEmpty()) {
            return 0;
        }
        Equations base = solution.equations();
        // The unchanged run is repeated too, so that the way of repeating it cancels.
        Trajectory plain = solution.trajectory().again(base, same(jumps, base));
        double error = 0;
        for (FirstOrderData data : base.data().variants()) {
            Equations other = base.on(data);
            error = Math.hypot(error, dephasing(base, plain, plain.again(other, same(jumps, other))));
        }
        for (int i = 0; i < jumps.size(); i++) {
            for (ResonantTerms terms : jumps.get(i).outcome().terms().variants()) {
                List<Jump> changed = same(jumps, base);
                changed.set(i, jumps.get(i).with(base, terms));
                error = Math.hypot(error, dephasing(base, plain, plain.again(base, changed)));
            }
        }
        return error;
    }

    private static List<Jump> same(List<ResonantJump> jumps, Equations equations) {
        List<Jump> same = new ArrayList<>();
        jumps.forEach(jump -> same.add(jump.with(equations, jump.outcome().terms())));
        return same;
    }

    /** Runs that both end at a p or a margin are compared there, and others at the last time that both reach. */
    private static double dephasing(Equations equations, Trajectory first, Trajectory second) {
        SlowState one = first.at(first.length());
        SlowState other = second.at(second.length());
        StopReason reason = first.limit().reason();
        if (reason != second.limit().reason() || !(reason == StopReason.STOP_P || reason == StopReason.SEPARATRIX)) {
            double time = Math.min(Math.abs(one.time()), Math.abs(other.time()));
            one = first.at(first.progressWhere(state -> time - Math.abs(state.time())));
            other = second.at(second.progressWhere(state -> time - Math.abs(state.time())));
        }
        return equations.largestPhase(other.plus(-1, one), one);
    }
}
