package org.kerrgrid.surrogate.internal.regression;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The factorisation VᵀV, with a lower triangular V, of a positive matrix. It works on whole rows, which the compiler
 * vectorises, and it solves for many vectors in one pass; Hipparchus's does neither.
 */
public final class Cholesky {
    /** The rows that are finished together, and the columns and earlier rows that stay in the first cache meanwhile. */
    private static final int BLOCK = 48;

    private static final int COLUMNS = 512;
    private static final int ROWS = 8;

    private final double[][] v;

    /** Factorises a matrix that is given as its rows up to the diagonal, which are overwritten. */
    public Cholesky(double[][] rows) {
        v = rows;
        for (int end = v.length; end > 0; end -= BLOCK) {
            finishRows(Math.max(0, end - BLOCK), end);
        }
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

    /** Multiplies some vectors, in place, by the inverse of the matrix. */
    public void solve(double[]... vectors) {
        whiten(vectors);
        for (int k = 0; k < v.length; k++) {
            for (double[] w : vectors) {
                w[k] = (w[k] - RowSums.dot(v[k], w, k)) / v[k][k];
            }
        }
    }

    /** Multiplies them by the inverse of Vᵀ alone. The product of two is then that of the originals through the inverse matrix. */
    public void whiten(double[]... vectors) {
        for (int k = v.length - 1; k >= 0; k--) {
            for (double[] w : vectors) {
                if (w[k] != 0) {
                    w[k] /= v[k][k];
                    RowSums.add(w, -w[k], v[k], 0, k);
                }
            }
        }
    }

    public double logDeterminant() {
        return 2
                * IntStream.range(0, v.length)
                        .mapToDouble(k -> Math.log(v[k][k]))
                        .sum();
    }

    /** The diagonal of the inverse matrix. */
    public double[] inverseDiagonal() {
        double[] diagonal = new double[v.length];
        Arrays.setAll(diagonal, i -> {
            double[] unit = new double[v.length];
            unit[i] = 1;
            whiten(unit);
            return RowSums.dot(unit, unit, i + 1);
        });
        return diagonal;
    }
}
