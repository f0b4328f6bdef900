package org.kerrgrid.evolver;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The Fisher matrix of h₊ − ih× in white noise, in all 14 {@link EmriParameters}, by central differences. */
record FisherMatrix(RealMatrix matrix) {
    /** A step, relative to its parameter, that is small enough to show how fast h changes. */
    private static final double TRIAL_STEP = 1e-9;

    /**
     * The matrices at a source, with each parameter's step chosen to change h by a given share of itself.
     *
     * @param dt in seconds; aliasing does no harm to a sum over samples in white noise
     */
    static List<FisherMatrix> of(EmriGenerator generator, double[] source, double years, double dt, double... shares) {
        Function<double[], RealVector> strain = v ->
                new ArrayRealVector(generator.generate(parameters(v), years).strain(dt, true), false);
        RealVector h = strain.apply(source);
        double[][][] slopes = new double[shares.length][source.length][];
        for (int i = 0; i < source.length; i++) {
            double trial = TRIAL_STEP * source[i];
            double unit =
                    trial * h.getNorm() / strain.apply(moved(source, i, trial)).getDistance(h);
            for (int s = 0; s < shares.length; s++) {
                double[] above = moved(source, i, shares[s] * unit);
                double[] below = moved(source, i, -shares[s] * unit);
                slopes[s][i] = strain.apply(above)
                        .subtract(strain.apply(below))
                        .mapDivide(above[i] - below[i])
                        .toArray();
            }
        }
        return Arrays.stream(slopes)
                .map(rows -> new Array2DRowRealMatrix(rows, false))
                .map(rows -> new FisherMatrix(rows.multiplyTransposed(rows)))
                .toList();
    }

    private static double[] moved(double[] source, int i, double step) {
        double[] moved = source.clone();
        moved[i] += step;
        return moved;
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
