package org.kerrgrid.surrogate.internal.regression;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;

/** A size that varies across a patch as exp(b_0 + Σ_d b_d t_d). */
final class LogLinear {
    /** The b_d, and then b_0. */
    private final double[] exponents;

    private LogLinear(double[] exponents) {
        this.exponents = exponents;
    }

    static LogLinear constant(int coordinates, double size) {
        double[] exponents = new double[coordinates + 1];
        exponents[coordinates] = Math.log(size);
        return new LogLinear(exponents);
    }

    /**
     * A step of Newton's method towards the likeliest size.
     *
     * @param slopes for each observation, the derivative of the logarithm of the likelihood in that of the size there
     * @param curvatures minus the second derivatives
     * @param spread how far each b_d may plausibly be from 0, and then b_0
     * @param longest the largest change of a b
     */
    LogLinear improved(
            List<Observation> observations,
            IntToDoubleFunction slopes,
            IntToDoubleFunction curvatures,
            double spread,
            double spreadOfLevel,
            double longest) {
        int n = exponents.length;
        double[][] curvature = new double[n][n];
        double[] slope = new double[n];
        for (int d = 0; d < n; d++) {
            curvature[d][d] = Math.pow(d < n - 1 ? spread : spreadOfLevel, -2) + Double.MIN_NORMAL;
            slope[d] = -curvature[d][d] * exponents[d];
        }
        for (int i = 0; i < observations.size(); i++) {
            double[] point = Arrays.copyOf(observations.get(i).coordinates, n);
            point[n - 1] = 1;
            RowSums.add(slope, slopes.applyAsDouble(i), point, 0, n);
            for (int d = 0; d < n; d++) {
                RowSums.add(curvature[d], curvatures.applyAsDouble(i) * point[d], point, 0, n);
            }
        }
        RealVector step = new LUDecomposition(MatrixUtils.createRealMatrix(curvature), 0)
                .getSolver()
                .solve(new ArrayRealVector(slope));
        return new LogLinear(step.mapMultiply(Math.min(0.8, longest / step.getLInfNorm()))
                .add(new ArrayRealVector(exponents))
                .toArray());
    }

    LogLinear times(double factor) {
        double[] others = exponents.clone();
        others[others.length - 1] += Math.log(factor);
        return new LogLinear(others);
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

    static LogLinear read(DataInputStream in) throws IOException {
        return new LogLinear(BinaryForm.read(in));
    }
}
