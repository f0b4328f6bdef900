package org.kerrgrid.evolver.internal.interpolation;

import org.kerrgrid.evolver.internal.geodesic.Dual;
import org.kerrgrid.evolver.internal.geodesic.Elements;

/**
 * The leading behaviour that is divided out of a quantity before it is interpolated: p^ofP (1 − e²)^ofBinding, times e²
 * if it vanishes on circular orbits and 1 − x² if it vanishes on equatorial ones.
 */
public record Weight(double ofP, double ofBinding, boolean eccentric, boolean inclined) {
    public static Weight of(double ofP, double ofBinding) {
        return new Weight(ofP, ofBinding, false, false);
    }

    /** The weight of dJ_r/dt, given that of the other rates. It is about dE/dt over Ω_r, in which 1 − e² cancels. */
    public Weight ofRadialRate() {
        return new Weight(ofP, 0, true, inclined);
    }

    public Weight timesSine2() {
        return new Weight(ofP, ofBinding, eccentric, true);
    }

    public Dual at(Elements at) {
        Dual weight = at.dualP().pow(ofP).times(at.dualE2().complement().pow(ofBinding));
        if (eccentric) {
            weight = weight.times(at.dualE2());
        }
        return inclined ? weight.times(at.dualX().square().complement()) : weight;
    }
}
