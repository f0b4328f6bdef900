package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;

/**
 * The FFT Y[u] = Σ_c X[c] exp(−2πi cu/K) over the K channels of a frame. Hipparchus works out its factors afresh in each
 * call and sorts its input, and so took a third of the synthesis; this one has tables, and takes X[c] at its {@link #slot}.
 */
final class ChannelFft {
    /** The cosine and sine of 2πi/K, by i. */
    final double[] cos;

    final double[] sin;

    private final int size;

    /** The transform for a power of two. */
    ChannelFft(int size) {
        this.size = size;
        cos = new double[size];
        sin = new double[size];
        Arrays.setAll(cos, i -> Math.cos(2 * Math.PI * i / size));
        Arrays.setAll(sin, i -> Math.sin(2 * Math.PI * i / size));
    }

    /** Where X[c] goes, for any c modulo K: at c with its bits reversed. */
    int slot(int channel) {
        return Integer.rotateLeft(Integer.reverse(channel), Integer.numberOfTrailingZeros(size)) & (size - 1);
    }

    /** Replaces X by Y. */
    void transform(double[] re, double[] im) {
        int done = 1;
        if (Integer.numberOfTrailingZeros(size) % 2 == 1) {
            joinPairs(re);
            joinPairs(im);
            done = 2;
        }
        for (; done < size; done *= 4) {
            for (int u = 0; u < done; u++) {
                joinFours(re, im, done, u);
            }
        }
    }

    private static void joinPairs(double[] values) {
        for (int i = 0; i < values.length; i += 2) {
            double first = values[i];
            values[i] = first + values[i + 1];
            values[i + 1] = first - values[i + 1];
        }
    }

    /**
     * Joins each four transforms of a length L into one of 4L, at their element u. They are those of the terms 0, 2, 1 and
     * 3 modulo 4, and with w = exp(−2πiu/4L) they enter as a, b = w²·, c = w· and d = w³·.
     */
    private void joinFours(double[] re, double[] im, int length, int u) {
        int turn = u * (size / (4 * length));
        double cos1 = cos[turn];
        double sin1 = sin[turn];
        double cos2 = cos[2 * turn];
        double sin2 = sin[2 * turn];
        double cos3 = cos[3 * turn];
        double sin3 = sin[3 * turn];
        for (int a = u; a < size; a += 4 * length) {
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
