package org.kerrgrid.evolver.internal.waveform;

import static org.assertj.core.api.Assertions.assertThat;

import org.hipparchus.complex.Complex;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignalTransformTest {
    /**
     * Within the signal's band, around the Nyquist frequency of the transform's own samples, and beyond.
     */
    private static final double[] HERTZ = {0, 1e-5, -0.002, 0.0031, 0.005593, 0.009, 0.012, 0.014, 0.016, 0.02, -0.05};

    /** The reference is Simpson's rule. The transforms reach some thousands, and the last case takes two segments. */
    @ParameterizedTest
    @CsvSource({"2e5, 0, 0.5, 3e-3", "-2e5, 0, 0.5, 1e-2", "2e5, 1, 2, 2e-6", "5e6, 0.1, 5, 1e-4"})
    void isTheFourierIntegral(double duration, double taper, double step, double tolerance) {
        ModeSum sum = new ToySignal(duration, 0).sum();
        Synthesis synthesis = new Synthesis(sum);
        double[] plus = new double[2 * HERTZ.length];
        double[] cross = new double[plus.length];
        new SignalTransform(sum, synthesis, taper).addTo(HERTZ, plus, cross);

        double start = Math.min(0, duration);
        int steps = (int) (Math.abs(duration) / step);
        double[] real = new double[steps + 1];
        double[] imaginary = new double[steps + 1];
        synthesis.sample(start, step, real, imaginary);
        for (int n = 0; n <= steps; n++) {
            double flank = Math.min(n, steps - n) / (taper * steps / 2);
            double window = flank < 1 ? Math.pow(Math.sin(Math.PI / 2 * flank), 2) : 1;
            double weight = window * step / 3 * (n % steps == 0 ? 1 : n % 2 == 0 ? 2 : 4);
            real[n] *= weight;
            imaginary[n] *= -weight;
        }
        for (int i = 0; i < HERTZ.length; i++) {
            check(plus, i, transform(real, start, step, HERTZ[i]), tolerance);
            check(cross, i, transform(imaginary, start, step, HERTZ[i]), tolerance);
        }
    }

    private static void check(double[] got, int i, Complex expected, double tolerance) {
        double error =
                new Complex(got[2 * i], got[2 * i + 1]).subtract(expected).norm();
        assertThat(error).as("at %s Hz", HERTZ[i]).isLessThan(tolerance);
    }

    private static Complex transform(double[] values, double start, double step, double hertz) {
        Complex turn = new Complex(0, -2 * Math.PI * hertz * step).exp();
        double re = 0;
        double im = 0;
        for (int n = values.length - 1; n >= 0; n--) {
            double next = re * turn.getReal() - im * turn.getImaginary() + values[n];
            im = re * turn.getImaginary() + im * turn.getReal();
            re = next;
        }
        return new Complex(re, im).multiply(new Complex(0, -2 * Math.PI * hertz * start).exp());
    }
}
