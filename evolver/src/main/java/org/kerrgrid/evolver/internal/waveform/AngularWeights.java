package org.kerrgrid.evolver.internal.waveform;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.complex.Complex;
import org.kerrgrid.harmonics.SphericalHarmonics;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;

/** The weights w_jm that make a signal Σ w_jm h_jm of the spherical modes. */
public interface AngularWeights {
    /** w_jm, for m of either sign. */
    Complex of(int j, int m);

    /** The factor of a mode's amplitude A. */
    default Complex direct(SphericalMode mode) {
        return of(mode.degree(), mode.harmonic().m());
    }

    /** The factor of conj A, which is the mode's mirror. */
    default Complex mirror(SphericalMode mode) {
        return of(mode.degree(), -mode.harmonic().m()).multiply(mode.mirrorSign());
    }

    /** The mean square of a mode and its mirror in the signal, over |A|². */
    default double power(SphericalMode mode) {
        return square(of(mode.degree(), mode.harmonic().m()))
                + square(of(mode.degree(), -mode.harmonic().m()));
    }

    private static double square(Complex z) {
        return z.getReal() * z.getReal() + z.getImaginary() * z.getImaginary();
    }

    /** The weights of one h_jm alone. */
    static AngularWeights multipole(int degree, int order) {
        return (j, m) -> j == degree && m == order ? Complex.ONE : Complex.ZERO;
    }

    /** The weights ₋₂Y_jm(θ, φ) of h₊ − ih×, times a factor that turns the axes of polarisation. */
    static AngularWeights towards(double theta, double phi, Complex turn) {
        double azimuth = Math.IEEEremainder(phi, 2 * Math.PI);
        Map<Integer, Complex> known = new ConcurrentHashMap<>();
        return (j, m) -> known.computeIfAbsent(
                j * (j + 1) + m,
                key -> new Complex(Math.cos(m * azimuth), Math.sin(m * azimuth))
                        .multiply(turn)
                        .multiply(SphericalHarmonics.value(-2, j, m, theta)));
    }
}
