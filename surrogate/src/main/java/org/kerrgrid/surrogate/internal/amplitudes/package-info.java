/**
 * The amplitudes of the waves as smooth functions of the orbit.
 *
 * <p>The kernels give Teukolsky modes on spheroidal harmonics, S = Σ_j b_j ₋₂Y_jm, whose shape changes with the
 * frequency. A waveform needs them on the spherical harmonics ₋₂Y_jm, which do not change along an inspiral:
 *
 * <pre>
 * h_jm = (2μ/distance) Σ_kn A_jmkn exp −i(mφ^φ + kφ^θ + nφ^r)          A_jmkn = Σ_l b_j Z_inf/ω²
 * </pre>
 *
 * Here μ is the small mass, l the spheroidal and j the spherical degree, Z_inf the amplitude at infinity,
 * ω = mΩ_φ + kΩ_θ + nΩ_r the frequency and φ^i the three phases of the orbit.
 *
 * <p>Where x = cos ι changes sign, φ^φ and the label k jump although the orbit hardly changes. Everything in this package
 * is therefore written in the angle ψ and the labels of a {@link org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic},
 * which do not. {@link org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection} takes a solved mode to that form.
 *
 * <p>An {@link org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource} gives these amplitudes at any orbit that it
 * covers, and is all that the sum over modes knows of them. A correction of order q = μ/M belongs in a source that wraps
 * another and adds to its values.
 */
package org.kerrgrid.surrogate.internal.amplitudes;
