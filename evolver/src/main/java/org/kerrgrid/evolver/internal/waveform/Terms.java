package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Triple;

/**
 * The terms D exp(−iΦ) and M exp(+iΦ) of a {@link HarmonicSum}, without its fade, at one time after another and for one
 * thread. It is quick while the times stay in one panel.
 */
public final class Terms {
    /** The terms by harmonic. Each move overwrites them. */
    public final double[] directRe;

    public final double[] directIm;
    public final double[] mirrorRe;
    public final double[] mirrorIm;

    /** exp(−iΦ) of each harmonic. */
    final double[] phaseRe;

    final double[] phaseIm;

    private final HarmonicSum sum;
    private final Harmonics harmonics;
    private final double[][] amplitudes;

    /** exp(−i · label · angle) for each of the three angles. */
    private final Powers radial;

    private final Powers polar;
    private final Powers azimuthal;

    /** The first harmonic of each run that shares m and the polar label, and then the number of all. */
    private final int[] runs;

    private int index = -1;
    private double tau;
    private @Nullable Quartic quartic;

    /** The powers of a number of modulus 1, for a range of exponents about 0. */
    private static final class Powers {
        final int zero;
        final double[] re;
        final double[] im;

        Powers(int[] labels) {
            zero = Arrays.stream(labels).map(Math::abs).max().orElse(0);
            re = new double[2 * zero + 1];
            im = new double[re.length];
            re[zero] = 1;
        }

        /** Becomes the powers of exp(−i · angle). */
        void set(double angle) {
            double cos = Math.cos(angle);
            double sin = -Math.sin(angle);
            for (int i = zero + 1; i < re.length; i++) {
                re[i] = re[i - 1] * cos - im[i - 1] * sin;
                im[i] = re[i - 1] * sin + im[i - 1] * cos;
                re[2 * zero - i] = re[i];
                im[2 * zero - i] = -im[i];
            }
        }
    }

    public Terms(HarmonicSum sum) {
        this.sum = sum;
        harmonics = sum.harmonics();
        int size = harmonics.size();
        amplitudes = new double[HarmonicSum.PARTS][size];
        directRe = amplitudes[0];
        directIm = amplitudes[1];
        mirrorRe = amplitudes[2];
        mirrorIm = amplitudes[3];
        phaseRe = new double[size];
        phaseIm = new double[size];
        radial = new Powers(harmonics.n);
        polar = new Powers(harmonics.polar);
        azimuthal = new Powers(harmonics.m);
        runs = IntStream.rangeClosed(0, size)
                .filter(h -> h == 0
                        || h == size
                        || harmonics.m[h] != harmonics.m[h - 1]
                        || harmonics.polar[h] != harmonics.polar[h - 1])
                .toArray();
    }

    public void moveTo(double seconds) {
        setFactors(seconds);
        multiplyFactors();
    }

    /** Writes the terms at the time of the last move with dD/dτ and dM/dτ for D and M, and returns dτ/dt. */
    public double slopes(double[][] to) {
        Objects.requireNonNull(quartic).slopes(tau, to);
        multiply(to[0], to[1], phaseRe, phaseIm);
        multiply(to[3], to[2], phaseRe, phaseIm);
        return 2 / sum.phases().panels().get(index).duration();
    }

    /** The first half of a move. The arrays of the terms then hold D and M, and the phases may still be changed. */
    void setFactors(double seconds) {
        int wanted = sum.phases().indexAt(seconds);
        if (quartic == null || wanted != index) {
            quartic = sum.amplitudes(wanted);
            index = wanted;
        }
        Panel panel = sum.phases().panels().get(wanted);
        tau = panel.tau(seconds);
        quartic.values(tau, amplitudes);
        Triple angles = panel.angles(tau);
        radial.set(angles.r());
        polar.set(angles.theta());
        azimuthal.set(angles.phi());
        setPhases();
    }

    private void setPhases() {
        int[] labels = harmonics.n;
        for (int run = 0; run + 1 < runs.length; run++) {
            int m = azimuthal.zero + harmonics.m[runs[run]];
            int k = polar.zero + harmonics.polar[runs[run]];
            double re = azimuthal.re[m] * polar.re[k] - azimuthal.im[m] * polar.im[k];
            double im = azimuthal.re[m] * polar.im[k] + azimuthal.im[m] * polar.re[k];
            for (int h = runs[run]; h < runs[run + 1]; h++) {
                int n = radial.zero + labels[h];
                phaseRe[h] = re * radial.re[n] - im * radial.im[n];
                phaseIm[h] = re * radial.im[n] + im * radial.re[n];
            }
        }
    }

    /** The second half. Exchanging the parts of M multiplies it by the conjugate. */
    void multiplyFactors() {
        multiply(directRe, directIm, phaseRe, phaseIm);
        multiply(mirrorIm, mirrorRe, phaseRe, phaseIm);
    }

    private static void multiply(double[] re, double[] im, double[] byRe, double[] byIm) {
        for (int i = 0; i < re.length; i++) {
            double a = re[i];
            double b = im[i];
            double c = byRe[i];
            double d = byIm[i];
            re[i] = a * c - b * d;
            im[i] = a * d + b * c;
        }
    }
}
