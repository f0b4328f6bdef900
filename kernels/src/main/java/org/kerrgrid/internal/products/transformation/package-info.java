/**
 * The oscillating part of the averaging transformation (sections IV A and IV B of the paper). For a shift d = (d_n, d_k)
 * of frequency ω_d = d_n Ω_r + d_k Ω_θ, with sums over l, m and the source harmonic k′,
 *
 * <pre>
 * [H]_d = Σ H_{k′+d,k′}
 * J⁽¹⁾_{i,d} = Σ (k′ + d)_i H_{k′+d,k′} / ω_d
 * φ⁽¹⁾ⁱ_d = i (Σ ∂H_{k′+d,k′}/∂J_i − J⁽¹⁾_{j,d} ∂Ω^i/∂J_j) / ω_d
 * </pre>
 *
 * <p>∂/∂J acts on the orbit at which the field is taken, and not on its source or its frequency. The limit of the terms
 * at large l is fitted along with their tail.
 */
package org.kerrgrid.internal.products.transformation;
