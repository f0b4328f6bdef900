package org.kerrgrid.surrogate.internal.chebyshev;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.surrogate.internal.geodesic.Dual;

/**
 * Chebyshev interpolation along one axis. An end node can be left out, at the price of one degree: a quantity that has
 * been divided by its leading power of e or sin ι is unknown where that power vanishes.
 */
public final class ChebyshevBasis {
    private final Axis axis;
    private final double[] nodes;
    private final boolean withoutFirst;
    private final boolean withoutLast;

    /** Row k turns the values at the nodes into the coefficient of T_k. */
    private final double[][] transform;

    public ChebyshevBasis(Axis axis) {
        this(axis, false, false);
    }

    public ChebyshevBasis(Axis axis, boolean withoutFirst, boolean withoutLast) {
        this.axis = axis;
        nodes = IntStream.range(0, axis.nodes()).mapToDouble(axis::coordinate).toArray();
        this.withoutFirst = withoutFirst;
        this.withoutLast = withoutLast;
        double[][] rows = axis.isFixed() ? new double[][] {{1}} : cosineTransform(axis.nodes() - 1);
        if (withoutFirst && rows.length > 1) {
            rows = without(rows, 0);
        }
        if (withoutLast && rows.length > 1) {
            rows = without(rows, axis.nodes() - 1);
        }
        transform = rows;
    }

    private static double[][] cosineTransform(int degree) {
        double[][] rows = new double[degree + 1][degree + 1];
        for (int k = 0; k <= degree; k++) {
            for (int j = 0; j <= degree; j++) {
                double halves = (k % degree == 0 ? 0.5 : 1) * (j % degree == 0 ? 0.5 : 1);
                rows[k][j] = halves * 2 / degree * Math.cos(Math.PI * (k * (degree - j) % (2 * degree)) / degree);
            }
        }
        return rows;
    }

    /** Gives a node the value that makes the last coefficient vanish. */
    private static double[][] without(double[][] rows, int node) {
        double[] last = rows[rows.length - 1];
        double[][] result = new double[rows.length - 1][last.length];
        for (int k = 0; k < result.length; k++) {
            double[] row = rows[k];
            Arrays.setAll(result[k], j -> j == node ? 0 : row[j] - row[node] * last[j] / last[node]);
        }
        return result;
    }

    public int degree() {
        return transform.length - 1;
    }

    public double[][] transform() {
        return transform;
    }

    /** The weight of each node in the coefficient of T_k. */
    public double[] coefficient(int k) {
        return transform[k].clone();
    }

    /** The weight of each node in the interpolant at a coordinate from −1 to 1. */
    public double[] weights(double t) {
        return combine(Chebyshev.polynomials(t, transform.length));
    }

    /** The matrix that turns values at the nodes into slopes at the nodes. */
    public double[][] differentiation() {
        return Arrays.stream(nodes)
                .mapToObj(t -> combine(Chebyshev.slopes(t, Chebyshev.polynomials(t, transform.length))))
                .toArray(double[][]::new);
    }

    private double[] combine(double[] factors) {
        return new Array2DRowRealMatrix(transform, false).preMultiply(factors);
    }

    /** The polynomial that vanishes at the nodes that are used, with the leading coefficient of T_k of that degree. */
    public Dual nodePolynomial(Dual t) {
        Dual product = Dual.constant(0.5);
        for (int node = withoutFirst ? 1 : 0; node < axis.nodes() - (withoutLast ? 1 : 0); node++) {
            product = product.times(t.plus(-nodes[node]).times(2));
        }
        return product;
    }

    /** How the truncation error varies: up to 1 between the nodes, 0 on them, and larger near an end left out. */
    public double envelope(double t) {
        if (axis.isFixed()) {
            return 0;
        }
        double angle = Math.acos(Math.max(Math.nextUp(-1.0), Math.min(Math.nextDown(1.0), t)));
        double towardsEnd = Math.max(
                withoutFirst ? Math.tan(angle / 2) : 0, //
                withoutLast ? 1 / Math.tan(angle / 2) : 0);
        return Math.abs(Math.sin((axis.nodes() - 1) * angle)) * Math.max(1, towardsEnd);
    }
}
