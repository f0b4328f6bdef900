/**
 * Bound geodesics. An {@link org.kerrgrid.geodesic.Orbit} is r = p/(1 + e cos ψ) and cos θ = √(1 − x²) cos χ, with
 * semi-latus rectum p, eccentricity e, and x the cosine of the inclination. Its {@link org.kerrgrid.geodesic.Geodesic}
 * holds the constants E, L and Q, the frequencies Ω^i, and the actions J_r = ∮ p_r dr/2π, J_θ = ∮ p_θ dθ/2π and J_φ = L.
 */
package org.kerrgrid.geodesic;
