package org.kerrgrid.internal.geodesic;

import org.hipparchus.util.FastMath;
import org.kerrgrid.internal.numeric.DD;

/**
 * The radial motion as a function of an anomaly u, which is 0 at periapsis and π at apoapsis:
 * r = r_min + (r_max − r_min) μs/(μs + 1 − s) with s = sin²(u/2).
 *
 * @param stretch μ: 1 gives the eccentric anomaly and r_min/r_max the true anomaly
 */
public record RadialMotion(Constants constants, double stretch) {
    /** The mode for which {@link #cheapest} counts nodes: its number of turns per orbit, and its e-folds of accuracy. */
    private static final double TYPICAL_HARMONIC = 10;

    private static final double TYPICAL_EFOLDS = 30;

    /**
     * On the innermost stable circular orbit a radial period is infinite. Nothing on a circular orbit depends on it, so the
     * inner factor of ṙ² is kept at least this large.
     */
    private static final double MARGINAL = 1e-24;

    /**
     * The orbit at one anomaly.
     *
     * @param mino dλ/du
     * @param time the radial part of dt/dλ
     * @param azimuth the radial part of dφ/dλ
     * @param slope dr/du divided by sin u
     */
    public record RadialPoint(DD r, DD delta, DD potential, DD mino, DD time, DD azimuth, DD slope) {}

    /** The anomaly midway between the true and the eccentric one. */
    public static RadialMotion balanced(Constants c) {
        return new RadialMotion(c, Math.sqrt(c.rMin().hi() / c.rMax().hi()));
    }

    /** The anomaly that needs the fewest nodes for a typical mode: near the eccentric one, except on whirling orbits. */
    static RadialMotion cheapest(Constants c) {
        RadialMotion best = new RadialMotion(c, 1);
        if (c.rMin().equals(c.rMax())) {
            return best;
        }
        double omega =
                TYPICAL_HARMONIC * c.total().hi() / best.at(DD.ONE).time().hi();
        for (RadialMotion trial = best; trial.stretch > 1e-3; trial = new RadialMotion(c, 0.8 * trial.stretch)) {
            best = trial.nodes(omega) < best.nodes(omega) ? trial : best;
        }
        return best;
    }

    private double nodes(double omega) {
        double slowest = 0;
        for (double cosine = -1; cosine <= 1; cosine += 0.5) {
            RadialPoint at = at(DD.of(cosine));
            slowest = Math.max(slowest, at.mino().hi() * at.time().hi());
        }
        return omega * slowest + TYPICAL_EFOLDS / strip();
    }

    /** The imaginary part of u at the nearest singularity: the third root of ṙ², the horizon or r = ∞. */
    double strip() {
        Constants c = constants;
        if (c.rMin().equals(c.rMax())) {
            return OrbitTorus.WIDEST_STRIP;
        }
        double singular = Math.max(c.thirdRoot().hi(), c.horizon().hi());
        double inverse = c.rMax().sub(c.rMin()).hi() / c.rMin().add(-singular).hi();
        double inner = Math.abs(1 + 2 / (stretch * (inverse + 1) - 1));
        double outer = (1 + stretch) / (1 - stretch);
        return Math.min(OrbitTorus.WIDEST_STRIP, FastMath.acosh(Math.min(inner, outer)));
    }

    public RadialPoint at(DD cosine) {
        Constants c = constants;
        DD s = DD.ONE.sub(cosine).mul(0.5);
        DD shrink = s.mul(stretch).add(DD.ONE.sub(s)).reciprocal();
        DD span = c.rMax().sub(c.rMin()).mul(stretch).mul(shrink);
        DD r = c.rMin().add(span.mul(s));
        DD inner = r.sub(c.innerSum()).mul(r).add(c.innerProduct());
        inner = inner.hi() < MARGINAL ? DD.of(MARGINAL) : inner;
        DD mino = shrink.mul(DD.of(stretch).div(c.binding().mul(inner)).sqrt());
        DD delta = c.delta(r);
        DD radius2 = r.square().add(c.spin2());
        DD potential = c.energy().mul(radius2).sub(c.angularMomentum().mul(c.a()));
        DD ratio = potential.div(delta);
        DD azimuth = ratio.sub(c.energy()).mul(c.a());
        return new RadialPoint(
                r,
                delta,
                potential,
                mino,
                radius2.mul(ratio),
                azimuth,
                span.mul(shrink).mul(0.5));
    }
}
