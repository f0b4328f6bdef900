package org.kerrgrid.surrogate.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses further observations among candidates, one by one: always that at which the error of the fit, given all those
 * before it, matters most. The expected error does not depend on the values, so a whole round is chosen at once.
 */
public final class PointChoice {
    private static final int BLOCK = 32;

    /** Covariances below this share of the variance are lost in rounding. */
    private static final double ROUNDING = 1e-13;

    private PointChoice() {}

    /**
     * The positions of the chosen candidates, in the order of their choice.
     *
     * @param unit the size of the largest value
     * @param weights what an error of 1 costs at each candidate
     */
    public static List<Integer> choose(
            Falloff falloff,
            double unit,
            List<Observation> made,
            List<Observation> candidates,
            double[] weights,
            int count) {
        return choose(covariance(falloff, unit, made, candidates, count), i -> candidates.get(i).noise, weights, count);
    }

    /** The same from the covariance of the errors at the candidates, which is overwritten, and the error of observing each. */
    public static List<Integer> choose(double[][] covariance, IntToDoubleFunction noises, double[] weights, int count) {
        int n = weights.length;
        double[] variances = new double[n];
        Arrays.setAll(variances, i -> covariance[i][i]);
        // Cholesky's factorisation with pivoting: each row is what one more observation explains.
        double[][] explained = new double[count][];
        List<Integer> chosen = new ArrayList<>();
        for (int k = 0; k < Math.min(count, n); k++) {
            int best = IntStream.range(0, n)
                    .reduce((i, j) ->
                            variances[j] * weights[j] * weights[j] > variances[i] * weights[i] * weights[i] ? j : i)
                    .orElseThrow();
            double noise = noises.applyAsDouble(best);
            double[] row = covariance[best];
            double spread = Math.sqrt(Math.max(0, variances[best]) + noise * noise + ROUNDING * row[best]);
            double[] factors =
                    IntStream.range(0, k).mapToDouble(i -> -explained[i][best]).toArray();
            RowSums.add(row, factors, explained, 0, k, 0, n);
            for (int i = 0; i < n; i++) {
                row[i] /= spread;
                variances[i] -= row[i] * row[i];
            }
            variances[best] = Double.NEGATIVE_INFINITY;
            explained[k] = row;
            chosen.add(best);
        }
        return chosen;
    }

    /** The covariance of the errors at the candidates, given the observations made. */
    private static double[][] covariance(
            Falloff falloff, double unit, List<Observation> made, List<Observation> candidates, int count) {
        ChebyshevTerms terms = Regression.termsFor(falloff, made.size() + count);
        double[] sizes = Arrays.stream(falloff.sizes(terms)).map(s -> unit * s).toArray();
        List<Observation> all = new ArrayList<>(made);
        all.addAll(candidates);
        double[][] rows = Regression.rows(terms, sizes, all, made.size());
        var unused =
                new GramSchmidt(rows, made.stream().mapToDouble(o -> o.noise).toArray());
        Arrays.setAll(rows, j -> Arrays.copyOfRange(rows[j], made.size(), all.size()));

        int n = candidates.size();
        double[][] covariance = new double[n][n];
        IntStream.range(0, (n + BLOCK - 1) / BLOCK).parallel().forEach(block -> {
            double[] factors = new double[rows.length];
            for (int j = 0; j < rows.length; j += BLOCK) {
                int last = Math.min(rows.length, j + BLOCK);
                for (int i = block * BLOCK; i < Math.min(n, (block + 1) * BLOCK); i++) {
                    for (int k = j; k < last; k++) {
                        factors[k] = rows[k][i];
                    }
                    RowSums.add(covariance[i], factors, rows, j, last, 0, i + 1);
                }
            }
        });
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                covariance[j][i] = covariance[i][j];
            }
        }
        return covariance;
    }
}
