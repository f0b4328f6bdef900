package org.kerrgrid.evolver.internal.detector;

import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.evolver.Binary;

/** The places of LISA's three spacecraft, in light seconds from the solar-system barycentre and on ecliptic axes. */
public interface Constellation {
    /** In metres per second. */
    double LIGHT_SPEED = 299_792_458;

    /** L, the nominal length of an arm. */
    double ARM = 2.5e9 / LIGHT_SPEED;

    /** a, the astronomical unit. */
    double RADIUS = 149_597_870_700.0 / LIGHT_SPEED;

    /** The three places at a time of the orbits' own clock. */
    List<Vector3> at(double seconds);

    /** The time of that clock at which a signal starts by default. */
    default double start() {
        return 0;
    }

    /** Refuses a stretch of time that the orbits do not cover. */
    default void require(double from, double to) {}

    /**
     * A rigid triangle whose centre goes round the Sun in a year, from the x axis on (Cornish and Rubbo, gr-qc/0209011).
     * With the centre's longitude α, β = 0, 2π/3 and 4π/3 for the three spacecraft, and e = L/(2√3 a),
     *
     * <pre>
     * x = a cos α + ½ae (cos(2α − β) − 3 cos β)          y = a sin α + ½ae (sin(2α − β) − 3 sin β)          z = −√3 ae cos(α − β)
     * </pre>
     */
    static Constellation equalArms() {
        double rate = Math.sqrt(Binary.SOLAR_SECONDS / (RADIUS * RADIUS * RADIUS));
        double half = ARM / (4 * Math.sqrt(3));
        return seconds -> {
            double cos = Math.cos(rate * seconds);
            double sin = Math.sin(rate * seconds);
            double cos2 = cos * cos - sin * sin;
            double sin2 = 2 * sin * cos;
            List<Vector3> places = new ArrayList<>(3);
            for (int i = 0; i < 3; i++) {
                double cosBeta = i == 0 ? 1 : -0.5;
                double sinBeta = i == 0 ? 0 : (i == 1 ? 1 : -1) * Math.sqrt(0.75);
                places.add(new Vector3(
                        RADIUS * cos + half * (cos2 * cosBeta + sin2 * sinBeta - 3 * cosBeta),
                        RADIUS * sin + half * (sin2 * cosBeta - cos2 * sinBeta - 3 * sinBeta),
                        -ARM / 2 * (cos * cosBeta + sin * sinBeta)));
            }
            return places;
        };
    }
}
