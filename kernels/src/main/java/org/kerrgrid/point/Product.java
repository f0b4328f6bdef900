package org.kerrgrid.point;

import java.util.Locale;

/** What can be computed at a point, beyond its geodesic quantities. */
public enum Product {
    FLUXES,
    REDSHIFT,
    ACTION_SHIFT,
    GREEN,
    AMPLITUDES,
    TRANSFORMATION,
    /** The terms that do not average out on an r–θ resonance. An orbit off the resonances has none. */
    RESONANCES;

    /** The name in grid files and on the command line, such as {@code action-shift}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
