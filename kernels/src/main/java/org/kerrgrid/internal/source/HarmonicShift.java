package org.kerrgrid.internal.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.geodesic.Orbit;

/** The difference d = (d_k, d_n) between two harmonics of the orbit that share their m. */
public record HarmonicShift(int k, int n) implements Serializable {
    public static final HarmonicShift NONE = new HarmonicShift(0, 0);

    /** The shifts up to a size that connect harmonics of the orbit, by k and then n. Those of odd k connect none. */
    public static List<HarmonicShift> upTo(Orbit orbit, int size) {
        int polar = Math.abs(orbit.x()) == 1 ? 0 : size / 2 * 2;
        int radial = orbit.e() == 0 ? 0 : size;
        List<HarmonicShift> shifts = new ArrayList<>();
        for (int k = -polar; k <= polar; k += 2) {
            for (int n = -radial; n <= radial; n++) {
                shifts.add(new HarmonicShift(k, n));
            }
        }
        return List.copyOf(shifts);
    }

    /** −d. */
    public HarmonicShift reversed() {
        return new HarmonicShift(-k, -n);
    }
}
