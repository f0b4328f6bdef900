package org.kerrgrid.surrogate.internal.firstorder;

import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.quantity.Monomial;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/** The resonant terms of one resonance, as smooth functions of a, e and x. Implementations are immutable. */
public interface ResonantSurface {
    /** A jump may carry an orbit this far past an edge in a, e or x. */
    double SLACK = 1e-3;

    /**
     * The leading behaviour of the terms of a radial shift d_n: a² e^j (1 − x²) p^(−9/2). The power j is 3 for an odd d_n and 2 for an
     * even one; dividing by all of e^(d_n) would magnify the errors of the smallest terms.
     */
    static Monomial leading(int radialShift) {
        return Monomial.weakField(-4.5, 0)
                .times(OrbitNumber.A, 2)
                .times(OrbitNumber.E2, radialShift % 2 == 0 ? 1 : 1.5)
                .times(OrbitNumber.SINE2, 1);
    }

    /** The ranges of a, e and x. */
    Lattice box();

    boolean hasConservativePart();

    default boolean covers(Elements orbit) {
        return within(box().a(), orbit.a()) && within(box().e(), orbit.e()) && within(box().x(), orbit.x());
    }

    private static boolean within(Axis axis, double value) {
        return value >= axis.min() - SLACK && value <= axis.max() + SLACK;
    }

    ResonantTerms at(Elements orbit);
}
