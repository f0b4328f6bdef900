package org.kerrgrid.evolver.internal.evolution;

import java.util.List;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;

/** The second-order rates G_i in dJ̊_i/dt = qF_i + q²G_i. */
public interface SecondOrderRates {
    /** The rates for an inspiral on these data that starts at this orbit; refuses one to which they do not apply. */
    SecondOrderRates startingAt(FirstOrderData data, Orbit start);

    /** The ends of the table, where they are not those of the first-order data. */
    List<RegionEdge> edges();

    /** Whether the rates use ⟨J⁽¹⁾⟩ of the first-order data. */
    default boolean needsActionShift() {
        return false;
    }

    /** The smallest p of the table, where that is not an edge of the first-order data. */
    default double smallestP() {
        return 0;
    }

    default double largestP() {
        return Orbit.MAX_P;
    }

    Triple at(PhasePoint point);
}
