package org.kerrgrid.surrogate.internal.quantity;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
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
                product = product.times(number.chain(
                        power(number.value(), exponents[i]), exponents[i] * power(number.value(), exponents[i] - 1)));
            }
        }
        return product;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Monomial monomial && Arrays.equals(exponents, monomial.exponents);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(exponents);
    }

    /** Whether it is zero where this number is. */
    public boolean vanishesWith(OrbitNumber number) {
        return number.in(exponents) > 0;
    }

    /** The value with its derivatives, at an orbit whose numbers are given both with theirs and without. */
    public Dual at(Dual[] orbit, double[] numbers) {
        Dual product = Dual.constant(at(numbers));
        for (int i = 0; i < exponents.length; i++) {
            if (exponents[i] != 0) {
                product = product.chainAlso(
                        exponents[i] * power(numbers[i], exponents[i] - 1) * without(i, numbers), orbit[i]);
            }
        }
        return product;
    }

    private double without(int skipped, double[] numbers) {
        double product = 1;
        for (int i = 0; i < exponents.length; i++) {
            product *= i == skipped || exponents[i] == 0 ? 1 : power(numbers[i], exponents[i]);
        }
        return product;
    }

    private static double power(double base, double exponent) {
        // Most exponents are small multiples of ½, which a root and some products give far sooner.
        int halves = (int) Math.abs(2 * exponent);
        if (halves != Math.abs(2 * exponent)) {
            return Math.pow(base, exponent);
        }
        double power = halves % 2 == 0 ? 1 : Math.sqrt(base);
        for (int i = 1; i < halves; i += 2) {
            power *= base;
        }
        return exponent < 0 ? 1 / power : power;
    }
}
