package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;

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
 * evaluated once in 455 samples.
 */
final class FrameSum {
    private final FrameLayout layout;
    private final HarmonicSum sum;
    private final Terms terms;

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

    FrameSum(HarmonicSum sum, FrameLayout layout) {
        this.layout = layout;
        this.sum = sum;
        terms = new Terms(sum);
        channel = new int[sum.harmonics().size()];
        directSlot = new int[channel.length];
        mirrorSlot = new int[channel.length];
        re = new double[layout.channels];
        im = new double[layout.channels];
        sumRe = new double[layout.length / layout.channels][layout.channels];
        sumIm = new double[sumRe.length][layout.channels];
    }

    /**
     * Writes the sum at the times start + i · step into two arrays, for the i of one frame from the first on, but below an end.
     */
    void sum(double start, double step, int first, int end, double[] real, double[] imaginary) {
        int channels = layout.channels;
        if (channels > 1) {
            assignChannels(start + (first + (layout.length - 1) / 2.0) * step, step);
        }
        for (int block = 0; block < sumRe.length; block++) {
            Arrays.fill(sumRe[block], 0);
            Arrays.fill(sumIm[block], 0);
        }
        for (int q = 0; q < layout.nodes.length; q++) {
            terms.setFactors(start + ((double) first + layout.nodes[q]) * step);
            removeCarriers(layout.nodes[q]);
            terms.multiplyFactors();
            sumByChannel();
            layout.fft.transform(re, im);
            for (int block = 0; block < sumRe.length; block++) {
                addProduct(layout.lagrange[q][block], re, sumRe[block]);
                addProduct(layout.lagrange[q][block], im, sumIm[block]);
            }
        }
        for (int block = 0, at = first; block < sumRe.length && at < end; block++) {
            int count = Math.min(channels, end - at);
            System.arraycopy(sumRe[block], 0, real, at, count);
            System.arraycopy(sumIm[block], 0, imaginary, at, count);
            at += count;
        }
    }

    /** As the nodes are whole samples, channels K apart are the same, even where the step aliases a harmonic. */
    private void assignChannels(double middle, double step) {
        int channels = layout.channels;
        double[] nearest = sum.harmonics().dot(sum.phases().frequencies(middle).times(step * channels / (2 * Math.PI)));
        for (int h = 0; h < channel.length; h++) {
            channel[h] = (int) (Math.round(nearest[h]) & (channels - 1));
            directSlot[h] = layout.fft.slot(channel[h]);
            mirrorSlot[h] = layout.fft.slot(-channel[h]);
        }
    }

    /** Multiplies each exp(−iΦ) by exp(2πi c u/K) for the sample u of a node. */
    private void removeCarriers(int node) {
        int mask = layout.channels - 1;
        double[] phaseRe = terms.phaseRe;
        double[] phaseIm = terms.phaseIm;
        for (int h = 0; h < channel.length; h++) {
            int carrier = (channel[h] * node) & mask;
            double cos = layout.fft.cos[carrier];
            double sin = layout.fft.sin[carrier];
            double real = phaseRe[h];
            phaseRe[h] = real * cos - phaseIm[h] * sin;
            phaseIm[h] = real * sin + phaseIm[h] * cos;
        }
    }

    /** X_q. */
    private void sumByChannel() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
        for (int h = 0; h < channel.length; h++) {
            re[directSlot[h]] += terms.directRe[h];
            im[directSlot[h]] += terms.directIm[h];
            re[mirrorSlot[h]] += terms.mirrorRe[h];
            im[mirrorSlot[h]] += terms.mirrorIm[h];
        }
    }

    private static void addProduct(double[] factors, double[] terms, double[] sum) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += factors[i] * terms[i];
        }
    }
}
