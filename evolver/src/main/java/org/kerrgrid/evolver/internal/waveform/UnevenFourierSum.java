package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sum S(ν) = Σ z_n exp(−2πi ν (n − N/2)) over N numbers at any ν, to about 10⁻¹⁰ of its largest value. This is the
 * non-uniform FFT with a Gaussian kernel: the z_n are divided by the kernel's own transform and padded to G = 2N, and the
 * FFT of that, Y_j, is smoothed,
 *
 * <pre>
 * S(ν) = Σ_j Y_j exp(−(νG − j)²/2σ²)/√(2πσ²)
 * </pre>
 */
final class UnevenFourierSum {
    /** σ². Aliases in time are damped by exp(−π²σ²). */
    private static final double VARIANCE = 2.33;

    /** The Y_j on either side of νG beyond which the kernel is as small as those aliases. */
    private static final int REACH = 11;

    /** exp(−i²/2σ²)/√(2πσ²) for i from 1 − REACH to REACH. */
    private static final double[] KERNEL = new double[2 * REACH];

    static {
        Arrays.setAll(
                KERNEL,
                i -> Math.exp(-Math.pow(i + 1 - REACH, 2) / (2 * VARIANCE)) / Math.sqrt(2 * Math.PI * VARIANCE));
    }

    private final double[] re;
    private final double[] im;

    /** The sum of N numbers, N being a power of two. Those past the end of the arrays are zero. */
    UnevenFourierSum(int length, double[] real, double[] imaginary) {
        int size = 2 * length;
        double[][] padded = new double[2][size];
        IntStream.range(0, real.length).parallel().forEach(n -> {
            double time = (double) (n - length / 2) / size;
            double factor = Math.exp(2 * Math.PI * Math.PI * VARIANCE * time * time);
            padded[0][(n - length / 2) & (size - 1)] = factor * real[n];
            padded[1][(n - length / 2) & (size - 1)] = factor * imaginary[n];
        });
        double[][] transform = Fft.forward(padded);
        re = transform[0];
        im = transform[1];
    }

    /** Writes the real and the imaginary parts of S at ν and at −ν cycles a sample, |ν| ≤ 1. */
    void atBoth(double cycles, double[] to) {
        int mask = re.length - 1;
        int below = (int) Math.floor(cycles * re.length);
        double offset = cycles * re.length - below;
        // exp(−(i − offset)²/2σ²) is the kernel at i times a geometric series in i.
        double ratio = Math.exp(offset / VARIANCE);
        double factor = Math.exp(offset * (2 * (1 - REACH) - offset) / (2 * VARIANCE));
        double upRe = 0;
        double upIm = 0;
        double downRe = 0;
        double downIm = 0;
        for (int i = 0; i < KERNEL.length; i++) {
            int j = below + i + 1 - REACH;
            double weight = factor * KERNEL[i];
            upRe += weight * re[j & mask];
            upIm += weight * im[j & mask];
            downRe += weight * re[-j & mask];
            downIm += weight * im[-j & mask];
            factor *= ratio;
        }
        to[0] = upRe;
        to[1] = upIm;
        to[2] = downRe;
        to[3] = downIm;
    }
}
