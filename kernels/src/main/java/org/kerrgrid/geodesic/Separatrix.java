package org.kerrgrid.geodesic;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.kerrgrid.internal.geodesic.Constants;

/** The boundary between stable orbits and plunges. */
public final class Separatrix {
    /** Above the largest separatrix, 6 + 4√2, that of a parabolic retrograde orbit at a = 1. */
    private static final double ABOVE_ALL = 12;

    private static final double ACCURACY = 1e-15;
    private static final int MAX_EVALUATIONS = 200;

    private Separatrix() {}

    /**
     * The smallest stable semi-latus rectum in units of M, where periapsis meets the next root of the radial potential.
     *
     * @param a spin, 0 ≤ a &lt; 1
     * @param e eccentricity, 0 ≤ e &lt; 1
     * @param x cosine of the inclination, −1 ≤ x ≤ 1
     * @throws InvalidOrbitException if an argument is out of range
     */
    public static double at(double a, double e, double x) {
        Orbit.checkShape(a, e, x);
        UnivariateFunction stability = p -> Constants.of(a, p, e, x).stability();
        double low = 1 + e;
        double high = ABOVE_ALL;
        // Well inside the separatrix there is no orbit to evaluate, so bisect until the lower end has one.
        while (high - low > ACCURACY * high) {
            double middle = (low + high) / 2;
            double value = stability.value(middle);
            if (value <= 0) {
                return new BrentSolver(ACCURACY / 4, ACCURACY / 4, 0).solve(MAX_EVALUATIONS, stability, middle, high);
            } else if (value > 0) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
