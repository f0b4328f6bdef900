package org.kerrgrid.evolver.internal.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kerrgrid.evolver.internal.waveform.Fft;
import org.kerrgrid.evolver.internal.waveform.Synthesis;
import org.kerrgrid.evolver.internal.waveform.ToySignal;

class PreparedDataTest {
    private static final double SNR = 50;

    private static double sensitivity(double f) {
        return f > 1e-4 ? 1 / InstrumentNoise.MODELS.get(0).density(Channel.A, 1, f) : 0;
    }

    private static double norm(double[][] z, double step) {
        int size = z[0].length;
        double[][] transform = Fft.forward(Fft.padded(z, size));
        return IntStream.range(0, size)
                .mapToDouble(k -> 2
                        * step
                        / size
                        * sensitivity(Math.min(k, size - k) / (size * step))
                        * (Math.pow(transform[0][k], 2) + Math.pow(transform[1][k], 2)))
                .sum();
    }

    /** Signals that fill the data or end early, that have a jump, that are short enough to be sampled, and that are aliased. */
    @ParameterizedTest
    @CsvSource({"3e6, 0, 20, 131072", "2e6, 1e-5, 20, 120001", "3e5, 0, 20, 20000", "2e7, 0, 100, 131072"})
    void isThePlainSum(double duration, double kink, double step, int size) {
        Interferometer lisa = new Interferometer(Constellation.equalArms(), 0, 1, WaveFrame.from(1, 2));
        DetectedSum sum =
                new DetectedSum(new ToySignal(duration, kink).sum(), true, lisa, List.of(Channel.A, Channel.E));
        SampleRange all = new SampleRange(0, step, 0, size);
        double[][] signal = Fft.padded(all.within(sum.phases()).of(new Synthesis(sum)), size);
        double unit = norm(signal, step) / (SNR * SNR);

        Random random = new Random(2);
        double[][] noise = {
            random.doubles(size, -1, 1).toArray(), random.doubles(size, -1, 1).toArray()
        };
        double level = Math.sqrt(unit * 2 * size / norm(noise, step));
        double[][] data = new double[2][size];
        for (int part = 0; part < 2; part++) {
            for (int i = 0; i < size; i++) {
                noise[part][i] *= level;
                data[part][i] = signal[part][i] + noise[part][i];
            }
        }
        double fast = new PreparedData(data, all, PreparedDataTest::sensitivity).logLikelihood(sum);
        assertThat(fast / unit).isCloseTo(-norm(noise, step) / 2 / unit, within(0.1));
    }
}
