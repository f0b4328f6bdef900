package org.kerrgrid.surrogate.internal.format2;

import java.util.Arrays;
import java.util.List;
import org.kerrgrid.surrogate.internal.regression.Cholesky;
import org.kerrgrid.surrogate.internal.regression.Falloff;
import org.kerrgrid.surrogate.internal.regression.Observation;
import org.kerrgrid.surrogate.internal.regression.RowSums;

/**
 * A regression as a weighted sum of the values, f(t) = Σ_i w_i(t) y_i. The weights are the same for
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

    private final Falloff falloff;
    private final double unit;

    /** {@link Falloff#factors} at the points: by coordinate, degree and point. */
    private final double[][][] factors;

    private final int points;
    private final Cholesky matrix;

    /** The weights for the points and errors of at least one observation, whose largest value has the size {@code unit}. */
    public PointWeights(List<Observation> observations, Falloff falloff, double unit) {
        this.falloff = falloff;
        this.unit = unit;
        points = observations.size();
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
        double[][] v = new double[points][];
        for (int i = 0; i < points; i++) {
            v[i] = covariances(byPoint.get(i), i + 1);
            v[i][i] += ROUNDING * points * v[i][i] + Math.pow(observations.get(i).noise, 2);
        }
        matrix = new Cholesky(v);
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

    /** For each of some coordinates t, the weight of each observation. */
    public double[][] at(List<double[]> coordinates) {
        double[][] weights = coordinates.stream()
                .map(t -> covariances(falloff.factors(t), points))
                .toArray(double[][]::new);
        matrix.solve(weights);
        return weights;
    }
}
