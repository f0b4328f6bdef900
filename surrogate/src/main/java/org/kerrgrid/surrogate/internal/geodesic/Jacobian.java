package org.kerrgrid.surrogate.internal.geodesic;

import org.kerrgrid.geodesic.Triple;

/**
 * The derivatives of three functions, such as the actions, in e², x and p. A frozen radial or polar motion is left out,
 * with its function and its element, and its component of every result is zero.
 */
public final class Jacobian {
    private final Freedom freedom;
    private final double[][] cofactors = new double[3][3];
    private final double determinant;
    private final double size;

    public Jacobian(DualTriple functions, Freedom freedom) {
        this.freedom = freedom;
        double[][] m = {gradient(functions.r()), gradient(functions.theta()), gradient(functions.phi())};
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                if (!freedom.has(i) || !freedom.has(j)) {
                    m[i][j] = i == j ? 1 : 0;
                }
            }
        }
        for (int i = 0; i < 3; i++) {
            double[] next = m[(i + 1) % 3];
            double[] last = m[(i + 2) % 3];
            cofactors[i][0] = next[1] * last[2] - next[2] * last[1];
            cofactors[i][1] = next[2] * last[0] - next[0] * last[2];
            cofactors[i][2] = next[0] * last[1] - next[1] * last[0];
        }
        determinant = m[0][0] * cofactors[0][0] + m[0][1] * cofactors[0][1] + m[0][2] * cofactors[0][2];
        double product = 1;
        for (double[] row : m) {
            product *= Math.sqrt(row[0] * row[0] + row[1] * row[1] + row[2] * row[2]);
        }
        size = product;
    }

    /** The derivatives in e², x and p, the elements that go with the radial, polar and azimuthal motion. */
    private static double[] gradient(Dual function) {
        return new double[] {function.de2(), function.dx(), function.dp()};
    }

    /** The determinant for rows of unit length: from −1 to 1, and zero where the functions are not independent. */
    public double independence() {
        return determinant / size;
    }

    /** The step that changes the functions by these amounts. */
    public ElementStep stepFor(Triple change) {
        double[] step = new double[3];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                if (freedom.has(i) && freedom.has(j)) {
                    step[j] += cofactors[i][j] * change.get(i) / determinant;
                }
            }
        }
        return new ElementStep(step[2], step[0], step[1]);
    }

    /** The derivatives of a quantity with respect to the three functions. */
    public Triple derivativesOf(Dual quantity) {
        double[] gradient = gradient(quantity);
        double[] result = new double[3];
        for (int i = 0; i < 3; i++) {
            for (int j = 0; j < 3; j++) {
                if (freedom.has(i) && freedom.has(j)) {
                    result[i] += cofactors[i][j] * gradient[j] / determinant;
                }
            }
        }
        return new Triple(result[0], result[1], result[2]);
    }
}
