package org.kerrgrid.surrogate.internal.amplitudes;

import java.util.Arrays;

/**
 * The rotation from the frame of the orbit to that of the spin, D^j_{m m′} = d^j_{m m′}(−ι) with Wigner's d, at one inclination. With c = cos(ι/2) and s = −sin(ι/2), each follows from that of j − ½ by
 * Risbo's recursion (J. Geodesy 70, 383), which is stable. In the indices i = j + m and k = j + m′, and with N = 2j,
 *
 * <pre>
 * N d_{ik} = √(ik) c d′_{i−1,k−1} − √(i(N−k)) s d′_{i−1,k} + √((N−i)k) s d′_{i,k−1} + √((N−i)(N−k)) c d′_{ik}
 * </pre>
 */
public final class WignerMatrices {
    private final double[][][] byDegree;

    /** The matrices up to a degree, at x = cos ι. */
    public WignerMatrices(double x, int largestDegree) {
        double c = Math.sqrt((1 + x) / 2);
        double s = -Math.sqrt((1 - x) / 2);
        double[] roots = new double[2 * largestDegree + 1];
        Arrays.setAll(roots, Math::sqrt);
        byDegree = new double[largestDegree + 1][][];
        double[][] d = {{1}};
        byDegree[0] = d;
        for (int n = 1; n <= 2 * largestDegree; n++) {
            double[][] next = new double[n + 1][n + 1];
            for (int i = 0; i < n; i++) {
                for (int k = 0; k < n; k++) {
                    double up = roots[i + 1] * d[i][k] / n;
                    double down = roots[n - i] * d[i][k] / n;
                    next[i + 1][k + 1] += up * roots[k + 1] * c;
                    next[i + 1][k] -= up * roots[n - k] * s;
                    next[i][k + 1] += down * roots[k + 1] * s;
                    next[i][k] += down * roots[n - k] * c;
                }
            }
            d = next;
            if (n % 2 == 0) {
                byDegree[n / 2] = d;
            }
        }
    }

    /** The row m of the matrix of a degree. Its entry for m′ is at j + m′. The caller must not change it. */
    public double[] row(int degree, int m) {
        return byDegree[degree][degree + m];
    }
}
