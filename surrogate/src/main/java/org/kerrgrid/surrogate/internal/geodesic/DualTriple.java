package org.kerrgrid.surrogate.internal.geodesic;

import org.kerrgrid.geodesic.Triple;

/** Radial, polar and azimuthal components, each with its derivatives in the elements. */
public record DualTriple(Dual r, Dual theta, Dual phi) {
    /**
     * A change V_i of the actions, from three combinations that are smooth across x = 0.
     *
     * @param radial V_r
     * @param total V_θ + sgn(x) V_φ
     * @param tilt V_φ − x · total, which vanishes at x = ±1
     * @param sense the hemisphere from which V_θ is continued
     */
    public static DualTriple ofSmooth(Dual radial, Dual total, Dual tilt, Elements at, int sense) {
        Dual x = at.dualX();
        return new DualTriple(
                radial,
                x.times(sense).complement().times(total).plus(-sense, tilt),
                x.times(total).plus(tilt));
    }

    public DualTriple plus(DualTriple o) {
        return new DualTriple(r.plus(o.r), theta.plus(o.theta), phi.plus(o.phi));
    }

    public Triple value() {
        return new Triple(r.value(), theta.value(), phi.value());
    }

    /** The value of a change of the actions, with the exact zeros that it has on circular and equatorial orbits. */
    public Triple valueOn(Elements orbit) {
        return orbit.keepingZeros(value());
    }

    /** The derivatives in a. */
    public Triple bySpin() {
        return new Triple(r.da(), theta.da(), phi.da());
    }

    /** The change along a step, to first order. */
    public Triple along(ElementStep step) {
        return new Triple(r.along(step), theta.along(step), phi.along(step));
    }
}
