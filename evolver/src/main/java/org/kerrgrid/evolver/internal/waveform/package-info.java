/**
 * The sum of modes along an inspiral, in time and in frequency.
 *
 * <p>A signal is a sum Σ w_jm h_jm of the spherical modes of {@link org.kerrgrid.evolver.internal.amplitudes}, with the
 * {@link org.kerrgrid.evolver.internal.waveform.AngularWeights} w_jm. Modes that differ only in their degree j share a
 * phase Φ = nφ^r + polar φ^θ + mψ, so the signal is a sum over harmonics,
 *
 * <pre>
 * z(t) = Σ D exp(−iΦ) + M exp(+iΦ)          D = Σ_j s w_jm A_j          M = Σ_j s w_j,−m (−1)^(j+k) conj A_j
 * </pre>
 *
 * D is the direct amplitude, M that of the mirror, and s the strength, from 0 to 1, with which a mode is chosen.
 *
 * <table>
 * <caption>The steps</caption>
 * <tr><td>{@code Track}<td>the orbit and its three angles along the inspiral
 * <tr><td>{@code Timeline}, {@code Phases}, {@code Panel}<td>the same as polynomials in time
 * <tr><td>{@code ModeChoice}<td>the modes and their strengths
 * <tr><td>{@code ModeSum}, {@code Quartic}<td>D and M on each panel
 * <tr><td>{@code HarmonicSum}, {@code Terms}<td>any signal of this form, and its terms at one time
 * <tr><td>{@code Synthesis}, {@code FramePlan}, {@code FrameLayout}, {@code FrameSum}, {@code ChannelFft}<td>z at evenly spaced times, by FFT
 * <tr><td>{@code SignalTransform}, {@code UnevenFourierSum}, {@code EndCorrection}, {@code Fft}<td>its Fourier transform
 * </table>
 *
 * All of it is in double precision, and every choice that can jump with the parameters, such as the length of an FFT,
 * changes z by about 10⁻⁹ at most. That is what lets finite differences of a waveform converge.
 */
package org.kerrgrid.evolver.internal.waveform;
