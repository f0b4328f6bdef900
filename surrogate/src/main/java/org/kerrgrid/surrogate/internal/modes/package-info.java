/**
 * The amplitudes of a self-chosen grid or a pack, fitted on patches.
 *
 * <p>They are interpolated in the frame that turns with the plane of the orbit. With j the spherical degree, and the labels
 * m, polar and n of a {@link org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic}, the amplitudes A in the frame of the spin are
 *
 * <pre>
 * A_{j m polar n} = Σ_m′ d^j_{m m′}(−ι) B_{j m′ polar n}
 * </pre>
 *
 * where d is Wigner's matrix. Only the spin across the orbit, a sin ι, gives a B with m′ ≠ polar. Each B is therefore a power of
 * that, times e if n ≠ 0, times a smooth function of ax, a² sin²ι, p and e. In this form a waveform is exactly a rotated
 * equatorial one at a = 0, has no modes with k ≠ 0 at x = ±1, and has none with n ≠ 0 at e = 0.
 */
package org.kerrgrid.surrogate.internal.modes;
