package org.kerrgrid.internal.radial;

import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.numeric.Precision;

/**
 * Where the radial solutions of a batch enter the range of an orbit: the {@link HorizonSolution} at periapsis and the
 * {@link InfinitySolution} at apoapsis.
 */
public final class Boundaries {
    final Transport.Carried inner;
    final Transport.Carried outer;

    /** Whether the values of the two solutions are known, and not only y′/y. */
    final boolean normalised;

    Boundaries(Transport.Carried inner, Transport.Carried outer, boolean normalised) {
        this.inner = inner;
        this.outer = outer;
        this.normalised = normalised;
    }

    /** Carries both solutions to the orbit, for frequencies that rise from lane to lane. */
    public static Boundaries solve(
            RadialRange range, int l, int m, Real omega, Real lambda, boolean normalised, Precision precision) {
        return new Boundaries(
                HorizonSolution.at(
                        RadialEquation.ingoing(range.hole, m, omega, lambda), range.low, normalised, precision),
                new InfinitySolution(
                                RadialEquation.outgoing(range.hole, m, omega, lambda), omega, l, range.high, precision)
                        .solve(normalised),
                normalised);
    }
}
