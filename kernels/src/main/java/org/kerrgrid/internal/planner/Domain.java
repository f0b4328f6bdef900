package org.kerrgrid.internal.planner;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;

/** What a user should know about where an orbit lies. */
final class Domain {
    private static final double MAX_SPIN = 0.999;

    /** The largest e for the fluxes and amplitudes, and for the products that need the field at the particle. */
    private static final double MAX_RADIATING_ECCENTRICITY = 0.95;

    private static final double MAX_ECCENTRICITY = 0.8;
    private static final double MAX_P = 1000;
    private static final double MIN_GAP = 0.01;

    /** Keeps a grid that starts at {@link #MIN_GAP} from being flagged by rounding. */
    private static final double SLACK = 1e-9;

    /** The ratios Ω_r : Ω_θ that are flagged, and how near counts. */
    private static final int[][] RESONANCES = {{1, 2}, {2, 3}, {1, 3}, {3, 4}, {1, 4}};

    private static final double RESONANCE_WIDTH = 1e-3;

    private Domain() {}

    /** A warning if the orbit is outside the range in which the error estimates have been tested. */
    static List<String> warnings(Geodesic geodesic, boolean radiationOnly) {
        Orbit orbit = geodesic.orbit();
        List<String> reasons = new ArrayList<>();
        if (orbit.a() > MAX_SPIN) {
            reasons.add("a > " + MAX_SPIN);
        }
        double largest = radiationOnly ? MAX_RADIATING_ECCENTRICITY : MAX_ECCENTRICITY;
        if (orbit.e() > largest) {
            reasons.add("e > " + largest);
        }
        if (orbit.p() > MAX_P) {
            reasons.add("p > " + MAX_P);
        }
        if (orbit.p() - geodesic.separatrix() < MIN_GAP - SLACK) {
            reasons.add("p within " + MIN_GAP + " of the separatrix");
        }
        return reasons.isEmpty()
                ? List.of()
                : List.of(
                        "outside the domain where the error estimates are tested (" + String.join(", ", reasons) + ")");
    }

    /** The resonance that the orbit is near. It takes spin, eccentricity and inclination to couple the two motions. */
    static @Nullable String resonance(Geodesic geodesic) {
        Orbit orbit = geodesic.orbit();
        if (orbit.a() > 0 && orbit.e() > 0 && Math.abs(orbit.x()) < 1) {
            double ratio = geodesic.frequencies().r() / geodesic.frequencies().theta();
            for (int[] resonance : RESONANCES) {
                if (Math.abs(ratio - (double) resonance[0] / resonance[1]) < RESONANCE_WIDTH) {
                    return resonance[0] + ":" + resonance[1];
                }
            }
        }
        return null;
    }
}
