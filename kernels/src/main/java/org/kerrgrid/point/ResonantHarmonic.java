package org.kerrgrid.point;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;

/**
 * One harmonic s of the terms that do not average out on a resonance with the shift d and the phase Φ = d·φ:
 *
 * <pre>
 * dJ_i/dt = qF_i − q Σ_{s≥1} 2 (Re c_{i,sd} cos sΦ − Im c_{i,sd} sin sΦ)
 * </pre>
 *
 * @param harmonic s, from 1
 * @param radiative Re c_{i,sd}
 * @param hamiltonian Re [H]_{sd}, the mode of the regularised pseudo-Hamiltonian; null if it was not asked for
 */
public record ResonantHarmonic(
        Resonance resonance,
        int harmonic,
        TripleEstimate radiative,
        @Nullable Estimate hamiltonian) implements Serializable {

    /** The conservative part, Im c_{i,sd} = ½ s d_i Re [H]_{sd}; null if it was not asked for. */
    public @Nullable TripleEstimate conservative() {
        if (hamiltonian == null) {
            return null;
        }
        Triple half = resonance.shift().times(harmonic / 2.0);
        // Adding zero turns −0 into 0.
        return new TripleEstimate(half.times(hamiltonian.value()).plus(Triple.ZERO), half.r() * hamiltonian.error());
    }
}
