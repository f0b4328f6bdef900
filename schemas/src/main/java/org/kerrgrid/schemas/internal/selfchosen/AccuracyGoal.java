package org.kerrgrid.schemas.internal.selfchosen;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import org.kerrgrid.point.Settings;

/**
 * What the inspirals on a grid must meet.
 *
 * @param phase the largest error of a phase, in radians
 * @param massRatio the smallest q
 * @param maxMassRatio the largest q
 * @param mismatch the largest mismatch of a waveform whose phases are right
 * @param mass of the black hole, in solar masses
 * @param years the longest inspiral
 */
public record AccuracyGoal(
        double phase, double massRatio, double maxMassRatio, double mismatch, double mass, double years)
        implements Serializable {
    /** A Julian year in units of GM/c³ of the Sun. */
    private static final double SOLAR_TIMES_PER_YEAR = 365.25 * 86_400 / 4.925490947641267e-6;

    /** The change of ⟨z₁⟩ with the actions, over its size, for an error that varies as those of a fit do. */
    private static final double REDSHIFT_SLOPE = 3;

    /** The longest inspiral in units of the mass. */
    public double duration() {
        return years * SOLAR_TIMES_PER_YEAR / mass;
    }

    /** The mass ratio, within the range, at which the longest inspiral takes a slow time qt/M. */
    public double massRatioFor(double slowTime) {
        return Math.max(massRatio, Math.min(maxMassRatio, slowTime / duration()));
    }

    /** The tolerance of ⟨z₁⟩ for an inspiral that takes a slow time. */
    public double redshiftTolerance(double slowTime) {
        return Math.max(1e-8, Math.min(1e-4, 0.1 * phase / (REDSHIFT_SLOPE * slowTime)));
    }

    /** The settings that a grid file gets where it gives none. Those of the fluxes and of ⟨z₁⟩ are the loosest of any point. */
    public Settings defaults(Settings plain) {
        // A jump moves the phases by some 1/√q radians times its share of the mean rates, or by a few tens of times
        // that.
        double resonantFloor = Math.min(Settings.MAX_TOLERANCE, 3e-3 * phase * Math.sqrt(massRatio));
        // A hard orbit has some ten thousand modes near the floor, and a fifth of the mismatch may go to leaving them
        // out.
        return plain.withFluxTolerance(1e-5)
                .withRedshiftTolerance(rounded(redshiftTolerance(massRatio * duration())))
                .withResonances(new Settings.Resonances(plain.resonances().tolerance(), rounded(resonantFloor), false))
                .withAmplitudeFloor(rounded(0.005 * Math.sqrt(mismatch)));
    }

    private static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(1)).doubleValue();
    }
}
