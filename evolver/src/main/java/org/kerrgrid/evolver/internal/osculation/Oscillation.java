package org.kerrgrid.evolver.internal.osculation;

import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;

/** A shift d = (d_n, d_k). It stands for −d as well, whose modes are the conjugates of its own. */
record Oscillation(int n, int k) {
    /** One of each pair ±d ≠ 0 that a lattice has, with |d_n| and |d_k| up to a size. */
    static List<Oscillation> upTo(Lattice lattice, int size) {
        boolean equatorial = lattice.x().isFixed() && Math.abs(lattice.x().min()) == 1;
        List<Oscillation> shifts = new ArrayList<>();
        for (int k = 0; k <= (equatorial ? 0 : size); k += 2) {
            for (int n = k == 0 ? 1 : -size; n <= size; n++) {
                shifts.add(new Oscillation(n, k));
            }
        }
        return List.copyOf(shifts);
    }

    /** Whether its modes are odd in e. */
    boolean isOdd() {
        return n % 2 != 0;
    }

    /** ω_d. */
    Dual frequency(DualGeodesic geodesic) {
        return geodesic.frequencies()
                .r()
                .times(n)
                .plus(k, geodesic.frequencies().theta());
    }
}
