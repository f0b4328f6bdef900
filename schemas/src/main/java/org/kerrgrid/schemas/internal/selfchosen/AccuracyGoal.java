package org.kerrgrid.schemas.internal.selfchosen;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import org.kerrgrid.point.Settings;

/**
 * What the inspirals on a grid must meet.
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

    /** The change of ⟨z₁⟩ with the actions, over its size, for an error that varies as those of a fit do. */
    public static final double REDSHIFT_SLOPE = 3;

    /** The longest inspiral in the slow time qt/M. */
    public double slowTime() {
        return massRatio * years * SOLAR_TIMES_PER_YEAR / mass;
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
