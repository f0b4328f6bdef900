package org.kerrgrid.angles;

import org.hipparchus.complex.Complex;
import org.hipparchus.util.MathUtils;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.geodesic.Triple;

/**
 * The line from a point of a torus along a change of its angles and actions. It is straight in p, x, e exp iφ^r, φ^θ and
 * φ^φ − sgn(x) φ^θ, on which the position depends smoothly even at e = 0 and x = 0.
 */
final class Departure {
    /** The step of the central difference, relative to {@link #size()}. Its square is the relative error. */
    private static final double STEP = 1e-5;

    /** The smallest sin θ at which that step is small beside the distance from the axis. */
    private static final double NEAR_AXIS = 1e-3;

    private final Orbit orbit;
    private final Triple angles;
    private final Triple alongAngles;
    private final double alongP;
    private final Complex alongE;
    private final double alongX;

    Departure(Orbit orbit, Triple angles, ActionAngles change) {
        if (orbit.e() == 0) {
            throw new BadInputException("the radial displacement at e = 0 is a limit of the modes d_n = ±1, which a"
                    + " circular orbit lacks; give a small e, such as 0.001");
        }
        this.orbit = orbit;
        this.angles = new Triple(
                MathUtils.normalizeAngle(angles.r(), 0), MathUtils.normalizeAngle(angles.theta(), 0), angles.phi());
        ActionSolver.SmoothElements elements = ActionSolver.change(orbit, change.actions());
        alongAngles = change.angles();
        alongP = elements.p();
        alongE = new Complex(elements.e2() / (2 * orbit.e()), orbit.e() * alongAngles.r());
        alongX = Math.abs(orbit.x()) == 1 ? 0 : elements.x();
    }

    /** The change in radians, or as a share of the distance from the separatrix. */
    double size() {
        double gap = orbit.p() - Separatrix.at(orbit.a(), orbit.e(), orbit.x());
        return Math.abs(alongP) / gap
                + (alongE.norm() + Math.abs(alongX)) / Math.min(1 - orbit.e(), gap)
                + Math.abs(alongAngles.theta())
                + Math.abs(alongAngles.phi());
    }

    /** The point after a multiple of the change. */
    BoyerLindquist after(double step) {
        BoyerLindquist point = lessAzimuth(step);
        return new BoyerLindquist(point.position().plus(new Triple(0, 0, angles.phi())), point.momentum());
    }

    /** A multiple of the derivative along the change. */
    BoyerLindquist slope(double factor) {
        double step = STEP / Math.max(STEP, size());
        BoyerLindquist ahead = lessAzimuth(step);
        if (Math.sin(ahead.position().theta()) < NEAR_AXIS) {
            throw new BadInputException("the point at the angles " + angles + " has sin(theta) < " + NEAR_AXIS
                    + ", too near the axis for a displacement in theta and phi; take the trajectory instead");
        }
        BoyerLindquist difference = ahead.plus(-1, lessAzimuth(-step));
        double scale = factor / (2 * step);
        return new BoyerLindquist(
                difference.position().times(scale), difference.momentum().times(scale));
    }

    /** The point without φ^φ, which can be large enough to round a difference away. */
    private BoyerLindquist lessAzimuth(double step) {
        Complex eccentricity = alongE.multiply(step).add(orbit.e());
        double x = Math.max(-1, Math.min(1, orbit.x() + step * alongX));
        GeodesicMap map = GeodesicMap.of(new Orbit(orbit.a(), orbit.p() + step * alongP, eccentricity.norm(), x));
        Triple moved = new Triple(
                angles.r() + eccentricity.getArgument(),
                angles.theta() + step * alongAngles.theta(),
                step * alongAngles.phi());
        if ((x < 0) == (orbit.x() < 0)) {
            return map.at(moved);
        }
        // The orbit now passes the pole on the other side.
        BoyerLindquist point = map.at(moved.plus(new Triple(0, 0, Math.PI + (x < 0 ? -2 : 2) * moved.theta())));
        Triple at = point.position();
        double before = GeodesicMap.of(orbit).at(moved).position().phi();
        return new BoyerLindquist(
                new Triple(at.r(), at.theta(), MathUtils.normalizeAngle(at.phi(), before)), point.momentum());
    }
}
