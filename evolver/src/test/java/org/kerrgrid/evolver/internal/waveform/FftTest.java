package org.kerrgrid.evolver.internal.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FftTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 8, 64, 1000, 1 << 15, 1 << 16, 20_011})
    void isThePlainSum(int length) {
        Random random = new Random(length);
        double[][] x = {
            random.doubles(length, -1, 1).toArray(),
            random.doubles(length, -1, 1).toArray()
        };
        double[][] y = Fft.forward(Fft.padded(x, length));
        for (int k : random.ints(5, 0, length).toArray()) {
            Complex plain = Complex.ZERO;
            for (int n = 0; n < length; n++) {
                Complex factor = new Complex(0, -2 * Math.PI * ((long) n * k % length) / length).exp();
                plain = plain.add(new Complex(x[0][n], x[1][n]).multiply(factor));
            }
            assertThat(plain.subtract(new Complex(y[0][k], y[1][k])).norm()).isLessThan(1e-9);
        }
        assertThat(Fft.backward(y)[1][length / 3] / length).isCloseTo(x[1][length / 3], within(1e-12));
    }
}
