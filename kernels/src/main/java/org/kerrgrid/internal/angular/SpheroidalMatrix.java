package org.kerrgrid.internal.angular;

import java.util.Arrays;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.numeric.DD;

/**
 * The spheroidal operator of spin weight −2 in the spherical basis of one m: the symmetric five-diagonal matrix
 * j(j+1) − 2 − 4c cos θ − c² cos²θ, with c = aω. Its eigenvalue A gives Teukolsky's λ = A + c² − 2mc.
 */
public final class SpheroidalMatrix {
    /** Bisection narrows an eigenvalue to this, and inverse iteration does the rest. */
    private static final double BRACKET = 1e-6;

    private static final int INVERSE_ITERATIONS = 3;

    final int first;
    final int last;

    /** For the diagonal and the two above it: a row per j, holding the coefficients of 1, c and c². */
    final Matrix[] bands = new Matrix[3];

    private final double[][][] rounded;

    /**
     * An eigenvalue A, its derivative dA/dc, and its unit eigenvector.
     *
     * @param firstDegree the j of the vector's first component
     */
    @SuppressWarnings("ArrayRecordComponent")
    public record Eigenpair(double value, double slope, int firstDegree, double[] vector) {
        double component(int j) {
            int i = j - firstDegree;
            return i >= 0 && i < vector.length ? vector[i] : 0;
        }
    }

    /** The rows up to degree {@code last} from the harmonics of spin weight −2. */
    public SpheroidalMatrix(Spherical y, int m, int last) {
        this.last = last;
        first = Math.max(2, Math.abs(m));
        DD[][][] entries = new DD[last - first + 1][][];
        rounded = new double[entries.length][3][3];
        for (int j = first; j <= last; j++) {
            DD up = y.rise(j + 1);
            DD cos2 = y.rise(j).square().add(y.mean(j).square()).add(up.square());
            DD[][] row = {
                {DD.of(j * (j + 1.0) - 2), y.mean(j).mul(-4), cos2.neg()},
                {DD.ZERO, up.mul(-4), up.mul(y.mean(j).add(y.mean(j + 1))).neg()},
                {DD.ZERO, DD.ZERO, up.mul(y.rise(j + 2)).neg()}
            };
            entries[j - first] = row;
            for (int band = 0; band < 3; band++) {
                DD[] powers = row[band];
                Arrays.setAll(rounded[j - first][band], power -> powers[power].hi());
            }
        }
        Arrays.setAll(bands, band -> Matrix.of(entries.length, 3, (i, power) -> entries[i][band][power]));
    }

    /** How far from l the degrees reach whose couplings exceed e^(−efolds), generously. */
    public static int reach(double c, double efolds) {
        return 4 + (int) (0.3 * efolds + 1.2 * Math.sqrt(efolds * Math.abs(c)) + Math.abs(c));
    }

    /**
     * The eigenpair that belongs to l, in doubles, with b_l ≥ 0, from the degrees within a {@link #reach} of l. Counting
     * pivots makes the choice of branch certain.
     */
    public Eigenpair eigenpair(int l, double c, int reach) {
        int low = Math.max(first, l - reach);
        int size = Math.min(last, l + reach) - low + 1;
        double[][] matrix = new double[3][size];
        for (int i = 0; i < size; i++) {
            for (int band = 0; band < 3; band++) {
                double[] powers = rounded[low - first + i][band];
                matrix[band][i] = powers[0] + c * (powers[1] + c * powers[2]);
            }
        }
        double[][] factors = new double[3][size + 2];
        // The uneven margins keep a midpoint from landing on an eigenvalue.
        double left = l * (l + 1.0) - 2 - c * c - 4 * Math.abs(c) - 0.3 * Math.E * BRACKET;
        double right = l * (l + 1.0) - 2 + 4 * Math.abs(c) + 0.3 * Math.PI * BRACKET;
        while (right - left > BRACKET) {
            double middle = (left + right) / 2;
            if (factor(matrix, middle, factors) > l - low) {
                right = middle;
            } else {
                left = middle;
            }
        }
        factor(matrix, left - BRACKET / 8, factors);
        double[] b = new double[size];
        Arrays.setAll(b, i -> 1 / (1.0 + 4 * Math.abs(low + i - l) + 0.1 * i));
        for (int iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
            solve(factors, b);
            double norm = 0;
            for (double component : b) {
                norm += component * component;
            }
            double scale = Math.copySign(1 / Math.sqrt(norm), b[l - low]);
            Arrays.setAll(b, i -> b[i] * scale);
        }
        double value = 0;
        double slope = 0;
        for (int i = 0; i < size; i++) {
            for (int band = 0; band < 3 && i + band < size; band++) {
                double[] powers = rounded[low - first + i][band];
                double weight = (band == 0 ? 1 : 2) * b[i] * b[i + band];
                value += weight * matrix[band][i];
                slope += weight * (powers[1] + 2 * c * powers[2]);
            }
        }
        return new Eigenpair(value, slope, low, b);
    }

    /** LDLᵀ of the shifted matrix, stored from index 2. Returns the number of eigenvalues below the shift. */
    private static int factor(double[][] matrix, double shift, double[][] factors) {
        double[] pivot = factors[0];
        double[] near = factors[1];
        double[] far = factors[2];
        int below = 0;
        for (int i = 2; i < pivot.length; i++) {
            double carried = near[i - 1] * pivot[i - 1];
            double value = matrix[0][i - 2] - shift - near[i - 1] * carried - far[i - 2] * far[i - 2] * pivot[i - 2];
            pivot[i] = value == 0 ? Math.ulp(shift) : value;
            near[i] = (matrix[1][i - 2] - carried * far[i - 1]) / pivot[i];
            far[i] = matrix[2][i - 2] / pivot[i];
            below += value < 0 ? 1 : 0;
        }
        return below;
    }

    private static void solve(double[][] factors, double[] b) {
        int size = b.length;
        for (int i = 1; i < size; i++) {
            b[i] -= factors[1][i + 1] * b[i - 1] + (i > 1 ? factors[2][i] * b[i - 2] : 0);
        }
        for (int i = size - 1; i >= 0; i--) {
            b[i] = b[i] / factors[0][i + 2]
                    - (i + 1 < size ? factors[1][i + 2] * b[i + 1] : 0)
                    - (i + 2 < size ? factors[2][i + 2] * b[i + 2] : 0);
        }
    }
}
