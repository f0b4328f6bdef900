package org.kerrgrid.evolver.internal.direct;

import java.util.EnumMap;
import java.util.Map;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.LocalData;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.PointValues;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/**
 * A grid that stands in for the rough path and for the cross-sections of a tube, which are most of its orbits. The rates on the
 * inspiral are still those of the core orbits alone, and the grid's errors enter only as those of the slopes do.
 */
record Guide(FirstOrderData data) {
    /** What the grid gives in place of solving an orbit. */
    SolvedOrbit at(Orbit orbit) {
        Potential potential = Potential.of(Elements.of(orbit));
        LocalData local = data.at(potential);
        double error = 0;
        for (FirstOrderData variant : data.variants()) {
            error = Math.hypot(error, variant.at(potential).value(Quantity.LOSS) / local.value(Quantity.LOSS) - 1);
        }
        Map<Quantity, Estimate> values = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.OF_POINTS) {
            if (quantity.isFlux()) {
                values.put(quantity, new Estimate(local.value(quantity), error));
            }
        }
        return new SolvedOrbit(new PointValues(orbit, values), null);
    }
}
