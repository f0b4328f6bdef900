/**
 * The product {@code resonances}: the coefficients c_{i,d} = [∂H/∂φ^i]_d of an orbit on which ω_d = d_nΩ_r + d_kΩ_θ
 * vanishes, for the shift d and its multiples. H = −πĜ is the pseudo-Hamiltonian, k = (n, k, m) a harmonic of the orbit,
 * and the sums run over l, both signs of m, and k. The modes k and k + d share their frequency ω, and so
 *
 * <pre>
 * Re c_{i,d} = Σ (k + d/2)_i/ω · Re(Z_inf,k+d conj Z_inf,k + α Z_hor,k+d conj Z_hor,k)/(4πω²)
 * Im c_{i,d} = ½ d_i Re [H]_d          Re [H]_d = Σ_{l≥0} (Σ_{m,k} Re H_{k+d,k} − B_d)
 * </pre>
 *
 * Here α|Z_hor|²/(4πω²) is a mode's flux into the horizon, and B_d the Fourier mode of the particle's singular field.
 *
 * <p>The second line follows from Im c_{i,d} = Σ (k + d)_i Re H_{k+d,k}. At one frequency Re H is symmetric in its two
 * harmonics and the same for their mirror images, so the terms k and −k − d cancel in Σ (k + d/2)_i Re H_{k+d,k}. The
 * completion adds nothing: it leads to another Kerr metric, whose geodesics have no resonant terms.
 */
package org.kerrgrid.internal.products.resonances;
