package org.kerrgrid.evolver;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.internal.resonance.JumpChoice;
import org.kerrgrid.evolver.internal.resonance.SolvedCoefficients;
import org.kerrgrid.geodesic.Resonance;

/**
 * The jumps of the actions at r–θ resonances, for {@link Evolver#withResonances}. By default they are made at 2:3, at 1:2
 * and wherever else they could move the phases by more than a tenth of the {@link Evolver#withPhaseTolerance phase
 * tolerance}. Each {@code with} method returns a changed copy. Instances are thread-safe and remember what they have solved,
 * so keep one for many inspirals.
 */
public final class ResonantJumps {
    private final SolvedCoefficients solved;
    private final boolean conservative;
    private final @Nullable List<Resonance> only;

    private ResonantJumps(SolvedCoefficients solved, boolean conservative, @Nullable List<Resonance> only) {
        this.solved = solved;
        this.conservative = conservative;
        this.only = only;
    }

    /** Jumps whose radiative terms are solved at each crossing, which takes a second or more. */
    public static ResonantJumps solved() {
        return new ResonantJumps(new SolvedCoefficients(), false, null);
    }

    /** Jumps at these resonances, however small, and at no others. */
    public ResonantJumps withRatios(Collection<Resonance> resonances) {
        return new ResonantJumps(
                solved, conservative, resonances.stream().distinct().toList());
    }

    /** Whether to include the conservative part, which is a few percent of a jump and takes far longer to solve. */
    public ResonantJumps withConservativePart(boolean included) {
        return new ResonantJumps(solved, included, only);
    }

    JumpChoice choice(double phaseTolerance, int threads) {
        return new JumpChoice(solved.with(conservative, threads), phaseTolerance, only);
    }
}
