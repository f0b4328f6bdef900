/**
 * The table of amplitudes Z and couplings b_j, from which waveforms are made:
 * h₊ − ih× = (2μ/distance) Σ (Z_inf/ω²) S(θ) e^{imφ} e^{−i(nφ^r + kφ^θ + mφ^φ)}, with φ^i the phases of the orbit.
 */
package org.kerrgrid.internal.products.amplitudes;
