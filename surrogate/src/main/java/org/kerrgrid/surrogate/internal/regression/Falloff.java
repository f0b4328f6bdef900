package org.kerrgrid.surrogate.internal.regression;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.kerrgrid.surrogate.internal.chebyshev.Chebyshev;

/**
 * The sizes expected of the coefficients, relative to the largest value: s_j = min(10, exp(height − Σ_d rate_d n_d)) for
 * the degrees n_d. Those of an analytic function fall in this way.
 */
public final class Falloff {
    private static final double SLOWEST_RATE = 0.12;

    /** How far the height and a rate may plausibly be from the usual ones. This steadies a fit to few values. */
    private static final double HEIGHT_SPREAD = 3;

    private static final double RATE_SPREAD = 0.5;

    /** The largest change of a rate in one step. */
    private static final double LONGEST_STEP = 0.35;

    /** An envelope can make the first coefficients larger than the function. */
    private static final double LARGEST_SIZE = 10;

    private static final double DAMPING = 0.8;

    /** A term that is this many e-folds below the first is lost beside it in a sum of squares. */
    private static final double NEGLIGIBLE_FALL = 16;

    private final double height;
    private final double[] rates;
    private final int[] largestDegrees;
    private final double[] envelope;

    /** The arrays have an entry for each coordinate. The envelope is that of the {@link ChebyshevTerms}. */
    public Falloff(double height, double[] rates, int[] largestDegrees, double[] envelope) {
        this.envelope = envelope.clone();
        this.height = height;
        this.rates = rates.clone();
        this.largestDegrees = Arrays.stream(largestDegrees)
                .map(degree -> Math.min(degree, ChebyshevTerms.MAX_DEGREE))
                .toArray();
    }

    /** The terms that are expected to be largest, up to a number. */
    ChebyshevTerms terms(int count) {
        record Waiting(double exponent, int order, int lastRaised) {}
        List<byte[]> found = new ArrayList<>(List.of(new byte[rates.length]));
        PriorityQueue<Waiting> queue = new PriorityQueue<>(
                Comparator.comparingDouble(Waiting::exponent).thenComparingInt(Waiting::order));
        queue.add(new Waiting(0, 0, 0));
        List<byte[]> terms = new ArrayList<>();
        while (terms.size() < count && !queue.isEmpty()) {
            Waiting next = queue.remove();
            byte[] term = found.get(next.order);
            terms.add(term);
            for (int d = next.lastRaised; d < rates.length; d++) {
                if (term[d] < largestDegrees[d]) {
                    byte[] raised = term.clone();
                    raised[d]++;
                    queue.add(new Waiting(next.exponent + rates[d], found.size(), d));
                    found.add(raised);
                }
            }
        }
        return new ChebyshevTerms(terms, envelope);
    }

    /** Every s_j. */
    double[] sizes(ChebyshevTerms terms) {
        double[] sizes = new double[terms.size()];
        for (int j = 0; j < sizes.length; j++) {
            double exponent = height;
            for (int d = 0; d < rates.length; d++) {
                exponent -= rates[d] * terms.degree(j, d);
            }
            sizes[j] = Math.min(LARGEST_SIZE, Math.exp(exponent));
        }
        return sizes;
    }

    /**
     * For each coordinate, the factor of s_j φ_j(t) that belongs to each of its degrees, as far as their squares count in
     * doubles. Here no s_j is capped.
     */
    public double[][] factors(double[] t) {
        double[][] factors = new double[rates.length][];
        for (int d = 0; d < rates.length; d++) {
            int degrees = 1 + (int) Math.min(largestDegrees[d], NEGLIGIBLE_FALL / rates[d]);
            factors[d] = Chebyshev.polynomials(t[d], degrees);
            double size = Math.exp(height / rates.length + envelope[d] * t[d]);
            double fall = Math.exp(-rates[d]);
            for (int n = 0; n < degrees; n++, size *= fall) {
                factors[d][n] *= size;
            }
        }
        return factors;
    }

    /** The number of terms that are expected to be above a size. */
    public double termsAbove(double size) {
        return termsWithin(height - Math.log(size), 0);
    }

    private double termsWithin(double exponent, int d) {
        int degrees = 1 + (int) Math.min(largestDegrees[d], Math.floor(exponent / rates[d]));
        return d == rates.length - 1
                ? Math.max(0, degrees)
                : IntStream.range(0, degrees)
                        .mapToDouble(n -> termsWithin(exponent - n * rates[d], d + 1))
                        .sum();
    }

    /**
     * A step towards the falloff under which the values are likeliest. The derivative of the logarithm of their
     * likelihood in ln s_j is (c_j/s_j)² − γ_j, and its curvature is taken as 2γ_j^(3/2).
     *
     * @param squares (c_j/s_j)²
     * @param leverages γ_j, the share of the variance of c_j that the values determine
     */
    Falloff improved(ChebyshevTerms terms, double[] squares, double[] leverages, Falloff usual) {
        int n = rates.length + 1;
        RealMatrix curvature = MatrixUtils.createRealMatrix(n, n);
        RealVector slope = new ArrayRealVector(n);
        for (int i = 0; i < n; i++) {
            double weight = Math.pow(i == 0 ? HEIGHT_SPREAD : RATE_SPREAD, -2);
            curvature.setEntry(i, i, weight);
            slope.setEntry(i, weight * (i == 0 ? usual.height - height : usual.rates[i - 1] - rates[i - 1]));
        }
        double[] sizes = sizes(terms);
        double[] change = new double[n];
        for (int j = 0; j < sizes.length; j++) {
            if (sizes[j] < LARGEST_SIZE) {
                int term = j;
                Arrays.setAll(change, i -> i == 0 ? 1 : -terms.degree(term, i - 1));
                double weight = 2 * leverages[j] * Math.sqrt(leverages[j]);
                for (int i = 0; i < n; i++) {
                    slope.addToEntry(i, change[i] * (squares[j] - leverages[j]));
                    for (int k = 0; k < n; k++) {
                        curvature.addToEntry(i, k, weight * change[i] * change[k]);
                    }
                }
            }
        }
        RealVector step = new LUDecomposition(curvature).getSolver().solve(slope);
        double longest = Math.max(
                step.getSubVector(1, n - 1).getLInfNorm(), Math.abs(step.getEntry(0)) * RATE_SPREAD / HEIGHT_SPREAD);
        double share = Math.min(DAMPING, LONGEST_STEP / longest);
        double[] next = new double[rates.length];
        Arrays.setAll(next, d -> Math.max(SLOWEST_RATE, rates[d] + share * step.getEntry(d + 1)));
        return new Falloff(height + share * step.getEntry(0), next, largestDegrees, envelope);
    }

    void write(DataOutputStream out) throws IOException {
        out.writeDouble(height);
        BinaryForm.write(out, rates);
        for (int degree : largestDegrees) {
            out.writeInt(degree);
        }
        BinaryForm.write(out, envelope);
    }

    static Falloff read(DataInputStream in) throws IOException {
        double height = in.readDouble();
        double[] rates = BinaryForm.read(in);
        int[] degrees = new int[rates.length];
        BinaryForm.bytes(in, Integer.BYTES * rates.length).asIntBuffer().get(degrees);
        return new Falloff(height, rates, degrees, BinaryForm.read(in));
    }

    @Override
    public String toString() {
        return "height " + (float) height + ", rates "
                + Arrays.stream(rates).mapToObj(rate -> (float) rate).toList();
    }
}
