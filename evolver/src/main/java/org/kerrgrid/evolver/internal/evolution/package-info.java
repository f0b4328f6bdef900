/**
 * The evolution equations of section VII of arXiv:2507.08081, and their solution. The symbols are
 *
 * <pre>
 * q = μ/M     the mass ratio, with M the primary's initial mass and S its angular momentum
 * τ = qt/M    the slow time
 * φ^i, Ω^i    the phases, and the frequencies of the geodesic, for i = r, θ, φ
 * J̊_i         the canonical actions, which label an orbit in the gauge of fixed constants, fc
 * Ĵ_i         J̊_i + qδ_i, which label it in the gauge of fixed frequencies, ff; δ_i = ½ ∂⟨z₁⟩/∂Ω^i
 * F_i, G_i    the first-order and second-order rates of the actions
 * </pre>
 *
 * {@link org.kerrgrid.evolver.internal.evolution.Equations} is the one place where the equations are written. A {@link
 * org.kerrgrid.evolver.internal.evolution.Trajectory} integrates them up to a limit of its {@link
 * org.kerrgrid.evolver.internal.evolution.Ending}.
 */
package org.kerrgrid.evolver.internal.evolution;
