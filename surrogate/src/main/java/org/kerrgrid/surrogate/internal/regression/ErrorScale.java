package org.kerrgrid.surrogate.internal.regression;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/**
 * The factor exp(b_0 + Σ_d b_d t_d) by which the errors of a fit exceed those expected. It is measured by leaving out each
 * observation in turn, and makes the estimates follow a function that is smoother in some places than in others.
 */
final class ErrorScale {
    private static final int STEPS = 30;

    /** The weight, in observations, of the belief that each b is zero. */
    private static final double CAUTION = 3;

    private static final double LONGEST_STEP = 0.5;

    /** The b_d, and then b_0. */
    private final double[] exponents;

    private ErrorScale(double[] exponents) {
        this.exponents = exponents;
    }

    /** The likeliest scale for normal misses with these squares, by Fisher's scoring. */
    static ErrorScale of(List<Observation> observations, double[] squaredMisses) {
        int n = observations.get(0).coordinates.length + 1;
        List<RealVector> points = observations.stream()
                .map(o -> new ArrayRealVector(o.coordinates).append(1))
                .toList();
        RealMatrix curvature = MatrixUtils.createRealIdentityMatrix(n).scalarMultiply(CAUTION);
        for (RealVector point : points) {
            curvature = curvature.add(point.outerProduct(point));
        }
        var solver = new LUDecomposition(curvature.scalarMultiply(2)).getSolver();
        RealVector b = new ArrayRealVector(n);
        for (int step = 0; step < STEPS; step++) {
            RealVector slope = b.mapMultiply(-2 * CAUTION);
            for (int i = 0; i < squaredMisses.length; i++) {
                slope.combineToSelf(
                        1, squaredMisses[i] * Math.exp(-2 * b.dotProduct(points.get(i))) - 1, points.get(i));
            }
            RealVector change = solver.solve(slope);
            b = b.combine(1, Math.min(0.7, LONGEST_STEP / change.getLInfNorm()), change);
        }
        return new ErrorScale(b.toArray());
    }

    double at(double[] t) {
        return Math.exp(exponents[t.length] + RowSums.dot(exponents, t, t.length));
    }

    /** The product with a function that is given as its slopes and then its value, in the same form. */
    double[] times(double[] function, double[] t) {
        return ChebyshevTerms.timesExponential(function, exponents, at(t));
    }

    void write(DataOutputStream out) throws IOException {
        BinaryForm.write(out, exponents);
    }

    static ErrorScale read(DataInputStream in) throws IOException {
        return new ErrorScale(BinaryForm.read(in));
    }
}
