package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;

/** The cosine and sine of one angle at each sample of a {@link Block}. Every loop is short enough to be vectorised. */
final class Phasors {
    /** Adding and subtracting this rounds a double to a whole number. */
    private static final double ROUNDER = 0x1.8p52;

    /** The series of cos x and of sin(x)/x in x², good to 10⁻⁸ for |x| ≤ π/2. */
    private static final double[] COSINE = series(0);

    private static final double[] SINE = series(1);

    final float[] cos = new float[Block.SIZE];
    final float[] sin = new float[Block.SIZE];

    private static double[] series(int firstPower) {
        double[] terms = new double[7];
        terms[0] = 1;
        for (int i = 1, power = firstPower + 2; i < terms.length; i++, power += 2) {
            terms[i] = -terms[i - 1] / (power * (power - 1));
        }
        return terms;
    }

    /** Becomes the angle that a polynomial, lowest power first, has at each argument. */
    void set(double[] polynomial, double[] arguments, int count) {
        double[] half = evaluate(polynomial, arguments, count);
        double[] squares = new double[count];
        for (int i = 0; i < count; i++) {
            half[i] = 0.5 * half[i] - Math.PI * (half[i] * (0.5 / Math.PI) + ROUNDER - ROUNDER);
        }
        for (int i = 0; i < count; i++) {
            squares[i] = half[i] * half[i];
        }
        double[] cosines = evaluate(COSINE, squares, count);
        double[] quotients = evaluate(SINE, squares, count);
        for (int i = 0; i < count; i++) {
            double sine = half[i] * quotients[i];
            cos[i] = (float) (cosines[i] * cosines[i] - sine * sine);
            sin[i] = (float) (2 * sine * cosines[i]);
        }
    }

    private static double[] evaluate(double[] polynomial, double[] arguments, int count) {
        double[] values = new double[count];
        Arrays.fill(values, polynomial[polynomial.length - 1]);
        for (int power = polynomial.length - 2; power >= 0; power--) {
            multiplyAdd(values, arguments, polynomial[power]);
        }
        return values;
    }

    private static void multiplyAdd(double[] values, double[] factors, double term) {
        for (int i = 0; i < values.length; i++) {
            values[i] = Math.fma(values[i], factors[i], term);
        }
    }

    /** Becomes the angle u + sign · v. */
    void setSum(Phasors u, float sign, Phasors v, int count) {
        combine(cos, u.cos, v.cos, -sign, u.sin, v.sin, count);
        combine(sin, u.sin, v.cos, sign, u.cos, v.sin, count);
    }

    private static void combine(float[] to, float[] a, float[] b, float sign, float[] c, float[] d, int count) {
        for (int i = 0; i < count; i++) {
            to[i] = Math.fma(a[i], b[i], sign * c[i] * d[i]);
        }
    }
}
