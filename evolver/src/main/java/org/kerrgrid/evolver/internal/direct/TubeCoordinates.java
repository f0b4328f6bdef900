package org.kerrgrid.evolver.internal.direct;

import org.hipparchus.analysis.solvers.BrentSolver;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/**
 * The coordinates in which the data are smooth along an inspiral and across it, down to the separatrix and to e = 0. With D
 * the {@link Potential#evenStability() distance from the separatrix} that is smooth in e²,
 *
 * <pre>
 * u = ln D          ξ = 2e² (1 + D)/(√(D² + 4e²) + D)
 * </pre>
 *
 * The separatrix is linear in e and the weak field in e², and ξ goes over from the one to the other.
 *
 * @param along u
 * @param eccentricity ξ
 */
record TubeCoordinates(Dual along, Dual spin, Dual eccentricity, Dual inclination) {
    private static final double P_ACCURACY = 1e-14;
    private static final int MAX_EVALUATIONS = 200;

    static TubeCoordinates of(Potential orbit) {
        Elements at = orbit.elements();
        Dual distance = orbit.evenStability();
        Dual sum = distance.square().plus(4, at.dualE2()).sqrt().plus(distance);
        Dual eccentricity = at.dualE2().times(distance.plus(1)).times(2).over(sum);
        return new TubeCoordinates(distance.log(), Dual.constant(at.a()), eccentricity, at.dualX());
    }

    static TubeCoordinates of(Elements orbit) {
        return of(Potential.of(orbit));
    }

    static TubeCoordinates of(Orbit orbit) {
        return of(Elements.of(orbit));
    }

    double u() {
        return along.value();
    }

    Dual get(Transverse direction) {
        return switch (direction) {
            case SPIN -> spin;
            case ECCENTRICITY -> eccentricity;
            case INCLINATION -> inclination;
        };
    }

    /** The orbit at which one transverse coordinate is larger by an offset, and the others are the same. */
    Orbit moved(Transverse direction, double offset) {
        return orbit(
                u(),
                spin.value() + (direction == Transverse.SPIN ? offset : 0),
                eccentricity.value() + (direction == Transverse.ECCENTRICITY ? offset : 0),
                inclination.value() + (direction == Transverse.INCLINATION ? offset : 0));
    }

    /** The orbit with some u on the line through this place and another, which is straight in a, ln ξ and x. */
    Orbit inLineWith(TubeCoordinates other, double u) {
        double share = (u - u()) / (other.u() - u());
        double xi = eccentricity.value();
        return orbit(
                u,
                Math.max(0, spin.value() + share * (other.spin.value() - spin.value())),
                xi == 0 ? 0 : xi * Math.pow(other.eccentricity.value() / xi, share),
                Math.max(
                        -1,
                        Math.min(1, inclination.value() + share * (other.inclination.value() - inclination.value()))));
    }

    private static Orbit orbit(double u, double a, double xi, double x) {
        double distance = Math.exp(u);
        double excess = 2 * xi / (1 + distance);
        double e = Math.sqrt(excess * (excess + 2 * distance)) / 2;
        double lowest = Separatrix.at(a, e, x) + 2 * Orbit.MIN_SEPARATRIX_GAP;
        double p = new BrentSolver(P_ACCURACY, P_ACCURACY, 0)
                .solve(
                        MAX_EVALUATIONS,
                        trial -> of(new Elements(a, trial, e * e, x)).u() - u,
                        lowest,
                        10 * (lowest + distance));
        return new Orbit(a, p, e, x);
    }
}
