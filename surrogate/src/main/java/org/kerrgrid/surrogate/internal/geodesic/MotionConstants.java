package org.kerrgrid.surrogate.internal.geodesic;

/**
 * The constants of motion of a geodesic, without derivatives; NaN where there is no such orbit.
 *
 * @param binding 1 − E²
 * @param total T = L/x, which stays finite on polar orbits
 */
record MotionConstants(double binding, double total) {

    /** The remainder of a polynomial in u on division by the factor that vanishes at both turning points. */
    private record Remainder(double constant, double slope) {
        Remainder timesU(double sum, double product) {
            return new Remainder(-slope * product, constant + slope * sum);
        }

        Remainder plus(double factor, Remainder o) {
            return new Remainder(constant + factor * o.constant, slope + factor * o.slope);
        }

        double cross(Remainder o) {
            return constant * o.slope - slope * o.constant;
        }
    }

    /**
     * Solves u⁴ṙ² = (d + f)E² − 2gET − hT² − d = 0, with u = 1/r, at both turning points (Schmidt, CQG 19, 2743,
     * appendix B).
     */
    static MotionConstants of(double a, double p, double e2, double x) {
        double sum = 2 / p;
        double product = (1 - e2) / (p * p);
        Remainder u2 = new Remainder(-product, sum);
        Remainder u3 = u2.timesU(sum, product);
        Remainder u4 = u3.timesU(sum, product);
        double a2 = a * a;
        double az2 = a2 * (1 - x * x);
        Remainder f = new Remainder(0, 2).plus(2 * a2, u3);
        Remainder g = new Remainder(0, 0).plus(2 * a * x, u3);
        Remainder h = u2.plus(-2, u3).plus(az2, u4);
        Remainder d = new Remainder(1, -2).plus(a2 + az2, u2).plus(-2 * az2, u3).plus(a2 * az2, u4);
        double df = d.cross(f);
        double dg = d.cross(g);
        double ratio = df / (dg + Math.sqrt(dg * dg + d.cross(h) * df));
        double excess = f.constant - ratio * (2 * g.constant + ratio * h.constant);
        double binding = excess / (excess + d.constant);
        return new MotionConstants(binding, ratio * Math.sqrt(1 - binding));
    }

    /** The value of {@link Potential#stability()}. */
    static double stability(double a, double p, double e, double x) {
        MotionConstants c = of(a, p, e * e, x);
        double total2 = c.total * c.total;
        double carter = (1 - x * x) * (a * a * c.binding + total2);
        double lMinusAE = x * c.total - a * Math.sqrt(1 - c.binding);
        double u = (1 + e) / p;
        double potential = c.binding * p * p / (1 - e * e)
                + u * (a * a * carter * (u + 2 / p) - 2 * (lMinusAE * lMinusAE + carter));
        return potential * p / total2;
    }
}
