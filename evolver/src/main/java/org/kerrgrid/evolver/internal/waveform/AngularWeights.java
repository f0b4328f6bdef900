package org.kerrgrid.evolver.internal.waveform;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.CombinatoricsUtils;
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
        Map<Integer, Complex[]> byDegree = new ConcurrentHashMap<>();
        return (j, m) -> byDegree.computeIfAbsent(
                        j,
                        unused -> IntStream.rangeClosed(-j, j)
                                .mapToObj(order -> new Complex(Math.cos(order * azimuth), Math.sin(order * azimuth))
                                        .multiply(turn)
                                        .multiply(harmonic(j, order, theta)))
                                .toArray(Complex[]::new))[j + m];
    }

    /**
     * ₋₂Y_jm(θ) = √((2j + 1)/4π) d_j, with Wigner's d_j = d^j_m2(θ) from its recurrence. {@code SphericalHarmonics} has more
     * digits, and takes longer than a short waveform. With s = max(|m|, 2) and r_j = √((j² − m²)(j² − 4))/j,
     *
     * <pre>
     * d_s = ± √binomial(2s, |m − 2|) sin^|m−2|(θ/2) cos^|m+2|(θ/2)          negative for odd m above 2
     * r_j+1 d_j+1 = (2j + 1)(cos θ − 2m/(j² + j)) d_j − r_j d_j−1
     * </pre>
     */
    private static double harmonic(int degree, int m, double theta) {
        int lowest = Math.max(Math.abs(m), 2);
        double d = Math.sqrt(CombinatoricsUtils.binomialCoefficientDouble(2 * lowest, Math.abs(m - 2)))
                * Math.pow(Math.sin(theta / 2), Math.abs(m - 2))
                * Math.pow(Math.sin((Math.PI - theta) / 2), Math.abs(m + 2))
                * (m > 2 && m % 2 != 0 ? -1 : 1);
        double cos = Math.cos(theta);
        double before = 0;
        for (double j = lowest; j < degree; j++) {
            double ratio = Math.sqrt(((j + 1) * (j + 1) - m * m) * ((j + 1) * (j + 1) - 4)) / (j + 1);
            double next = ((2 * j + 1) * (cos - 2 * m / (j * j + j)) * d - before) / ratio;
            before = ratio * d;
            d = next;
        }
        return Math.sqrt((2 * degree + 1) / (4 * Math.PI)) * d;
    }
}
