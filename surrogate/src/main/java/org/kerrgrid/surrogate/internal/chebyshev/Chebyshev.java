package org.kerrgrid.surrogate.internal.chebyshev;

/** The Chebyshev polynomials T_k of the first kind. */
public final class Chebyshev {
    private Chebyshev() {}

    /** T_k(t) for k below a count. */
    public static double[] polynomials(double t, int count) {
        double[] values = new double[count];
        for (int k = 0; k < count; k++) {
            values[k] = k == 0 ? 1 : k == 1 ? t : 2 * t * values[k - 1] - values[k - 2];
        }
        return values;
    }

    /** Σ_k c_k T_k(t), from the {@link #polynomials} at t, or its derivative from their {@link #slopes}. */
    public static double sum(double[] coefficients, double[] polynomials) {
        double sum = 0;
        for (int k = 0; k < coefficients.length; k++) {
            sum += coefficients[k] * polynomials[k];
        }
        return sum;
    }

    /** T′_k(t), from the {@link #polynomials} at t. */
    public static double[] slopes(double t, double[] polynomials) {
        double[] slopes = new double[polynomials.length];
        for (int k = 1; k < slopes.length; k++) {
            slopes[k] = k == 1 ? 1 : 2 * (polynomials[k - 1] + t * slopes[k - 1]) - slopes[k - 2];
        }
        return slopes;
    }
}
