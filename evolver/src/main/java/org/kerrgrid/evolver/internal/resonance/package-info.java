/**
 * The passage of an inspiral through r–θ resonances. Near the one with the shift d, the phase Φ = d·φ turns slowly, at the
 * detuning ω = dΦ/dt, and the terms that depend on it do not average out:
 *
 * <pre>
 * dJ_i/dt = q (F_i + f_i(Φ))          f_i(Φ) = −Σ_{s≠0} c_{i,sd} exp(isΦ)
 * </pre>
 *
 * They act for a time T = √(2π/|ω̇|), where ω̇ is the rate at which the mean inspiral changes ω. T is of the order 1/√q and
 * so far shorter than the inspiral, for which the passage is a jump of the actions.
 *
 * <p>{@link org.kerrgrid.surrogate.internal.firstorder.ResonantTerms} is f, and a {@link
 * org.kerrgrid.evolver.internal.resonance.CoefficientSource} solves or interpolates it. {@link
 * org.kerrgrid.evolver.internal.resonance.PassageIntegral} gives the size of the jump, {@link
 * org.kerrgrid.evolver.internal.resonance.ResonantJump} places it on the trajectory, and {@link
 * org.kerrgrid.evolver.internal.resonance.JumpChoice} decides which resonances matter.
 */
package org.kerrgrid.evolver.internal.resonance;
