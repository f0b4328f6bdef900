/**
 * Step 4: the source integrals of a mode, and what follows from them. For a radial solution R and the harmonic
 * k = (n, k, m) of the orbit, whose frequency is ω_k = mΩ_φ + kΩ_θ + nΩ_r,
 *
 * <pre>
 * A_k[R] = ⟨ F[R] exp i(n q_r + k q_θ + ω_k Δt − m Δφ) ⟩ / Γ
 * Z_inf = 2π A[R_in]/W        Z_hor = 2π A[R_up]/W
 * Ĝ_kk′ = −8 (A_k[R_up] A_k′[R_in] + A_k[R_in] A_k′[R_up]) / (W ((−1)^{l+m+k′} D + 12iω))
 * </pre>
 *
 * <p>F is the particle's Teukolsky source, written out in {@link org.kerrgrid.internal.source.PolarQuadrature}, and D the
 * Teukolsky–Starobinsky constant. Ĝ_kk′ is the mode of the Green's function between the field harmonic k and the source
 * harmonic k′, at the frequency of k′ (section IV B of the paper). The modes of one (l, m) are a family.
 */
package org.kerrgrid.internal.source;
