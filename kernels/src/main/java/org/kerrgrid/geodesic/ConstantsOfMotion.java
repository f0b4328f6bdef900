package org.kerrgrid.geodesic;

import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.polynomials.PolynomialFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.kerrgrid.BadInputException;

/**
 * The energy E, axial angular momentum L and Carter constant Q of an orbit, per unit mass as in {@link Geodesic}. With
 * β = a²(1 − E²), the periapsis and the apoapsis are the two largest roots of
 *
 * <pre>
 * R(r) = −(1 − E²) r⁴ + 2r³ − (β + L² + Q) r² + 2((L − aE)² + Q) r − a²Q
 * </pre>
 *
 * and x² is the positive root of β x⁴ + (Q + L² − β) x² − L².
 */
public record ConstantsOfMotion(double energy, double angularMomentum, double carterConstant) {
    /** A largest R within this share of r⁴ of zero is zero: the rounding of E moves it as far. */
    private static final double ROUNDING = 2e-15;

    private static final int MAX_EVALUATIONS = 500;

    /**
     * The orbit with these constants at the spin a. Their rounding hides an eccentricity below about 10⁻⁷ √p, which is
     * then 0.
     *
     * @throws BadInputException if no bound stable orbit has them
     */
    public Orbit orbit(double a) {
        Orbit.checkShape(a, 0, 1);
        double momentum = angularMomentum;
        double carter = carterConstant;
        String given = "E = %s, L = %s, Q = %s at a = %s".formatted(energy, momentum, carter, a);
        if (!(energy > 0 && energy < 1 && carter >= 0 && Double.isFinite(momentum + carter))) {
            throw new BadInputException(given + " is no bound orbit; give 0 < E < 1 and Q >= 0, per unit mass");
        }
        double binding = (1 - energy) * (1 + energy);
        double beta = a * a * binding;
        double quadratic = beta + momentum * momentum + carter;
        double linear = 2 * (Math.pow(momentum - a * energy, 2) + carter);
        PolynomialFunction potential = new PolynomialFunction(-a * a * carter, linear, -quadratic, 2, -binding);
        PolynomialFunction slope = potential.polynomialDerivative();

        // Between the two roots of R″ lies the barrier, a minimum of R. The well, a maximum, lies beyond them.
        double far = 2 / binding;
        double spread = Math.sqrt(1 - 2 * binding * quadratic / 3);
        double inner = (1 - spread) / (2 * binding);
        double outer = (1 + spread) / (2 * binding);
        String tooLittleEnergy = given + " allows no orbit outside the barrier; give a larger E, or a smaller |L| or Q";
        if (!(slope.value(outer) > 0)) {
            throw new BadInputException(tooLittleEnergy);
        }
        double barrier = slope.value(inner) < 0 ? root(slope, inner, outer) : inner;
        if (!(potential.value(barrier) < 0) || barrier <= 1) {
            throw new BadInputException(given + " plunges into the hole; give a smaller E, or a larger |L| or Q");
        }
        double well = root(slope, outer, far);
        double depth = potential.value(well) / Math.pow(well, 4);
        if (depth < -ROUNDING) {
            throw new BadInputException(
                    tooLittleEnergy + " (a circular orbit needs all their digits; --p and --e 0 are easier)");
        }
        double periapsis = depth > ROUNDING ? root(potential, barrier, well) : well;
        double apoapsis = depth > ROUNDING ? root(potential, well, far) : well;

        double middle = carter + momentum * momentum - beta;
        double x = carter == 0
                ? Math.copySign(1, momentum)
                : momentum * Math.sqrt(2 / (middle + Math.sqrt(middle * middle + 4 * beta * momentum * momentum)));
        double sum = apoapsis + periapsis;
        return new Orbit(a, 2 * apoapsis * periapsis / sum, (apoapsis - periapsis) / sum, Math.max(-1, Math.min(1, x)));
    }

    private static double root(UnivariateFunction function, double low, double high) {
        return new BrentSolver(1e-16, 0, 0).solve(MAX_EVALUATIONS, function, low, high);
    }
}
