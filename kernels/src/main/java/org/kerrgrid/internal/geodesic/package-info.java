/**
 * Step 1: the geodesic, and the nodes on which it is sampled. With z = cos θ, and a dot for the derivative by Mino time λ,
 *
 * <pre>
 * Δ = r² − 2r + a²     Σ = r² + a²z²     P = E(r² + a²) − aL
 * ṙ² = P² − Δ(r² + (L − aE)² + Q)        θ̇² = Q − z²(a²(1 − E²) + L²/sin²θ)
 * ṫ = (r² + a²)P/Δ + a(L − aE sin²θ)     φ̇ = a(P/Δ − E) + L/sin²θ
 * </pre>
 *
 * <p>The Mino angles q_r and q_θ grow uniformly with λ, at the rates Υ_r and Υ_θ, from periapsis and from the northernmost
 * point. ⟨·⟩ is the average over both, Γ = ⟨ṫ⟩, and Ω^i = Υ_i/Γ. Δt and Δφ are the oscillating parts of t and φ; each is a
 * radial plus a polar function. The horizons are at r± = 1 ± √(1 − a²).
 */
package org.kerrgrid.internal.geodesic;
