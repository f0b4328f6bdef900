package org.kerrgrid.surrogate.internal.regression;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.kerrgrid.surrogate.internal.chebyshev.Chebyshev;

/**
 * The terms φ_j(t) = exp(Σ_d b_d t_d) Π_d T_n(t_d) of a series, each with its degrees n. They are in lexical order, and with
 * any term come all those of lower degrees, so the series is summed as nested sums.
 *
 * <p>The exponential is an envelope. It is large where the function is rough, so that the terms of high degree that are needed
 * there hardly disturb the places where it is smooth.
 */
final class ChebyshevTerms {
    static final int MAX_DEGREE = 100;

    private final byte[][] degrees;
    private final int[] extents;

    /** The b_d. */
    private final double[] envelope;

    /** For each run of terms that differ in the last degree only, where it starts; then the number of terms. */
    private final int[] runs;

    /** For each run, the first coordinate in whose degree the next run differs; −1 for the last. */
    private final int[] changes;

    ChebyshevTerms(List<byte[]> terms, double[] envelope) {
        this.envelope = envelope;
        degrees = terms.stream().sorted(Arrays::compare).toArray(byte[][]::new);
        extents = new int[degrees[0].length];
        int[] starts = new int[degrees.length + 1];
        int count = 0;
        for (int j = 0; j < degrees.length; j++) {
            for (int d = 0; d < extents.length; d++) {
                extents[d] = Math.max(extents[d], degrees[j][d] + 1);
            }
            if (degrees[j][extents.length - 1] == 0) {
                starts[count++] = j;
            }
        }
        starts[count] = degrees.length;
        runs = Arrays.copyOf(starts, count + 1);
        changes = new int[count];
        Arrays.setAll(
                changes, i -> i + 1 == changes.length ? -1 : Arrays.mismatch(degrees[runs[i]], degrees[runs[i + 1]]));
    }

    int size() {
        return degrees.length;
    }

    int dimension() {
        return extents.length;
    }

    int degree(int term, int coordinate) {
        return degrees[term][coordinate];
    }

    /** Every φ_j at a point. */
    double[] at(double[] t) {
        double[][] polynomials = polynomials(t);
        int last = extents.length - 1;
        double[] values = new double[size()];
        double height = Math.exp(RowSums.dot(envelope, t, t.length));
        for (int run = 0; run < changes.length; run++) {
            double product = height;
            for (int d = 0; d < last; d++) {
                product *= polynomials[d][degrees[runs[run]][d]];
            }
            for (int j = runs[run]; j < runs[run + 1]; j++) {
                values[j] = product * polynomials[last][j - runs[run]];
            }
        }
        return values;
    }

    /** Σ c_j φ_j. */
    double sum(double[] coefficients, double[] t) {
        int last = extents.length - 1;
        double[][] polynomials = polynomials(t);
        double[] inner = polynomials[last];
        // Entry d is the unfinished sum over the degrees from the d-th on.
        double[] partial = new double[last + 1];
        for (int run = 0; run < changes.length; run++) {
            int start = runs[run];
            double value = 0;
            for (int j = start; j < runs[run + 1]; j++) {
                value = Math.fma(coefficients[j], inner[j - start], value);
            }
            int open = Math.max(0, changes[run]);
            for (int d = last - 1; d >= open; d--) {
                value = Math.fma(value, polynomials[d][degrees[start][d]], partial[d]);
                partial[d] = 0;
            }
            partial[open] = value;
        }
        return partial[0] * Math.exp(RowSums.dot(envelope, t, t.length));
    }

    /** The derivative of Σ c_j φ_j in each coordinate, and then the sum itself. */
    double[] sumWithSlopes(double[] coefficients, double[] t) {
        int n = extents.length;
        double[][] polynomials = polynomials(t);
        double[][] slopes = new double[n][];
        Arrays.setAll(slopes, d -> Chebyshev.slopes(t[d], polynomials[d]));
        // Row d holds the unfinished sum over the degrees from the d-th on, laid out as the result.
        double[][] partial = new double[n][n + 1];
        double[] inner = polynomials[n - 1];
        double[] innerSlopes = slopes[n - 1];
        for (int run = 0; run < changes.length; run++) {
            int start = runs[run];
            double value = 0;
            double slope = 0;
            for (int j = start; j < runs[run + 1]; j++) {
                value += coefficients[j] * inner[j - start];
                slope += coefficients[j] * innerSlopes[j - start];
            }
            partial[n - 1][n] = value;
            partial[n - 1][n - 1] = slope;
            for (int d = n - 2; d >= Math.max(0, changes[run]); d--) {
                double[] finished = partial[d + 1];
                double[] sum = partial[d];
                int degree = degrees[start][d];
                sum[d] += slopes[d][degree] * finished[n];
                for (int i = d + 1; i <= n; i++) {
                    sum[i] += polynomials[d][degree] * finished[i];
                    finished[i] = 0;
                }
            }
        }
        return timesExponential(partial[0], envelope, Math.exp(RowSums.dot(envelope, t, n)));
    }

    /** The product of a function, given as its slopes and then its value, with an exponential of these rates and value. */
    static double[] timesExponential(double[] function, double[] rates, double value) {
        int n = function.length - 1;
        double[] product = new double[n + 1];
        Arrays.setAll(product, d -> value * (function[d] + (d < n ? rates[d] * function[n] : 0)));
        return product;
    }

    private double[][] polynomials(double[] t) {
        double[][] all = new double[extents.length][];
        Arrays.setAll(all, d -> Chebyshev.polynomials(t[d], extents[d]));
        return all;
    }

    void write(DataOutputStream out) throws IOException {
        out.writeInt(size());
        out.writeInt(dimension());
        for (byte[] term : degrees) {
            out.write(term);
        }
        BinaryForm.write(out, envelope);
    }

    static ChebyshevTerms read(DataInputStream in) throws IOException {
        byte[][] terms = new byte[in.readInt()][in.readInt()];
        for (byte[] term : terms) {
            in.readFully(term);
        }
        return new ChebyshevTerms(List.of(terms), BinaryForm.read(in));
    }
}
