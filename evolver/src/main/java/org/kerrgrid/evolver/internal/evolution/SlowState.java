package org.kerrgrid.evolver.internal.evolution;

import org.hipparchus.util.MathArrays;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * The variables of the {@link Equations}, scaled so that none depends on q at leading order.
 *
 * @param time the slow time τ
 * @param mass δM/(qM), the change of the primary's mass
 * @param spin δS/(qM²), the change of its angular momentum
 * @param phases q times the advance of the phases since the start, with φ^φ continued from the hemisphere of the start
 */
public record SlowState(double time, double p, double e2, double x, double mass, double spin, Triple phases) {
    static final int DIMENSION = 9;

    /** The state that the integrator holds as an array. */
    static SlowState of(double[] y) {
        return new SlowState(y[0], y[3], y[1], y[2], y[4], y[5], new Triple(y[6], y[7], y[8]));
    }

    double[] toArray() {
        return new double[] {time, e2, x, p, mass, spin, phases.r(), phases.theta(), phases.phi()};
    }

    /** This plus a multiple of a change. */
    public SlowState plus(double factor, SlowState change) {
        return of(MathArrays.ebeAdd(toArray(), MathArrays.scale(factor, change.toArray())));
    }

    /** Of a rate of change: the {@link ElementStep#inPlane speed in the plane} of p and e². */
    public double speed() {
        return new ElementStep(p, e2, x).inPlane();
    }

    /** The state with other elements, and the same time, primary and phases. */
    public SlowState movedTo(Elements orbit) {
        return new SlowState(time, orbit.p(), orbit.e2(), orbit.x(), mass, spin, phases);
    }
}
