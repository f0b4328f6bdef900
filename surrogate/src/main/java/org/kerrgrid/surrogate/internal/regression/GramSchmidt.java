package org.kerrgrid.surrogate.internal.regression;

import java.util.stream.IntStream;

/**
 * The factorisation A = QR of the matrix whose i-th column holds s_j φ_j(t_i) for every term j, and then σ_i in a row of
 * its own. A fit is the shortest z with Aᵀz = y: its first entries are c_j/s_j, and its last the residuals over σ_i.
 *
 * <p>The entries span ten decades, so AᵀA cannot be formed in doubles. This is the modified Gram–Schmidt method in blocks,
 * many times faster at these sizes than Hipparchus's QR. The result does not depend on the number of threads.
 */
final class GramSchmidt {
    private static final int BLOCK = 32;

    /** The columns of one task, and the rows that stay in the first cache while a block passes over them. */
    private static final int COLUMNS = 768;

    private static final int ROWS = 4;

    private final int terms;
    private final int points;

    /** The columns of Q. The k-th ends with the row of σ_k. */
    private final double[][] q;

    private final double[][] r;

    /**
     * Factorises the leading columns, one for each noise. Any further columns are left with their parts that are
     * orthogonal to those.
     *
     * @param rows one for each term and then one of zeros for each noise; they are overwritten
     */
    GramSchmidt(double[][] rows, double[] noise) {
        points = noise.length;
        terms = rows.length - points;
        int width = rows[0].length;
        q = new double[points][];
        r = new double[points][width];
        for (int i = 0; i < points; i++) {
            rows[terms + i][i] = noise[i];
        }
        for (int start = 0; start < points; start += BLOCK) {
            int first = start;
            int last = Math.min(points, first + BLOCK);
            orthonormalise(rows, first, last);
            int tasks = (width - last + COLUMNS - 1) / COLUMNS;
            IntStream.range(0, tasks)
                    .parallel()
                    .forEach(task -> removeBlock(
                            rows,
                            first,
                            last,
                            last + (width - last) * task / tasks,
                            last + (width - last) * (task + 1) / tasks));
        }
    }

    private void orthonormalise(double[][] rows, int first, int last) {
        int length = terms + last;
        for (int k = first; k < last; k++) {
            q[k] = new double[length];
        }
        for (int j = 0; j < length; j++) {
            for (int k = first; k < last; k++) {
                q[k][j] = rows[j][k];
            }
        }
        for (int k = first; k < last; k++) {
            // The second pass makes the block orthogonal to rounding, as removeBlock assumes.
            for (int pass = 0; pass < 2; pass++) {
                for (int i = first; i < k; i++) {
                    double overlap = RowSums.dot(q[i], q[k], length);
                    RowSums.add(q[k], -overlap, q[i], 0, length);
                    r[i][k] += overlap;
                }
            }
            r[k][k] = Math.sqrt(RowSums.dot(q[k], q[k], length));
            for (int j = 0; j < length; j++) {
                q[k][j] /= r[k][k];
            }
        }
    }

    private void removeBlock(double[][] rows, int first, int last, int from, int to) {
        int length = terms + last;
        for (int j = 0; j < length; j += ROWS) {
            for (int k = first; k < last; k++) {
                RowSums.add(r[k], q[k], rows, j, Math.min(length, j + ROWS), from, to);
            }
        }
        double[] factors = new double[last];
        for (int j = 0; j < length; j++) {
            for (int k = first; k < last; k++) {
                factors[k] = -q[k][j];
            }
            RowSums.add(rows[j], factors, r, first, last, from, to);
        }
    }

    /** The shortest z with Aᵀz = y. */
    double[] shortest(double[] y) {
        double[] w = y.clone();
        for (int k = 0; k < points; k++) {
            w[k] /= r[k][k];
            RowSums.add(w, -w[k], r[k], k + 1, points);
        }
        return withComponents(new double[terms + points], w);
    }

    /** The part of a vector that Aᵀ sends to zero. */
    double[] unseenPart(double[] z) {
        return withComponents(z.clone(), new double[points]);
    }

    /** Sets the components along Q. Going backwards makes up for its loss of orthogonality (Björck, 1994). */
    private double[] withComponents(double[] z, double[] components) {
        for (int k = points - 1; k >= 0; k--) {
            RowSums.add(z, components[k] - RowSums.dot(q[k], z, q[k].length), q[k], 0, q[k].length);
        }
        return z;
    }

    /** The diagonal of QQᵀ: for each entry of z, the share of its variance that the values determine. */
    double[] leverages() {
        double[] sums = new double[terms + points];
        for (double[] column : q) {
            for (int j = 0; j < column.length; j++) {
                sums[j] += column[j] * column[j];
            }
        }
        return sums;
    }
}
