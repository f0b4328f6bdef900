package org.kerrgrid.surrogate.internal.lattice;

import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * An orbit with its Chebyshev coordinates. Their derivatives, and so those of all interpolants, are at fixed spin.
 *
 * @param gap p less the origin of the lattice's logarithm
 */
public record Location(Elements elements, double gap, Dual alongA, Dual alongP, Dual alongE, Dual alongX) {
    /** The coordinate along a (0), p, e or x (3). */
    public Dual coordinate(int axis) {
        return switch (axis) {
            case 0 -> alongA;
            case 1 -> alongP;
            case 2 -> alongE;
            default -> alongX;
        };
    }
}
