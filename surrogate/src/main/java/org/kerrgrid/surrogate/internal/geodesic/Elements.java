package org.kerrgrid.surrogate.internal.geodesic;

import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.table.Row;

/** Orbital elements with e² for e, in which the dynamics is regular. Unlike an orbit's, they are not checked. */
public record Elements(double a, double p, double e2, double x) {
    public static Elements of(Orbit orbit) {
        return new Elements(orbit.a(), orbit.p(), orbit.e() * orbit.e(), orbit.x());
    }

    /** Those of a row of any table. */
    public static Elements of(Row row) {
        double e = row.getDouble("e");
        return new Elements(row.getDouble("a"), row.getDouble("p"), e * e, row.getDouble("x"));
    }

    /** The orbit, with any rounding past a = 0, e = 0 or x = ±1 taken back. */
    public Orbit orbit() {
        return new Orbit(Math.max(0, a), p, e(), Math.max(-1, Math.min(1, x)));
    }

    public double e() {
        return Math.sqrt(Math.max(0, e2));
    }

    /** +1 for prograde and polar orbits, −1 for retrograde ones. */
    public int sense() {
        return x < 0 ? -1 : 1;
    }

    /** The elements after a multiple of a step. */
    public Elements moved(double factor, ElementStep step) {
        return new Elements(a, p + factor * step.p(), e2 + factor * step.e2(), x + factor * step.x());
    }

    /** V_θ + sgn(x) V_φ, for a change V of the actions; see {@link DualTriple#ofSmooth}. */
    public double totalOf(Triple change) {
        return change.dot(new Triple(0, 1, sense()));
    }

    /** V_φ − x (V_θ + sgn(x) V_φ), written so that nothing cancels near x = ±1. */
    public double tiltOf(Triple change) {
        return change.dot(new Triple(0, -x, 1 - Math.abs(x)));
    }

    /** A change of the actions, with the exact zeros that it has on circular and equatorial orbits. */
    public Triple keepingZeros(Triple change) {
        return new Triple(e2 == 0 ? 0 : change.r(), Math.abs(x) == 1 ? 0 : change.theta(), change.phi());
    }

    /** An orbit as messages name it. */
    public static String describe(Orbit orbit) {
        return "a = " + orbit.a() + ", p = " + orbit.p() + ", e = " + orbit.e() + ", x = " + orbit.x();
    }

    public Dual dualP() {
        return new Dual(p, 0, 1, 0, 0);
    }

    public Dual dualE2() {
        return new Dual(e2, 0, 0, 1, 0);
    }

    /** e, whose derivative in e² does not exist at e = 0 and is there left at zero. */
    public Dual dualE() {
        return e2 > 0 ? dualE2().sqrt() : Dual.ZERO;
    }

    public Dual dualX() {
        return new Dual(x, 0, 0, 0, 1);
    }
}
