/**
 * The mean shift of the actions, ⟨J⁽¹⁾_i⟩ = Σ_l (y_l − B_i), with y_l = (π/2) Σ_{m,k,n} k_i ∂_ω Re Ĝ_kk and
 * (k_r, k_θ, k_φ) = (n, k, m). It is the solution, in section IV D of the paper, of the condition that makes the averaged
 * actions canonical. The completion adds nothing to it.
 */
package org.kerrgrid.internal.products.actionshift;
