package org.kerrgrid.evolver;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.internal.resonance.JumpChoice;
import org.kerrgrid.evolver.internal.resonance.SolvedCoefficients;
import org.kerrgrid.evolver.internal.resonance.TabulatedCoefficients;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.surrogate.internal.Surrogate;
import org.kerrgrid.surrogate.internal.firstorder.ResonantSurface;

/**
 * The jumps of the actions at r–θ resonances, for {@link Evolver#withResonances}. By default they are made at 2:3, at 1:2
 * and wherever else they could move the phases by more than a tenth of the {@link Evolver#withPhaseTolerance phase
 * tolerance}. Each {@code with} method returns a changed copy. Instances are thread-safe and remember what they have solved,
 * so keep one for many inspirals.
 */
public final class ResonantJumps {
    private final Map<Resonance, ResonantSurface> table;
    private final SolvedCoefficients solved;
    private final boolean conservative;
    private final @Nullable List<Resonance> only;

    private ResonantJumps(
            Map<Resonance, ResonantSurface> table,
            SolvedCoefficients solved,
            boolean conservative,
            @Nullable List<Resonance> only) {
        this.table = table;
        this.solved = solved;
        this.conservative = conservative;
        this.only = only;
    }

    /** Jumps whose radiative terms are solved at each crossing, which takes a second or more. */
    public static ResonantJumps solved() {
        return new ResonantJumps(Map.of(), new SolvedCoefficients(), false, null);
    }

    /**
     * Jumps whose terms are interpolated in a grid's table {@code resonances}, with the conservative part if the table has it.
     * Whatever the grid lacks, which may be the whole table, is solved at the crossing.
     */
    public static ResonantJumps read(Snapshot snapshot) {
        return new ResonantJumps(
                Surrogate.covers(snapshot) ? Surrogate.of(snapshot).resonantSurfaces() : Map.of(),
                new SolvedCoefficients(),
                false,
                null);
    }

    /** Jumps at these resonances, however small, and at no others. */
    public ResonantJumps withRatios(Collection<Resonance> resonances) {
        return new ResonantJumps(
                table, solved, conservative, resonances.stream().distinct().toList());
    }

    /** Whether to solve the conservative part where no table has it. It is a few percent of a jump, and far more expensive. */
    public ResonantJumps withConservativePart(boolean included) {
        return new ResonantJumps(table, solved, included, only);
    }

    JumpChoice choice(double phaseTolerance, int threads) {
        return new JumpChoice(
                new TabulatedCoefficients(table, solved.with(conservative, threads), conservative),
                phaseTolerance,
                only);
    }
}
