/**
 * The oscillating part of the averaging transformation of section IV A of arXiv:2507.08081, interpolated over a grid. The
 * corrections J⁽¹⁾_i of the actions and φ⁽¹⁾ⁱ of the angles are sums over shifts d = (d_n, d_k) of terms in
 * cos ψ and sin ψ, where ψ = d_n φ^r + d_k φ^θ advances at the frequency ω_d = d_n Ω^r + d_k Ω^θ.
 *
 * <p>{@link org.kerrgrid.evolver.internal.osculation.TransformationField} gives them for the particle's trajectory. Products
 * of two oscillations have a mean, which {@link org.kerrgrid.evolver.internal.osculation.PoissonBracket} gives for the
 * second-order rates.
 */
package org.kerrgrid.evolver.internal.osculation;
