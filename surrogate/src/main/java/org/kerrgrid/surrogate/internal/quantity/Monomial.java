package org.kerrgrid.surrogate.internal.quantity;

import org.hipparchus.util.MathArrays;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/** A product of powers of the {@link OrbitNumber}s. */
public final class Monomial {
    public static final Monomial ONE = new Monomial(new double[OrbitNumber.ALL.size()]);

    private final double[] exponents;

    private Monomial(double[] exponents) {
        this.exponents = exponents;
    }

    /** p^ofP (1 − e²)^ofE, the form that most quantities have in a weak field. */
    public static Monomial weakField(double ofP, double ofE) {
        return of(OrbitNumber.P, ofP).times(OrbitNumber.ONE_MINUS_E2, ofE);
    }

    public static Monomial of(OrbitNumber number, double exponent) {
        return ONE.times(number, exponent);
    }

    @SuppressWarnings("EnumOrdinal")
    public Monomial times(OrbitNumber number, double exponent) {
        double[] next = exponents.clone();
        next[number.ordinal()] += exponent;
        return new Monomial(next);
    }

    public double at(double[] numbers) {
        return without(-1, numbers);
    }

    /** The value with its derivatives, if no frequency is among the factors. */
    public Dual at(Elements at) {
        Dual product = Dual.ONE;
        for (int i = 0; i < exponents.length; i++) {
            if (exponents[i] != 0) {
                Dual number = OrbitNumber.ALL.get(i).of(at);
                product = product.times(exponents[i] == 1 ? number : number.pow(exponents[i]));
            }
        }
        return product;
    }

    public Monomial over(Monomial other) {
        return new Monomial(MathArrays.ebeSubtract(exponents, other.exponents));
    }

    /** Whether it is zero where this number is. */
    public boolean vanishesWith(OrbitNumber number) {
        return number.in(exponents) > 0;
    }

    /** Adds a multiple of the derivative in each number to an array. */
    public void addSlopes(double factor, double[] numbers, double[] slopes) {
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
