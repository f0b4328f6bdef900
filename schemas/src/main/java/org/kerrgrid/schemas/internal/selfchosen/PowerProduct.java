package org.kerrgrid.schemas.internal.selfchosen;

/** A product of powers of the {@link OrbitNumber}s. */
final class PowerProduct {
    static final PowerProduct ONE = new PowerProduct(new double[OrbitNumber.COUNT]);

    private final double[] exponents;

    private PowerProduct(double[] exponents) {
        this.exponents = exponents;
    }

    static PowerProduct of(OrbitNumber number, double exponent) {
        return ONE.times(number, exponent);
    }

    @SuppressWarnings("EnumOrdinal")
    PowerProduct times(OrbitNumber number, double exponent) {
        double[] next = exponents.clone();
        next[number.ordinal()] += exponent;
        return new PowerProduct(next);
    }

    double at(double[] numbers) {
        return without(-1, numbers);
    }

    /** Adds a multiple of the derivative in each number to an array. */
    void addSlopes(double factor, double[] numbers, double[] slopes) {
        for (int i = 0; i < exponents.length; i++) {
            if (exponents[i] != 0) {
                slopes[i] += factor * exponents[i] * power(numbers[i], exponents[i] - 1) * without(i, numbers);
            }
        }
    }

    private double without(int skipped, double[] numbers) {
        double product = 1;
        for (int i = 0; i < exponents.length; i++) {
            product *= i == skipped ? 1 : power(numbers[i], exponents[i]);
        }
        return product;
    }

    private static double power(double base, double exponent) {
        return exponent == 0 ? 1 : exponent == 1 ? base : Math.pow(base, exponent);
    }
}
