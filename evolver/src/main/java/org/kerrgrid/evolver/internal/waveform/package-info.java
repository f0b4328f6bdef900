/**
 * The sum over modes, h_jm = (2μ/distance) Σ_kn A_jmkn exp −i(mφ^φ + kφ^θ + nφ^r). Here μ is the small body's mass, φ^i
 * are the phases of the inspiral, j is the degree of a spherical harmonic, and the amplitudes A are functions of the orbit.
 */
package org.kerrgrid.evolver.internal.waveform;
