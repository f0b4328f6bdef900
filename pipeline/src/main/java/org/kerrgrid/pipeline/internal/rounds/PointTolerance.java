package org.kerrgrid.pipeline.internal.rounds;

import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal;

/** How well the rates are needed at each orbit, for a goal. */
record PointTolerance(AccuracyGoal goal) {
    /** The quadrupole formula takes a circular orbit from p to 0 in the slow time qt/M = p⁴ over this. */
    private static final double QUADRUPOLE_RATE = 256.0 / 5;

    /** The share of the error of a phase that the tolerances of the points may cause if they are all used up. */
    private static final double POINTS_SHARE = 0.4;

    /**
     * Roughly the radians by which a relative error of 1 in the rates around an orbit moves the phases: the time that an
     * inspiral from there has left, times the rise of its frequency. It only shares out the effort.
     */
    double radians(Geodesic geodesic) {
        Orbit orbit = geodesic.orbit();
        double start = StrictMath.pow(orbit.p(), 4);
        double plunge = StrictMath.pow(geodesic.separatrix(), 4);
        // Strong fields and eccentricity can make an inspiral twice as fast as the formula.
        double q = goal.massRatioFor(timeLeft(geodesic));
        double slowTime = q * goal.duration();
        double end = Math.max(plunge, start - 2 * QUADRUPOLE_RATE * slowTime);
        double rise = frequency(StrictMath.pow(end, 0.25), orbit) - frequency(orbit.p(), orbit);
        double share = Math.min(1, timeLeft(geodesic) / slowTime);
        // An inspiral passes through every distance from the separatrix, so the short last stretches must add up to
        // little.
        return goal.duration() * StrictMath.pow(share, 0.75) * rise;
    }

    /** The relative error that the rates may have where so many radians depend on them. */
    double needed(double radians) {
        return POINTS_SHARE * goal.phase() / radians;
    }

    /** Roughly the slow time to the plunge. */
    private static double timeLeft(Geodesic geodesic) {
        return (StrictMath.pow(geodesic.orbit().p(), 4) - StrictMath.pow(geodesic.separatrix(), 4)) / QUADRUPOLE_RATE;
    }

    /** The tolerance of ⟨z₁⟩ at an orbit, which is the loosest that is allowed unless inspirals linger there. */
    double redshiftTolerance(Geodesic geodesic, double loosest) {
        double slowTime = Math.min(timeLeft(geodesic), goal.maxMassRatio() * goal.duration());
        return slowTime > goal.massRatio() * goal.duration()
                ? Math.min(loosest, Math.scalb(1.0, Math.getExponent(goal.redshiftTolerance(slowTime))))
                : loosest;
    }

    private static double frequency(double p, Orbit orbit) {
        return 1 / (p * Math.sqrt(p) + orbit.a() * orbit.x());
    }

    /**
     * The relative tolerance of the rates at an orbit: a power of two, or the loosest that is allowed.
     *
     * @param strictness how many times tighter than usual it must be
     */
    double fluxTolerance(Geodesic geodesic, double loosest, double strictness) {
        double exact = needed(radians(geodesic)) / strictness;
        double needed = Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * exact));
        return Math.min(loosest, Math.max(Settings.MIN_TOLERANCE, needed));
    }
}
