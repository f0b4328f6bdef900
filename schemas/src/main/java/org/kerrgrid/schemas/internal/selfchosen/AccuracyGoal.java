package org.kerrgrid.schemas.internal.selfchosen;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Settings;

/**
 * What the inspirals on a grid must meet, and the tolerances that follow from it.
 *
 * @param phase the largest error of a phase, in radians
 * @param massRatio q
 * @param mismatch the largest mismatch of a waveform whose phases are right
 * @param mass of the black hole, in solar masses
 * @param years the longest inspiral
 */
public record AccuracyGoal(double phase, double massRatio, double mismatch, double mass, double years)
        implements Serializable {
    /** A Julian year in units of GM/c³ of the Sun. */
    private static final double SOLAR_TIMES_PER_YEAR = 365.25 * 86_400 / 4.925490947641267e-6;

    /** The quadrupole formula takes a circular orbit from p to 0 in the slow time qt/M = p⁴ over this. */
    private static final double QUADRUPOLE_RATE = 256.0 / 5;

    /** The share of the error of a phase that the tolerances of the points may cause if they are all used up. */
    private static final double POINTS_SHARE = 0.4;

    /** The change of ⟨z₁⟩ with the actions, over its size, for an error that varies as those of a fit do. */
    static final double REDSHIFT_SLOPE = 3;

    /** The longest inspiral in the slow time qt/M. */
    double slowTime() {
        return massRatio * years * SOLAR_TIMES_PER_YEAR / mass;
    }

    /**
     * Roughly the radians by which a relative error of 1 in the rates around an orbit moves the phases: the time that an
     * inspiral from there has left, times the rise of its frequency. It only shares out the effort.
     */
    double radians(Geodesic geodesic) {
        Orbit orbit = geodesic.orbit();
        double start = StrictMath.pow(orbit.p(), 4);
        double plunge = StrictMath.pow(geodesic.separatrix(), 4);
        // Strong fields and eccentricity can make an inspiral twice as fast as the formula.
        double end = Math.max(plunge, start - 2 * QUADRUPOLE_RATE * slowTime());
        double rise = frequency(StrictMath.pow(end, 0.25), orbit) - frequency(orbit.p(), orbit);
        double share = Math.min(1, (start - plunge) / QUADRUPOLE_RATE / slowTime());
        // An inspiral passes through every distance from the separatrix, so the short last stretches must add up to
        // little.
        return slowTime() * StrictMath.pow(share, 0.75) * rise / massRatio;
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
        double exact = POINTS_SHARE * phase / (strictness * radians(geodesic));
        double needed = Math.scalb(1.0, Math.getExponent(Math.sqrt(2) * exact));
        return Math.min(loosest, Math.max(Settings.MIN_TOLERANCE, needed));
    }

    /** The settings that a grid file gets where it gives none. The tolerance of the fluxes is the loosest of any point. */
    public Settings defaults(Settings plain) {
        double redshift = 0.1 * phase / (REDSHIFT_SLOPE * slowTime());
        // A hard orbit has some ten thousand modes near the floor, and a fifth of the mismatch may go to leaving them
        // out.
        return plain.withFluxTolerance(1e-5)
                .withRedshiftTolerance(rounded(Math.max(1e-8, Math.min(1e-4, redshift))))
                .withAmplitudeFloor(rounded(0.005 * Math.sqrt(mismatch)));
    }

    private static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(1)).doubleValue();
    }
}
