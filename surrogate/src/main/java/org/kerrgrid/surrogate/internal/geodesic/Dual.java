package org.kerrgrid.surrogate.internal.geodesic;

/**
 * A value with its partial derivatives in a, p, e² and x. Hipparchus's Gradient does the same on arrays, which the JIT
 * cannot keep in registers.
 */
public record Dual(double value, double da, double dp, double de2, double dx) {
    public static final Dual ZERO = constant(0);
    public static final Dual ONE = constant(1);

    public static Dual constant(double value) {
        return new Dual(value, 0, 0, 0, 0);
    }

    public Dual plus(double o) {
        return new Dual(value + o, da, dp, de2, dx);
    }

    public Dual plus(Dual o) {
        return plus(1, o);
    }

    public Dual minus(Dual o) {
        return plus(-1, o);
    }

    /** This plus a multiple of another. */
    public Dual plus(double factor, Dual o) {
        return new Dual(
                value + factor * o.value,
                da + factor * o.da,
                dp + factor * o.dp,
                de2 + factor * o.de2,
                dx + factor * o.dx);
    }

    /** One less this. */
    public Dual complement() {
        return chain(1 - value, -1);
    }

    public Dual times(double factor) {
        return chain(value * factor, factor);
    }

    public Dual times(Dual o) {
        return chain(value * o.value, o.value).chainAlso(value, o);
    }

    public Dual over(Dual o) {
        double inverse = 1 / o.value;
        double quotient = value * inverse;
        return chain(quotient, inverse).chainAlso(-quotient * inverse, o);
    }

    public Dual square() {
        return chain(value * value, 2 * value);
    }

    public Dual sqrt() {
        double root = Math.sqrt(value);
        return chain(root, 0.5 / root);
    }

    public Dual pow(double exponent) {
        double power = Math.pow(value, exponent);
        return chain(power, exponent * power / value);
    }

    public Dual exp() {
        double power = Math.exp(value);
        return chain(power, power);
    }

    public Dual log() {
        return chain(Math.log(value), 1 / value);
    }

    /** A function of this, from its value and its slope. */
    public Dual chain(double function, double slope) {
        return new Dual(function, slope * da, slope * dp, slope * de2, slope * dx);
    }

    /** The same value with the dependence on one more argument, given the slope in that argument. */
    public Dual chainAlso(double slope, Dual argument) {
        return new Dual(
                value,
                da + slope * argument.da,
                dp + slope * argument.dp,
                de2 + slope * argument.de2,
                dx + slope * argument.dx);
    }

    /** The change along a step, to first order. */
    public double along(ElementStep step) {
        return de2 * step.e2() + dx * step.x() + dp * step.p();
    }
}
