package org.kerrgrid.geodesic;

import java.io.Serializable;
import org.kerrgrid.internal.geodesic.Constants;

/**
 * A bound stable Kerr geodesic, r = p/(1 + e cos ψ) and cos θ = √(1 − x²) cos χ, in units G = c = M = 1. The
 * constructor throws {@link InvalidOrbitException} for elements that describe none.
 *
 * @param a spin, 0 ≤ a &lt; 1
 * @param p semi-latus rectum, from {@link #MIN_SEPARATRIX_GAP} above the {@link Separatrix} to {@link #MAX_P}; a
 *     circular orbit may lie on the separatrix itself, at the innermost stable circular orbit (ISCO)
 * @param e eccentricity, 0 ≤ e &lt; 1
 * @param x cosine of the inclination, −1 ≤ x ≤ 1; negative is retrograde, and 0 means the limit from above
 */
public record Orbit(double a, double p, double e, double x) implements Serializable {
    /** The period diverges on the separatrix; this is the closest approach at which it is resolved. */
    public static final double MIN_SEPARATRIX_GAP = 1e-7;

    public static final double MAX_P = 1e8;

    /** A published ISCO may be below the true one by this share. */
    private static final double ISCO_ROUNDING = 1e-12;

    public Orbit {
        checkShape(a, e, x);
        if (!(p <= MAX_P)) {
            throw new InvalidOrbitException("p", p, "is not a number up to the limit " + MAX_P + "; give a smaller p");
        }
        double tried = e == 0 ? p * (1 + ISCO_ROUNDING) : p - MIN_SEPARATRIX_GAP;
        if (!(Constants.of(a, tried, e, x).stability() > 0)) {
            throw new InvalidOrbitException(
                    "p",
                    p,
                    "is on or inside the separatrix, which for a = %s, e = %s, x = %s is at p = %s; give a larger p"
                            .formatted(a, e, x, Separatrix.at(a, e, x)));
        }
        // Adding zero turns −0 into 0, so that equal orbits are equal records.
        a += 0.0;
        e += 0.0;
        x += 0.0;
    }

    /** The x of an inclination in degrees, exact at 0, 90 and 180. */
    public static double cosineOfDegrees(double iota) {
        if (!(iota >= 0 && iota <= 180)) {
            throw new InvalidOrbitException("iota_deg", iota, "is not an inclination; give degrees from 0 to 180");
        }
        return StrictMath.sin(Math.toRadians(90 - iota));
    }

    static void checkShape(double a, double e, double x) {
        if (!(Math.abs(x) <= 1)) {
            throw new InvalidOrbitException("x", x, "is not the cosine of an inclination; give x from -1 to 1");
        }
        if (a < 0 && a > -1) {
            throw new InvalidOrbitException(
                    "a", a, "is negative; the same orbit is a = %s, x = %s".formatted(-a, 0.0 - x));
        }
        if (!(a >= 0 && a < 1)) {
            throw new InvalidOrbitException("a", a, "is not the spin of a black hole; give 0 <= a < 1");
        }
        if (!(e >= 0 && e < 1)) {
            throw new InvalidOrbitException("e", e, "is not the eccentricity of a bound orbit; give 0 <= e < 1");
        }
    }
}
