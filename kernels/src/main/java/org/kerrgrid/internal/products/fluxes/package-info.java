/**
 * The fluxes and the rates of the actions. Each mode carries the energy fluxes
 *
 * <pre>
 * F_inf = |Z_inf|²/4πω²        F_hor = α |Z_hor|²/4πω²
 * </pre>
 *
 * <p>where α is the absorption factor of the horizon. With (k_r, k_θ, k_φ) = (n, k, m),
 *
 * <pre>
 * dJ_i/dt = −q Σ (k_i/ω)(F_inf + F_hor)
 * dQ/dt = 2 (Υ_θ dJ_θ/dt − a²E⟨z²⟩ dE/dt + L⟨cot²θ⟩ dL/dt)
 * </pre>
 */
package org.kerrgrid.internal.products.fluxes;
