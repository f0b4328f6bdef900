package org.kerrgrid.evolver.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;

/**
 * Sums the harmonics over one frame of samples at a time, on one thread. Over a frame each harmonic is narrow in
 * frequency, so it is a slow function times the carrier exp(−2πi cu/K) of the nearest channel c, where u counts the
 * samples. The slow functions are added up by channel at the few nodes u_q of a {@link FrameLayout} only:
 *
 * <pre>
 * X_q[c] = Σ D exp(−iΦ + 2πi c u_q/K) at u_q          z(u) = Σ_q L_q(u) Σ_c X_q[c] exp(−2πi cu/K)
 * </pre>
 *
 * The mirror M goes likewise into the channel −c. The sum over c is an FFT. In the longest frame, each harmonic is thus
 * evaluated once in 228 samples.
 */
final class FrameSum {
    private final FrameLayout layout;
    private final Timeline timeline;
    private final ModeSum.Cursor cursor;
    private final List<WaveHarmonic> harmonics;

    /** exp(−i · label · angle) for each of the three angles. */
    private final Powers radial;

    private final Powers polar;
    private final Powers azimuthal;

    /** The distinct pairs of m and the polar label, as harmonics with n = 0, and exp(−iΦ) of each. */
    private final List<WaveHarmonic> angular;

    private final double[] angularRe;
    private final double[] angularIm;

    /** The position of each harmonic in {@link #angular} and in {@link #radial}. */
    private final int[] angularIndex;

    private final int[] radialIndex;

    /** The channel c of each harmonic in the present frame, and the slots of c and −c. */
    private final int[] channel;

    private final int[] directSlot;
    private final int[] mirrorSlot;

    /** X_q, and then its FFT. */
    private final double[] re;

    private final double[] im;

    /** z(u), in blocks of K samples: the JIT vectorises loops over whole arrays only. */
    private final double[][] sumRe;

    private final double[][] sumIm;

    /** The powers of a number of modulus 1, for a range of exponents about 0. */
    private static final class Powers {
        final int zero;
        final double[] re;
        final double[] im;

        Powers(List<WaveHarmonic> harmonics, ToIntFunction<WaveHarmonic> label) {
            zero = harmonics.stream().mapToInt(label).map(Math::abs).max().orElse(0);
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

    FrameSum(ModeSum sum, FrameLayout layout) {
        this.layout = layout;
        timeline = sum.timeline();
        cursor = sum.cursor();
        harmonics = sum.harmonics();
        radial = new Powers(harmonics, WaveHarmonic::n);
        polar = new Powers(harmonics, WaveHarmonic::polar);
        azimuthal = new Powers(harmonics, WaveHarmonic::m);
        angular = new ArrayList<>();
        angularIndex = new int[harmonics.size()];
        for (int h = 0; h < angularIndex.length; h++) {
            WaveHarmonic pair =
                    new WaveHarmonic(harmonics.get(h).m(), harmonics.get(h).polar(), 0);
            if (h == 0 || !pair.equals(angular.get(angular.size() - 1))) {
                angular.add(pair);
            }
            angularIndex[h] = angular.size() - 1;
        }
        angularRe = new double[angular.size()];
        angularIm = new double[angular.size()];
        radialIndex = harmonics.stream().mapToInt(h -> radial.zero + h.n()).toArray();
        channel = new int[harmonics.size()];
        directSlot = new int[channel.length];
        mirrorSlot = new int[channel.length];
        re = new double[layout.channels];
        im = new double[layout.channels];
        sumRe = new double[layout.length / layout.channels][layout.channels];
        sumIm = new double[sumRe.length][layout.channels];
    }

    /**
     * Writes the sum at the times start + i · step into two arrays, for the i of one frame from the first on, as far as
     * the arrays reach.
     */
    void sum(double start, double step, int first, double[] real, double[] imaginary) {
        int channels = layout.channels;
        if (channels > 1) {
            assignChannels(start + (first + (layout.length - 1) / 2.0) * step, step);
        }
        for (int block = 0; block < sumRe.length; block++) {
            Arrays.fill(sumRe[block], 0);
            Arrays.fill(sumIm[block], 0);
        }
        for (int q = 0; q < layout.nodes.length; q++) {
            cursor.moveTo(start + ((double) first + layout.nodes[q]) * step);
            setAngles(cursor.angles());
            sumByChannel(layout.nodes[q]);
            layout.fft.transform(re, im);
            for (int block = 0; block < sumRe.length; block++) {
                addProduct(layout.lagrange[q][block], re, sumRe[block]);
                addProduct(layout.lagrange[q][block], im, sumIm[block]);
            }
        }
        for (int block = 0, at = first; block < sumRe.length && at < real.length; block++) {
            int count = Math.min(channels, real.length - at);
            System.arraycopy(sumRe[block], 0, real, at, count);
            System.arraycopy(sumIm[block], 0, imaginary, at, count);
            at += count;
        }
    }

    /** As the nodes are whole samples, channels K apart are the same, even where the step aliases a harmonic. */
    private void assignChannels(double middle, double step) {
        int channels = layout.channels;
        Triple perChannel = timeline.frequencies(middle).times(step * channels / (2 * Math.PI));
        for (int h = 0; h < channel.length; h++) {
            channel[h] = (int) (Math.round(harmonics.get(h).dot(perChannel)) & (channels - 1));
            directSlot[h] = layout.fft.slot(channel[h]);
            mirrorSlot[h] = layout.fft.slot(-channel[h]);
        }
    }

    private void setAngles(Triple angles) {
        radial.set(angles.r());
        polar.set(angles.theta());
        azimuthal.set(angles.phi());
        for (int i = 0; i < angularRe.length; i++) {
            int m = azimuthal.zero + angular.get(i).m();
            int k = polar.zero + angular.get(i).polar();
            angularRe[i] = azimuthal.re[m] * polar.re[k] - azimuthal.im[m] * polar.im[k];
            angularIm[i] = azimuthal.re[m] * polar.im[k] + azimuthal.im[m] * polar.re[k];
        }
    }

    /** The hot loop: X_q at the cursor's time, which is that of the node. */
    private void sumByChannel(int node) {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        double[] amplitudes = cursor.amplitudes();
        int mask = layout.channels - 1;
        for (int h = 0; h < channel.length; h++) {
            int n = radialIndex[h];
            int pair = angularIndex[h];
            double phaseRe = angularRe[pair] * radial.re[n] - angularIm[pair] * radial.im[n];
            double phaseIm = angularRe[pair] * radial.im[n] + angularIm[pair] * radial.re[n];
            int carrier = (channel[h] * node) & mask;
            double slowRe = phaseRe * layout.fft.cos[carrier] - phaseIm * layout.fft.sin[carrier];
            double slowIm = phaseRe * layout.fft.sin[carrier] + phaseIm * layout.fft.cos[carrier];
            double directRe = amplitudes[4 * h];
            double directIm = amplitudes[4 * h + 1];
            double mirrorRe = amplitudes[4 * h + 2];
            double mirrorIm = amplitudes[4 * h + 3];
            re[directSlot[h]] += directRe * slowRe - directIm * slowIm;
            im[directSlot[h]] += directRe * slowIm + directIm * slowRe;
            re[mirrorSlot[h]] += mirrorRe * slowRe + mirrorIm * slowIm;
            im[mirrorSlot[h]] += mirrorIm * slowRe - mirrorRe * slowIm;
        }
    }

    private static void addProduct(double[] factors, double[] terms, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factors[i] * terms[i];
        }
    }
}
