package org.kerrgrid.evolver.internal.waveform;

/** The polynomial through a few points, in Newton's form. Hipparchus's allocates too much for the sums' inner loops. */
public final class NewtonPolynomial {
    private final double[] nodes;
    private final double[] differences;

    /** It keeps the array of nodes. */
    public NewtonPolynomial(double[] nodes, double[] values) {
        this.nodes = nodes;
        differences = values.clone();
        for (int order = 1; order < nodes.length; order++) {
            for (int i = nodes.length - 1; i >= order; i--) {
                differences[i] = (differences[i] - differences[i - 1]) / (nodes[i] - nodes[i - order]);
            }
        }
    }

    public double at(double x) {
        double value = 0;
        for (int i = nodes.length - 1; i >= 0; i--) {
            value = value * (x - nodes[i]) + differences[i];
        }
        return value;
    }

    /** The derivative of order 1 or 2. */
    public double derivative(double x, int order) {
        double value = 0;
        double first = 0;
        double second = 0;
        for (int i = nodes.length - 1; i >= 0; i--) {
            second = second * (x - nodes[i]) + 2 * first;
            first = first * (x - nodes[i]) + value;
            value = value * (x - nodes[i]) + differences[i];
        }
        return order == 1 ? first : second;
    }
}
