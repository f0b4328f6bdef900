package org.kerrgrid.evolver.internal.direct;

import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.firstorder.LocalData;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Fluxes;

/**
 * A grid that stands in for the scout and for the cross-sections of a tube, which are most of its orbits. The rates on the
 * inspiral are still those of the core orbits alone, and the grid's errors enter only as those of the slopes do.
 */
record Guide(FirstOrderData data) {
    /** What the grid gives in place of solving an orbit. */
    SolvedOrbit at(Orbit orbit) {
        Elements at = Elements.of(orbit);
        Potential potential = Potential.of(at);
        LocalData local = data.at(potential);
        Triple rates = local.rates(at.sense()).valueOn(at);
        double error = 0;
        for (FirstOrderData variant : data.variants()) {
            error = Math.hypot(
                    error, at.totalOf(variant.at(potential).rates(at.sense()).value()) / at.totalOf(rates) - 1);
        }
        return new SolvedOrbit(orbit, new Fluxes(local.infinity(), local.horizon(), rates, error), null, null, null);
    }
}
