package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;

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
        re = new double[size];
        im = new double[size];
        for (int n = 0; n < real.length; n++) {
            double time = (double) (n - length / 2) / size;
            double factor = Math.exp(2 * Math.PI * Math.PI * VARIANCE * time * time);
            re[(n - length / 2) & (size - 1)] = factor * real[n];
            im[(n - length / 2) & (size - 1)] = factor * imaginary[n];
        }
        FastFourierTransformer.transformInPlace(
                new double[][] {re, im}, DftNormalization.STANDARD, TransformType.FORWARD);
    }

    /** S at ν cycles a sample, |ν| ≤ 1. */
    Complex at(double cycles) {
        int below = (int) Math.floor(cycles * re.length);
        double offset = cycles * re.length - below;
        // exp(−(i − offset)²/2σ²) is the kernel at i times a geometric series in i.
        double ratio = Math.exp(offset / VARIANCE);
        double factor = Math.exp(offset * (2 * (1 - REACH) - offset) / (2 * VARIANCE));
        double sumRe = 0;
        double sumIm = 0;
        for (int i = 0; i < KERNEL.length; i++) {
            int j = (below + i + 1 - REACH) & (re.length - 1);
            sumRe += factor * KERNEL[i] * re[j];
            sumIm += factor * KERNEL[i] * im[j];
            factor *= ratio;
        }
        return new Complex(sumRe, sumIm);
    }
}
