package org.kerrgrid.surrogate.internal.lattice;

import java.util.Arrays;
import java.util.List;
import org.kerrgrid.surrogate.internal.chebyshev.Chebyshev;
import org.kerrgrid.surrogate.internal.chebyshev.ChebyshevBasis;
import org.kerrgrid.surrogate.internal.geodesic.Dual;

/** A Chebyshev series in four coordinates. */
final class ChebyshevSeries {
    private final Tensor coefficients;

    /** The coefficients again, a row for each degree in a and p: the JIT vectorises loops over whole arrays only. */
    private final double[][] rows;

    private ChebyshevSeries(Tensor coefficients) {
        this.coefficients = coefficients;
        int length = coefficients.extent(2) * coefficients.extent(3);
        rows = new double[coefficients.data().length / length][];
        Arrays.setAll(rows, i -> Arrays.copyOfRange(coefficients.data(), i * length, (i + 1) * length));
    }

    /** The series through values at the nodes. */
    static ChebyshevSeries through(Tensor values, List<ChebyshevBasis> bases) {
        Tensor result = values;
        for (int d = 0; d < bases.size(); d++) {
            result = result.apply(d, bases.get(d).transform());
        }
        return new ChebyshevSeries(result);
    }

    /** The same function at one coordinate in a, or to first order around it; it is much quicker to evaluate. */
    ChebyshevSeries nearSpin(double t, boolean firstOrder) {
        double[] values = Chebyshev.polynomials(t, coefficients.extent(0));
        if (!firstOrder) {
            return new ChebyshevSeries(coefficients.apply(0, values));
        }
        double[] slopes = Chebyshev.slopes(t, values);
        Arrays.setAll(values, k -> values[k] - t * slopes[k]);
        return new ChebyshevSeries(coefficients.apply(0, values, slopes));
    }

    /** A multiple of the coefficient of one degree along an axis, as a series in the other coordinates. */
    ChebyshevSeries term(int axis, int degree, double factor) {
        double[] select = new double[coefficients.extent(axis)];
        select[degree] = factor;
        return new ChebyshevSeries(coefficients.apply(axis, select));
    }

    /** The size of the largest coefficient. */
    double largest() {
        return coefficients.largest();
    }

    /** The largest coefficient of each degree along an axis, relative to the largest of all. */
    double[] coefficientSizes(int axis) {
        double[] sizes = new double[coefficients.extent(axis)];
        double largest = Math.max(Double.MIN_NORMAL, coefficients.largest());
        Arrays.setAll(sizes, k -> term(axis, k, 1).largest() / largest);
        return sizes;
    }

    Dual at(Location at) {
        double[] inA = Chebyshev.polynomials(at.alongA().value(), coefficients.extent(0));
        double[] inP = Chebyshev.polynomials(at.alongP().value(), coefficients.extent(1));
        double[] inE = Chebyshev.polynomials(at.alongE().value(), coefficients.extent(2));
        double[] inX = Chebyshev.polynomials(at.alongX().value(), coefficients.extent(3));
        double[] slopesP = Chebyshev.slopes(at.alongP().value(), inP);
        double[] slopesE = Chebyshev.slopes(at.alongE().value(), inE);
        double[] slopesX = Chebyshev.slopes(at.alongX().value(), inX);
        double[] plane = new double[inE.length * inX.length];
        double[] planeByP = new double[plane.length];
        for (int i = 0; i < inA.length; i++) {
            for (int j = 0; j < inP.length; j++) {
                accumulate(rows[i * inP.length + j], inA[i] * inP[j], plane, inA[i] * slopesP[j], planeByP);
            }
        }
        double value = 0;
        double byP = 0;
        double byE = 0;
        double byX = 0;
        for (int i = 0; i < inE.length; i++) {
            double line = 0;
            double lineByP = 0;
            double lineByX = 0;
            for (int j = 0; j < inX.length; j++) {
                line += plane[i * inX.length + j] * inX[j];
                lineByP += planeByP[i * inX.length + j] * inX[j];
                lineByX += plane[i * inX.length + j] * slopesX[j];
            }
            value += line * inE[i];
            byP += lineByP * inE[i];
            byE += line * slopesE[i];
            byX += lineByX * inE[i];
        }
        return at.alongP().chain(value, byP).chainAlso(byE, at.alongE()).chainAlso(byX, at.alongX());
    }

    private static void accumulate(double[] row, double factor, double[] sum, double other, double[] otherSum) {
        for (int i = 0; i < row.length; i++) {
            double term = row[i];
            sum[i] += factor * term;
            otherSum[i] += other * term;
        }
    }
}
