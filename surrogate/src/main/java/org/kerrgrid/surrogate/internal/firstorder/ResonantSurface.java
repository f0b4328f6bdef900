package org.kerrgrid.surrogate.internal.firstorder;

import org.kerrgrid.surrogate.internal.geodesic.Elements;

/** The resonant terms of one resonance, as smooth functions of a, e and x. Implementations are immutable. */
public interface ResonantSurface {
    boolean hasConservativePart();

    boolean covers(Elements orbit);

    ResonantTerms at(Elements orbit);
}
