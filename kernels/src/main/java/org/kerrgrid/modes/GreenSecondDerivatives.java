package org.kerrgrid.modes;

import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * The second derivatives of an element Ĝ_kk′(ω, J, J′) that the pseudo-Hamiltonian needs at subleading order, when the
 * source evolves. J′ are the actions of the source's orbit and J those of the orbit on which the field is taken. Each
 * derivative holds the other arguments fixed, and is taken at J = J′ and at the frequency of the source harmonic k′.
 *
 * @param byOmegaTwice ∂²Ĝ/∂ω²
 * @param byOmegaAndActionR ∂²Ĝ/∂ω∂J′_r; null at e = 0
 * @param byOmegaAndActionTheta ∂²Ĝ/∂ω∂J′_θ; null at x = ±1
 * @param byOmegaAndActionPhi ∂²Ĝ/∂ω∂J′_φ
 */
public record GreenSecondDerivatives(
        Complex byOmegaTwice,
        @Nullable Complex byOmegaAndActionR,
        @Nullable Complex byOmegaAndActionTheta,
        Complex byOmegaAndActionPhi) {}
