package org.kerrgrid.evolver.internal.waveform;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SynthesisTest {
    /** The steps give frames from the longest to single samples; the last three alias. The signal's size is about 2. */
    @ParameterizedTest
    @CsvSource({"1e6, 0, 2", "-1e6, 0, 10", "1e6, 1e-5, 10", "-1e6, 1e-5, 7", "1e6, 0, 50", "1e7, 0, 170", "1e6, 0, 999"
    })
    void isThePlainSum(double duration, double kink, double step) {
        ToySignal toy = new ToySignal(duration, kink);
        double start = Math.min(0, duration);
        double[] real = new double[(int) (Math.abs(duration) / step) + 1];
        double[] imaginary = new double[real.length];
        new Synthesis(toy.sum()).sample(start, step, real, imaginary);
        Random random = new Random(1);
        double largest = 0;
        for (int trial = 0; trial < 400; trial++) {
            int i = trial == 0 ? real.length - 1 : random.nextInt(real.length);
            Complex plain = toy.plainSum(start + i * step);
            largest = Math.max(
                    largest, plain.subtract(new Complex(real[i], imaginary[i])).norm());
        }
        assertThat(largest).isLessThan(1e-8);
    }

    @Test
    void piecesOfAnySizeAgreeWithTheWhole() {
        Synthesis synthesis = new Synthesis(new ToySignal(3e6, 0).sum());
        double[] real = new double[300_001];
        double[] imaginary = new double[real.length];
        synthesis.sample(0, 10, real, imaginary);
        for (int size : new int[] {0, 1, 31, 32, 129, 5000}) {
            for (int first : new int[] {0, 123_457, real.length - size}) {
                double[] re = new double[size];
                double[] im = new double[size];
                synthesis.sample(10.0 * first, 10, re, im);
                double largest = 0;
                for (int i = 0; i < size; i++) {
                    largest = Math.max(largest, Math.hypot(re[i] - real[first + i], im[i] - imaginary[first + i]));
                }
                assertThat(largest).isLessThan(1e-10);
            }
        }
    }
}
