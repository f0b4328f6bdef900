package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;

/** The polynomials L_q that are 1 at one of some whole numbers u_q, and 0 at the others. */
public final class Lagrange {
    private final int[] nodes;

    /** 1/Π (u_q − u_p) over p ≠ q. */
    private final double[] weights;

    public Lagrange(int[] nodes) {
        this.nodes = nodes;
        weights = new double[nodes.length];
        Arrays.fill(weights, 1);
        for (int q = 0; q < nodes.length; q++) {
            for (int p = 0; p < nodes.length; p++) {
                weights[q] /= p == q ? 1 : nodes[q] - nodes[p];
            }
        }
    }

    /** An even count of numbers from 0 to length − 1, or the one number 0, near the Chebyshev–Lobatto points. */
    public static int[] nodes(int length, int count) {
        int[] nodes = new int[count];
        for (int q = 1; q <= count / 2; q++) {
            double sine = Math.sin(Math.PI / 2 * q / (count - 1));
            nodes[q] = Math.max(nodes[q - 1] + 1, (int) Math.round((length - 1) * sine * sine));
        }
        for (int q = 0; q < count / 2; q++) {
            nodes[count - 1 - q] = length - 1 - nodes[q];
        }
        return nodes;
    }

    /** Writes each L_q(u), as the product of the factors before its own and of those after. */
    public void at(int u, double[] to) {
        double product = 1;
        for (int q = 0; q < nodes.length; q++) {
            to[q] = weights[q] * product;
            product *= u - nodes[q];
        }
        product = 1;
        for (int q = nodes.length - 1; q >= 0; q--) {
            to[q] *= product;
            product *= u - nodes[q];
        }
    }
}
