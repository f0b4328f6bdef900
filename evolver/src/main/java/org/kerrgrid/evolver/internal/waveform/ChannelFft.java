package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;

/**
 * The FFT Y[u] = Σ_c X[c] exp(−2πi cu/K) over the K channels of a frame. Hipparchus works out its factors afresh in each
 * call and sorts its input, and so took a third of the synthesis; this one has tables, and takes X[c] at its {@link #slot}.
 */
public final class ChannelFft {
    /** The cosine and sine of 2πi/K, by i. */
    final double[] cos;

    final double[] sin;

    private final int size;

    /** For transforms of a length L, at log₂ L: the cosine and sine of 2πu/4L, of twice that and of three times, by u. */
    private final double[][] turns;

    /** The transform for a power of two. */
    public ChannelFft(int size) {
        this.size = size;
        cos = new double[size];
        sin = new double[size];
        Arrays.setAll(cos, i -> Math.cos(2 * Math.PI * i / size));
        Arrays.setAll(sin, i -> Math.sin(2 * Math.PI * i / size));
        turns = new double[Math.max(0, Integer.numberOfTrailingZeros(size) - 1)][];
        for (int level = 0; level < turns.length; level++) {
            int stride = size >> (level + 2);
            turns[level] = new double[6 << level];
            Arrays.setAll(turns[level], i -> (i % 2 == 0 ? cos : sin)[i / 6 * stride * (1 + i % 6 / 2)]);
        }
    }

    /** Where X[c] goes, for any c modulo K: at c with its bits reversed. */
    public int slot(int channel) {
        return Integer.rotateLeft(Integer.reverse(channel), Integer.numberOfTrailingZeros(size)) & (size - 1);
    }

    /** Replaces X by Y. */
    public void transform(double[] re, double[] im) {
        int done = 1;
        if (Integer.numberOfTrailingZeros(size) % 2 == 1) {
            joinPairs(re);
            joinPairs(im);
            done = 2;
        }
        for (; done < size; done *= 4) {
            double[] factors = turns[Integer.numberOfTrailingZeros(done)];
            if (done == 1) {
                joinFirstFours(re, im);
                continue;
            }
            joinFours(re, im, done, factors);
        }
    }

    private static void joinPairs(double[] values) {
        for (int i = 0; i < values.length; i += 2) {
            double first = values[i];
            values[i] = first + values[i + 1];
            values[i + 1] = first - values[i + 1];
        }
    }

    /** {@link #joinFours} for L = 1, which needs no multiplication. */
    private static void joinFirstFours(double[] re, double[] im) {
        for (int a = 0; a < re.length; a += 4) {
            double sumRe = re[a] + re[a + 1];
            double sumIm = im[a] + im[a + 1];
            double restRe = re[a] - re[a + 1];
            double restIm = im[a] - im[a + 1];
            double laterSumRe = re[a + 2] + re[a + 3];
            double laterSumIm = im[a + 2] + im[a + 3];
            double laterRestRe = re[a + 2] - re[a + 3];
            double laterRestIm = im[a + 2] - im[a + 3];
            re[a] = sumRe + laterSumRe;
            im[a] = sumIm + laterSumIm;
            re[a + 1] = restRe + laterRestIm;
            im[a + 1] = restIm - laterRestRe;
            re[a + 2] = sumRe - laterSumRe;
            im[a + 2] = sumIm - laterSumIm;
            re[a + 3] = restRe - laterRestIm;
            im[a + 3] = restIm + laterRestRe;
        }
    }

    /**
     * Joins each four transforms of a length L into one of 4L. They are those of the terms 0, 2, 1 and
     * 3 modulo 4, and with w = exp(−2πiu/4L) their elements u enter as a, b = w²·, c = w· and d = w³·.
     */
    private static void joinFours(double[] re, double[] im, int length, double[] factors) {
        int mask = length - 1;
        for (int i = 0; i < re.length / 4; i++) {
            int u = i & mask;
            double cos1 = factors[6 * u];
            double sin1 = factors[6 * u + 1];
            double cos2 = factors[6 * u + 2];
            double sin2 = factors[6 * u + 3];
            double cos3 = factors[6 * u + 4];
            double sin3 = factors[6 * u + 5];
            int a = 4 * (i - u) + u;
            int b = a + length;
            int c = b + length;
            int d = c + length;
            double bRe = re[b] * cos2 + im[b] * sin2;
            double bIm = im[b] * cos2 - re[b] * sin2;
            double cRe = re[c] * cos1 + im[c] * sin1;
            double cIm = im[c] * cos1 - re[c] * sin1;
            double dRe = re[d] * cos3 + im[d] * sin3;
            double dIm = im[d] * cos3 - re[d] * sin3;
            double aRe = re[a];
            double aIm = im[a];
            re[a] = (aRe + bRe) + (cRe + dRe);
            im[a] = (aIm + bIm) + (cIm + dIm);
            re[b] = (aRe - bRe) + (cIm - dIm);
            im[b] = (aIm - bIm) - (cRe - dRe);
            re[c] = (aRe + bRe) - (cRe + dRe);
            im[c] = (aIm + bIm) - (cIm + dIm);
            re[d] = (aRe - bRe) - (cIm - dIm);
            im[d] = (aIm - bIm) + (cRe - dRe);
        }
    }
}
