package org.kerrgrid.evolver;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;

/** The Fisher matrix of h₊ − ih× in white noise, in all 14 {@link EmriParameters}, by central differences. */
record FisherMatrix(RealMatrix matrix) {
    /**
     * The matrix at a source.
     *
     * @param steps of each parameter
     * @param dt in seconds
     */
    static FisherMatrix of(EmriGenerator generator, double[] source, double[] steps, double years, double dt) {
        double[][] slopes = new double[source.length][];
        for (int i = 0; i < source.length; i++) {
            double[] above = source.clone();
            double[] below = source.clone();
            above[i] += steps[i];
            below[i] -= steps[i];
            double[] upper = generator.generate(parameters(above), years).strain(dt, true);
            double[] lower = generator.generate(parameters(below), years).strain(dt, true);
            for (int n = 0; n < upper.length; n++) {
                upper[n] = (upper[n] - lower[n]) / (above[i] - below[i]);
            }
            slopes[i] = upper;
        }
        RealMatrix rows = MatrixUtils.createRealMatrix(slopes);
        return new FisherMatrix(rows.multiplyTransposed(rows));
    }

    static EmriParameters parameters(double[] v) {
        return new EmriParameters(
                v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7], v[8], v[9], v[10], v[11], v[12], v[13]);
    }

    /** The largest difference of an element from another matrix's, over the root of the two diagonal ones. */
    double distanceTo(FisherMatrix other) {
        double largest = 0;
        for (int i = 0; i < matrix.getRowDimension(); i++) {
            for (int j = 0; j <= i; j++) {
                double difference = matrix.getEntry(i, j) - other.matrix.getEntry(i, j);
                largest = Math.max(largest, Math.abs(difference) / (other.scale(i) * other.scale(j)));
            }
        }
        return largest;
    }

    /** The largest relative difference of a parameter's standard deviation, from the inverse, from another matrix's. */
    double deviationsFrom(FisherMatrix other) {
        double[] mine = deviations();
        double[] theirs = other.deviations();
        return IntStream.range(0, mine.length)
                .mapToDouble(i -> Math.abs(mine[i] / theirs[i] - 1))
                .max()
                .orElseThrow();
    }

    /** Without a moving detector the four angles in the sky act as two, so qS and phiS are held. */
    private double[] deviations() {
        int[] free = {0, 1, 2, 3, 4, 5, 6, 9, 10, 11, 12, 13};
        RealMatrix scaling = MatrixUtils.createRealDiagonalMatrix(
                Arrays.stream(free).mapToDouble(i -> 1 / scale(i)).toArray());
        RealMatrix scaled = scaling.multiply(matrix.getSubMatrix(free, free)).multiply(scaling);
        RealMatrix inverse = new QRDecomposition(scaled).getSolver().getInverse();
        return IntStream.range(0, free.length)
                .mapToDouble(i -> Math.sqrt(inverse.getEntry(i, i)) / scale(free[i]))
                .toArray();
    }

    private double scale(int i) {
        return Math.sqrt(matrix.getEntry(i, i));
    }
}
