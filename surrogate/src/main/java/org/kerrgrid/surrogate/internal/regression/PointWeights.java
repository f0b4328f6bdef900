package org.kerrgrid.surrogate.internal.regression;

import java.util.Arrays;
import java.util.List;

/**
 * The fit of the package's description as a weighted sum of the values, f(t) = Σ_i w_i(t) y_i. The weights are the same for
 * every function that is known at the same points, so thousands of functions need no coefficients. They solve
 *
 * <pre>
 * Σ_k [C(t_i, t_k) + σ_i² δ_ik] w_k = C(t_i, t)          C(t, u) = Σ_j s_j² φ_j(t) φ_j(u)
 * </pre>
 *
 * <p>The sum in C runs over all degrees, and is a product of one short sum for each coordinate. The matrix is factorised as
 * VᵀV with a lower triangular V, by Cholesky's method. That squares the range of the numbers, so it serves only for values
 * that are wanted to about five digits. It is immutable.
 */
public final class PointWeights {
    /** The heap that V takes, for each point squared. */
    public static final double BYTES_PER_SQUARED_POINT = 4;

    /** For each point, this share of the diagonal is added to it, so that rounding leaves the matrix positive. */
    private static final double ROUNDING = 1e-15;

    /** The rows that are finished together, and the columns and earlier rows that stay in the first cache meanwhile. */
    private static final int BLOCK = 48;

    private static final int COLUMNS = 512;
    private static final int ROWS = 8;

    private final Falloff falloff;
    private final double unit;

    /** {@link Falloff#factors} at the points: by coordinate, degree and point. */
    private final double[][][] factors;

    private final double[][] v;

    /** The weights for the points and errors of at least one observation, whose largest value has the size {@code unit}. */
    public PointWeights(List<Observation> observations, Falloff falloff, double unit) {
        this.falloff = falloff;
        this.unit = unit;
        int points = observations.size();
        List<double[][]> byPoint =
                observations.stream().map(o -> falloff.factors(o.coordinates)).toList();
        factors = new double[byPoint.get(0).length][][];
        for (int d = 0; d < factors.length; d++) {
            factors[d] = new double[byPoint.get(0)[d].length][points];
            for (int i = 0; i < points; i++) {
                for (int n = 0; n < factors[d].length; n++) {
                    factors[d][n][i] = byPoint.get(i)[d][n];
                }
            }
        }
        v = new double[points][];
        for (int i = 0; i < points; i++) {
            v[i] = covariances(byPoint.get(i), i + 1);
            v[i][i] += ROUNDING * points * v[i][i] + Math.pow(observations.get(i).noise, 2);
        }
        for (int end = points; end > 0; end -= BLOCK) {
            finishRows(Math.max(0, end - BLOCK), end);
        }
    }

    /** C(t_i, t) for the first points, from the factors at t. */
    private double[] covariances(double[][] at, int count) {
        double[] product = new double[count];
        Arrays.fill(product, unit * unit);
        double[] sum = new double[count];
        for (int d = 0; d < factors.length; d++) {
            Arrays.fill(sum, 0);
            RowSums.add(sum, at[d], factors[d], 0, at[d].length, 0, count);
            for (int i = 0; i < count; i++) {
                product[i] *= sum[i];
            }
        }
        return product;
    }

    /** Turns some rows of the matrix into those of V, given all later ones: v_k v_kk = row_k − Σ_{j>k} v_jk v_j. */
    private void finishRows(int first, int end) {
        double[][] columns = new double[end - first][v.length];
        for (int j = end; j < v.length; j++) {
            for (int k = first; k < end; k++) {
                columns[k - first][j] = -v[j][k];
            }
        }
        for (int from = 0; from < end; from += COLUMNS) {
            for (int j = end; j < v.length; j += ROWS) {
                int last = Math.min(v.length, j + ROWS);
                for (int k = first; k < end; k++) {
                    RowSums.add(v[k], columns[k - first], v, j, last, from, Math.min(k + 1, from + COLUMNS));
                }
            }
        }
        for (int k = end - 1; k >= first; k--) {
            for (int j = k + 1; j < end; j++) {
                RowSums.add(v[k], -v[j][k], v[j], 0, k + 1);
            }
            double scale = 1 / Math.sqrt(v[k][k]);
            for (int i = 0; i <= k; i++) {
                v[k][i] *= scale;
            }
        }
    }

    /** For each of some coordinates t, the weight of each observation. */
    public double[][] at(List<double[]> coordinates) {
        double[][] weights = coordinates.stream()
                .map(t -> covariances(falloff.factors(t), v.length))
                .toArray(double[][]::new);
        for (int k = v.length - 1; k >= 0; k--) {
            for (double[] w : weights) {
                w[k] /= v[k][k];
                RowSums.add(w, -w[k], v[k], 0, k);
            }
        }
        for (int k = 0; k < v.length; k++) {
            for (double[] w : weights) {
                w[k] = (w[k] - RowSums.dot(v[k], w, k)) / v[k][k];
            }
        }
        return weights;
    }
}
