package org.kerrgrid.evolver.internal.waveform;

import java.util.List;

/** A set of amplitudes on a panel, each as a polynomial of degree 4 in its τ. */
public final class Quartic {
    /** The τ at which the polynomials are fixed. */
    public static final List<Double> NODES = List.of(-1.0, -Math.sqrt(0.5), 0.0, Math.sqrt(0.5), 1.0);

    /** By part, power and harmonic. */
    private final double[][][] coefficients;

    Quartic(double[][][] coefficients) {
        this.coefficients = coefficients;
    }

    /** From values by part, node and harmonic, whose arrays it takes over. */
    public static Quartic through(double[][][] values) {
        for (double[][] part : values) {
            toCoefficients(part);
        }
        return new Quartic(values);
    }

    /** Replaces rows of values at the nodes by rows of the coefficients of the powers. */
    static void toCoefficients(double[][] rows) {
        for (int i = 0; i < rows[0].length; i++) {
            double centre = rows[2][i];
            double outerEven = (rows[4][i] + rows[0][i]) / 2 - centre;
            double innerEven = (rows[3][i] + rows[1][i]) / 2 - centre;
            double outerOdd = (rows[4][i] - rows[0][i]) / 2;
            double innerOdd = (rows[3][i] - rows[1][i]) * Math.sqrt(0.5);
            rows[0][i] = centre;
            rows[1][i] = 2 * innerOdd - outerOdd;
            rows[2][i] = 4 * innerEven - outerEven;
            rows[3][i] = 2 * (outerOdd - innerOdd);
            rows[4][i] = 2 * outerEven - 4 * innerEven;
        }
    }

    /** Writes the amplitudes at a τ. */
    public void values(double tau, double[][] to) {
        for (int part = 0; part < to.length; part++) {
            double[][] c = coefficients[part];
            values(tau, c[0], c[1], c[2], c[3], c[4], to[part]);
        }
    }

    private static void values(double t, double[] c0, double[] c1, double[] c2, double[] c3, double[] c4, double[] to) {
        for (int i = 0; i < to.length; i++) {
            to[i] = c0[i] + t * (c1[i] + t * (c2[i] + t * (c3[i] + t * c4[i])));
        }
    }

    /** Writes their derivatives by τ. */
    public void slopes(double tau, double[][] to) {
        for (int part = 0; part < to.length; part++) {
            double[][] c = coefficients[part];
            slopes(tau, c[1], c[2], c[3], c[4], to[part]);
        }
    }

    private static void slopes(double t, double[] c1, double[] c2, double[] c3, double[] c4, double[] to) {
        double second = 2 * t;
        double third = 3 * t * t;
        double fourth = 4 * t * t * t;
        for (int i = 0; i < to.length; i++) {
            to[i] = c1[i] + second * c2[i] + third * c3[i] + fourth * c4[i];
        }
    }
}
