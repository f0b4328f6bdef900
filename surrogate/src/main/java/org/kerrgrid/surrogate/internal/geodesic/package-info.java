/**
 * Kerr geodesics with exact derivatives, quick enough for the right-hand side of the evolution equations. The kernels
 * have the same geodesic in extended precision and without derivatives; docs/architecture.md gives the ratio of speeds.
 *
 * <p>Units are G = c = M = 1, and a is the spin. An orbit is r = p/(1 + e cos ψ), cos θ = √(1 − x²) cos χ, with energy E,
 * axial angular momentum L and Carter constant Q. A dot is d/dλ, with λ Mino's time, and
 *
 * <pre>
 * Δ = r² − 2r + a²     P = E(r² + a²) − aL     ṙ² = P² − Δ(r² + (L − aE)² + Q)
 * J_r = (1/2π)∮ ṙ dr/Δ     J_θ = (1/2π)∮ θ̇ dθ     J_φ = L     Ω^i = ∂E/∂J_i
 * </pre>
 *
 * are the actions J_i and the frequencies Ω^i. Everything is a function of e² and not of e, which keeps it regular on
 * circular orbits. The <i>sense</i> s of an orbit is the sign of x, with +1 at x = 0.
 */
package org.kerrgrid.surrogate.internal.geodesic;
