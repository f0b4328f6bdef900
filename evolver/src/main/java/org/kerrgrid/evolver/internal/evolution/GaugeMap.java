package org.kerrgrid.evolver.internal.evolution;

import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/** The map between the gauges: J̊ = Ĵ − qδ(Ĵ), solved exactly in both directions. */
public final class GaugeMap {
    private static final int MAX_STEPS = 100;

    /** The relative size of the last step. */
    private static final double ACCURACY = 1e-13;

    private GaugeMap() {}

    public static Orbit convert(FirstOrderData data, double q, Orbit orbit, Gauge from, Gauge to) {
        data.region().require(orbit);
        Elements given = Elements.of(orbit);
        PhasePoint point = new PhasePoint(data, Potential.of(given), given.sense(), Freedom.of(orbit));
        Triple wanted = canonicalActions(point, q, from);
        boolean regular = Math.abs(point.frequencyIndependence()) > PhasePoint.DEPENDENT;
        for (int i = 0; regular && point != null && i < MAX_STEPS; i++) {
            ElementStep step = point.stepFor(wanted.minus(canonicalActions(point, q, to)));
            Elements next = point.elements().moved(1, step);
            if (step.norm() < ACCURACY * orbit.p() && next.e2() >= 0 && Math.abs(next.x()) <= 1) {
                // The image must be inside the grid too, or δ was extrapolated.
                data.region().require(next.orbit());
                return Elements.of(next.orbit()).orbit();
            }
            point = point.at(next);
        }
        throw new BadInputException("the orbit " + Elements.describe(orbit) + " has no counterpart in the gauge "
                + to.label() + ": it is too near the separatrix, e = 0, x = ±1 or the singular surface of ff for q = "
                + q
                + "; stay in the gauge " + from.label());
    }

    private static Triple canonicalActions(PhasePoint at, double q, Gauge gauge) {
        Triple actions = at.actions().value();
        return gauge == Gauge.FIXED_CONSTANTS
                ? actions
                : actions.minus(at.actionOffset().times(q));
    }
}
