package org.kerrgrid.surrogate.internal.regression;

/** The one hot loop of the linear algebra. The JIT vectorises it because every array has the same index. */
public final class RowSums {
    /** The number of rows that are added in one pass. */
    public static final int TOGETHER = 4;

    private RowSums() {}

    /** Adds Σ_k factors[k] rows[k] to a row, for k from first up to last and the columns from one up to another. */
    public static void add(double[] row, double[] factors, double[][] rows, int first, int last, int from, int to) {
        int k = first;
        for (; k + TOGETHER <= last; k += TOGETHER) {
            addFour(row, factors, rows, k, from, to);
        }
        for (; k < last; k++) {
            add(row, factors[k], rows[k], from, to);
        }
    }

    public static void add(double[] row, double factor, double[] other, int from, int to) {
        for (int i = from; i < to; i++) {
            row[i] += factor * other[i];
        }
    }

    private static void addFour(double[] row, double[] factors, double[][] rows, int k, int from, int to) {
        double f0 = factors[k];
        double f1 = factors[k + 1];
        double f2 = factors[k + 2];
        double f3 = factors[k + 3];
        double[] r0 = rows[k];
        double[] r1 = rows[k + 1];
        double[] r2 = rows[k + 2];
        double[] r3 = rows[k + 3];
        for (int i = from; i < to; i++) {
            row[i] = Math.fma(f3, r3[i], Math.fma(f2, r2[i], Math.fma(f1, r1[i], Math.fma(f0, r0[i], row[i]))));
        }
    }

    /** The scalar product of the first entries of two rows. */
    public static double dot(double[] first, double[] second, int length) {
        double s0 = 0;
        double s1 = 0;
        double s2 = 0;
        double s3 = 0;
        int i = 0;
        for (; i + 4 <= length; i += 4) {
            s0 += first[i] * second[i];
            s1 += first[i + 1] * second[i + 1];
            s2 += first[i + 2] * second[i + 2];
            s3 += first[i + 3] * second[i + 3];
        }
        for (; i < length; i++) {
            s0 += first[i] * second[i];
        }
        return s0 + s1 + s2 + s3;
    }
}
