package org.kerrgrid.internal.geodesic;

import org.kerrgrid.internal.numeric.DD;

/** The polar motion as a function of the angle χ in z = cos θ = √(1 − x²) cos χ. */
public record PolarMotion(Constants constants) {

    /**
     * The orbit at one χ.
     *
     * @param mino dλ/dχ
     * @param time the polar part of dt/dλ
     * @param twist dφ/dχ less that of a great circle, {@link #greatCircle}; smooth through x = 0
     */
    public record PolarPoint(DD z2, DD sin2, DD mino, DD time, DD twist) {}

    public PolarPoint at(DD cosine) {
        Constants c = constants;
        DD z2 = c.zMax2().mul(cosine.square());
        DD sin2 = DD.ONE.sub(z2);
        DD beta = c.spin2().mul(c.binding());
        DD rate = c.total().square().add(beta.mul(sin2)).sqrt();
        DD time = c.angularMomentum().sub(c.energy().mul(c.a()).mul(sin2)).mul(c.a());
        DD twist = beta.mul(-c.x()).div(rate.mul(rate.add(c.total())));
        return new PolarPoint(z2, sin2, rate.reciprocal(), time, twist);
    }

    /** +1 for prograde and polar orbits, −1 for retrograde ones. */
    public int sense() {
        return constants.x() < 0 ? -1 : 1;
    }

    /** The azimuth along a great circle of this inclination, for χ between 0 and π. */
    public DD greatCircle(DD.Rotation chi) {
        return DD.atan2(chi.sin(), chi.cos().mul(Math.abs(constants.x()))).mul(sense());
    }
}
