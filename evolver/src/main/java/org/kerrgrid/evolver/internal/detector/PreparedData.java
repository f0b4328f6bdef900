package org.kerrgrid.evolver.internal.detector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.kerrgrid.evolver.internal.waveform.Fft;
import org.kerrgrid.evolver.internal.waveform.HarmonicSum;
import org.kerrgrid.evolver.internal.waveform.SmoothStep;
import org.kerrgrid.evolver.internal.waveform.Synthesis;

/**
 * One complex series of N samples, ready to be compared with many signals. With capitals for FFTs, the product is
 *
 * <pre>
 * ⟨a, b⟩ = (2 step/N) Re Σ_k conj(A_k) B_k/S(|f_k|) = Re Σ conj(a_n) r(n − n′) b_n′
 * </pre>
 *
 * which is the usual one summed over the real and the imaginary part. Then −½⟨d − z, d − z⟩ is −½⟨d, d⟩, which is known,
 * plus the {@link Correlation} ⟨d, z⟩, less ½⟨z, z⟩.
 *
 * <p>The abrupt ends of a signal spread power over all frequencies, which no sum over harmonics describes. So a window V
 * falls smoothly from 1 at each end to 0 some thousand samples in. ⟨Vz, Vz⟩ is worked out from those samples, and the
 * {@link HarmonicPower} under 1 − V² is added. As V is slow, the two add up to ⟨z, z⟩.
 */
public final class PreparedData {
    /** The samples at either end. */
    private static final int END = 8192;

    /** Those over which V is 1. */
    private static final int FLAT = END / 4;

    /** A signal of no more samples than this is sampled whole. */
    private static final int SHORT = 4 * END;

    private static final double[] WINDOW =
            IntStream.range(0, END).mapToDouble(PreparedData::window).toArray();

    private final SampleRange all;
    private final double dataPower;

    /** r, which is even and has the period N. */
    private final double[] kernel;

    private final double[][] endKernel;
    private final Correlation correlation;
    private final HarmonicPower power;

    /**
     * Prepares the real and the imaginary parts of the samples of a range from 0.
     *
     * @param sensitivity 1/S as a function of hertz
     */
    public PreparedData(double[][] data, SampleRange all, DoubleUnaryOperator sensitivity) {
        this.all = all;
        int size = all.size();
        double[] weights = weights(size, all.step(), sensitivity);
        double[][] spectrum = Fft.forward(Fft.padded(data, size));
        dataPower = IntStream.range(0, size)
                .mapToDouble(k -> weights[k] * (spectrum[0][k] * spectrum[0][k] + spectrum[1][k] * spectrum[1][k]))
                .sum();
        double[][] complexWeights = {weights, new double[size]};
        correlation = new Correlation(Fft.backward(Fft.multiply(spectrum, complexWeights)));
        kernel = Fft.backward(complexWeights)[0];
        endKernel = kernelTransform(0, 2 * END);
        power = new HarmonicPower(all.step(), sensitivity);
    }

    /** V at a number of samples from an end. */
    private static double window(double fromEnd) {
        return Math.sin(Math.PI / 2 * SmoothStep.at((END - fromEnd) / (END - FLAT)));
    }

    /** 2 step/(N S) at the frequencies of an FFT. */
    static double[] weights(int size, double step, DoubleUnaryOperator sensitivity) {
        double[] weights = new double[size];
        Arrays.setAll(
                weights, k -> 2 * step / size * sensitivity.applyAsDouble(Math.min(k, size - k) * (1 / (size * step))));
        return weights;
    }

    /** −½⟨d − z, d − z⟩. */
    public double logLikelihood(HarmonicSum signal) {
        SampleRange range = all.within(signal.phases());
        if (range.size() <= SHORT) {
            double[][] z = range.of(new Synthesis(signal));
            int length = Fft.roundUp(2 * range.size());
            double[][] transform = Fft.forward(Fft.padded(z, length));
            return correlation.withSamples(range.from(), z)
                    - (dataPower + product(transform, kernelTransform(0, length), transform)) / 2;
        }
        HarmonicSum sum = new StoredSum(signal);
        Synthesis synthesis = new Synthesis(sum);
        SampleRange head = range.between(range.from(), range.from() + END);
        SampleRange tail = range.between(range.to() - END, range.to());
        List<DoubleSupplier> parts = new ArrayList<>(List.of(() -> atEnds(synthesis, head, tail)));
        for (DoubleSupplier part : power.parts(
                sum,
                range,
                END,
                index -> 1 - Math.pow(window(Math.min(index - range.from(), range.to() - 1 - index)), 2))) {
            parts.add(() -> -part.getAsDouble() / 2);
        }
        parts.addAll(correlation.parts(sum, synthesis, range.between(head.to(), tail.from())));
        return Tasks.sum(parts) - dataPower / 2;
    }

    /** What the ends add to ⟨d, z⟩, less ½⟨Vz, Vz⟩. */
    private double atEnds(Synthesis synthesis, SampleRange head, SampleRange tail) {
        double[][] first = head.of(synthesis);
        double[][] last = tail.of(synthesis);
        double withData = correlation.withSamples(head.from(), first) + correlation.withSamples(tail.from(), last);
        for (int part = 0; part < 2; part++) {
            for (int i = 0; i < END; i++) {
                first[part][i] *= WINDOW[i];
                last[part][END - 1 - i] *= WINDOW[i];
            }
        }
        first = Fft.forward(Fft.padded(first, 2 * END));
        last = Fft.forward(Fft.padded(last, 2 * END));
        return withData
                - (product(first, endKernel, first) + product(last, endKernel, last)) / 2
                - product(last, kernelTransform(tail.from() - head.from(), 2 * END), first);
    }

    /** The FFT of r about a lag, over a length. */
    private double[][] kernelTransform(int lag, int length) {
        double[][] slice = new double[2][length];
        for (int i = -length / 2; i < length / 2; i++) {
            slice[0][i & (length - 1)] = kernel[Math.floorMod(lag + i, kernel.length)] / length;
        }
        return Fft.forward(slice);
    }

    /** ⟨a, b⟩ from the FFTs of two pieces, padded to twice their length, and of r about the lag from b to a. */
    private static double product(double[][] a, double[][] r, double[][] b) {
        double sum = 0;
        for (int k = 0; k < a[0].length; k++) {
            sum += a[0][k] * (r[0][k] * b[0][k] - r[1][k] * b[1][k])
                    + a[1][k] * (r[0][k] * b[1][k] + r[1][k] * b[0][k]);
        }
        return sum;
    }
}
