package org.kerrgrid.angles;

import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.geodesic.TorusChart;

/**
 * The canonical map between Boyer–Lindquist (x, p) and the action-angle variables of bound stable geodesics. An instance
 * holds one orbit and is thread-safe. What lies on no such geodesic is refused with a {@link BadInputException}.
 */
public final class GeodesicMap {
    private final Orbit orbit;
    private final TorusChart chart;

    private GeodesicMap(Orbit orbit) {
        if (orbit.e() == 0 && orbit.p() < Separatrix.at(orbit.a(), 0, orbit.x()) + Orbit.MIN_SEPARATRIX_GAP / 2) {
            throw new BadInputException(orbit + " is at the ISCO, where there is no radial angle; give a larger p");
        }
        this.orbit = orbit;
        chart = new TorusChart(new OrbitTorus(Constants.of(orbit.a(), orbit.p(), orbit.e(), orbit.x())));
    }

    public static GeodesicMap of(Orbit orbit) {
        return new GeodesicMap(orbit);
    }

    /** The geodesic with these actions around a hole of spin a. J_φ = 0 gives x = 0. */
    public static GeodesicMap withActions(double a, Triple actions) {
        BoyerLindquist.checkFinite("actions", actions);
        return new GeodesicMap(ActionSolver.orbit(a, actions));
    }

    public static BoyerLindquist toBoyerLindquist(double a, ActionAngles point) {
        return withActions(a, point.actions()).at(point.angles());
    }

    /**
     * The inverse of {@link #toBoyerLindquist}, with φ^r and φ^θ within about π of zero. The position on a circular
     * orbit does not depend on φ^r, nor that on an equatorial one on φ^θ, and they are then arbitrary.
     */
    public static ActionAngles toActionAngles(double a, BoyerLindquist point) {
        GeodesicMap map = new GeodesicMap(TangentOrbit.of(a, point));
        return new ActionAngles(map.chart.angles(point.position(), point.momentum()), map.actions());
    }

    public Orbit orbit() {
        return orbit;
    }

    public Triple actions() {
        return chart.actions();
    }

    /** The point of this orbit at the angles φ^i. On the geodesic they grow as Ω^i t. */
    public BoyerLindquist at(Triple angles) {
        BoyerLindquist.checkFinite("angles", angles);
        TorusChart.ChartPoint point = chart.at(angles);
        return new BoyerLindquist(point.position(), point.momentum());
    }
}
