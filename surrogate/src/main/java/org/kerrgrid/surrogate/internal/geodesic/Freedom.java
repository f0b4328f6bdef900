package org.kerrgrid.surrogate.internal.geodesic;

import org.kerrgrid.geodesic.Orbit;

/** Which motions take part, beside the azimuthal one. */
public record Freedom(boolean radial, boolean polar) {
    public static final Freedom ALL = new Freedom(true, true);

    /** The motions that an orbit has. Circular orbits stay circular, and equatorial ones equatorial. */
    public static Freedom of(Orbit orbit) {
        return new Freedom(orbit.e() > 0, Math.abs(orbit.x()) < 1);
    }

    /** Whether the motion with the index 0 (r), 1 (θ) or 2 (φ) takes part. */
    boolean has(int component) {
        return component == 0 ? radial : component != 1 || polar;
    }
}
