package org.kerrgrid.evolver.internal.resonance;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.ArithmeticUtils;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.internal.evolution.Jump;
import org.kerrgrid.evolver.internal.evolution.SlowState;
import org.kerrgrid.evolver.internal.evolution.Solution;
import org.kerrgrid.evolver.internal.resonance.CoefficientSource.Allowance;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.internal.resonance.ResonantSurfaces;

/**
 * Chooses the resonances at which an inspiral jumps: 2:3, 1:2 and every other that it crosses and whose rough terms could
 * move its phases by a part of the tolerance. The terms fall with d_n and with |d_k|, so a resonance is not looked at once
 * one of no higher order in both has proved too weak.
 *
 * @param tolerance of the phases, in radians
 * @param only the resonances to take whatever their size, and no others; null for the choice above
 */
public record JumpChoice(
        CoefficientSource source,
        double tolerance,
        @Nullable List<Resonance> only) {

    /** The share of the tolerance that one resonance may use, by the error of its terms or by being left out. */
    private static final double SHARE = 0.1;

    private static final List<Resonance> PRINCIPAL = List.of(new Resonance(2, 3), new Resonance(1, 2));

    /** All resonances, by d_n and then |d_k|. */
    private static final List<Resonance> CANDIDATES = candidates();

    private static List<Resonance> candidates() {
        List<Resonance> all = new ArrayList<>();
        for (int radialShift = 3; radialShift <= Resonance.MAX_ORDER; radialShift++) {
            for (int half = 1; 2 * half < radialShift; half++) {
                if (ArithmeticUtils.gcd(half, radialShift) == 1) {
                    all.add(new Resonance(2 * half, radialShift));
                }
            }
        }
        return List.copyOf(all);
    }

    /** The inspiral with jumps that starts and ends as one without them does. */
    public Solution applyTo(Solution mean, Triple initialPhases) {
        if (!ResonantSurfaces.couples(mean.equations().start())) {
            return mean;
        }
        Crossings crossings = new Crossings(mean, initialPhases);
        List<Jump> jumps = (only == null ? chosen(crossings) : only)
                .stream()
                        .<Jump>map(
                                resonance -> new ResonantJump(crossings.detuning(resonance), source, SHARE * tolerance))
                        .toList();
        return new Solution(mean.equations(), mean.trajectory().again(mean.equations(), jumps));
    }

    private List<Resonance> chosen(Crossings crossings) {
        List<Resonance> chosen = new ArrayList<>(PRINCIPAL);
        List<Resonance> weak = new ArrayList<>();
        for (Resonance candidate : CANDIDATES) {
            if (weak.stream().anyMatch(lower -> lower.polarShift() >= candidate.polarShift())) {
                continue;
            }
            List<SlowState> states = crossings.states(candidate);
            if (states.isEmpty()) {
                continue;
            }
            Detuning detuning = crossings.detuning(candidate);
            Allowance allowed = detuning.allowance(states.get(0), SHARE * tolerance);
            double size = source.roughly(candidate, detuning.equations().elements(states.get(0)), allowed)
                    .size();
            if (size <= allowed.absolute()) {
                weak.add(candidate);
            } else if (!chosen.contains(candidate)) {
                chosen.add(candidate);
            }
        }
        return chosen;
    }
}
