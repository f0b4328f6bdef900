package org.kerrgrid.evolver;

import java.util.Locale;

/** Why an inspiral ended. */
public enum StopReason {
    /** It ran for the time asked. */
    TIME,
    /** It reached the p asked. */
    STOP_P,
    /** It came within the margin of the separatrix. */
    SEPARATRIX,
    /** It reached an edge of the grid. */
    GRID_EDGE,
    /** It reached an end of the second-order table. */
    SECOND_ORDER_EDGE,
    /** It came to the surface on which the gauge of fixed frequencies fails. */
    SINGULAR_GAUGE,
    /** It came to a resonance that it would cross too slowly for a jump to describe, or not at all. */
    SUSTAINED_RESONANCE;

    /** The name in tables and in JSON. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
