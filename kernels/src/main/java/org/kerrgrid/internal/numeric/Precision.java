package org.kerrgrid.internal.numeric;

import java.io.Serializable;
import org.hipparchus.util.FastMath;

/**
 * How finely modes are resolved.
 *
 * @param epsilon the relative error at which series and quadratures are cut off
 * @param wide whether the arithmetic is double-double, as it must be for an ε below {@link #DOUBLE}
 * @param efolds ln(1/{@link #cutOff})
 * @param refined whether to use more terms and nodes than that needs, for a second opinion on a result
 */
public record Precision(double epsilon, boolean wide, boolean refined, double efolds) implements Serializable {
    /** The finest cut-offs worth having in doubles and in double-doubles. */
    public static final double DOUBLE = 1e-16;

    public static final double DOUBLE_DOUBLE = 1e-31;

    private static final int LONGEST = 40;
    private static final int SPARE_TERMS = 6;
    private static final double REFINEMENT = 16;

    /** The coarsest of 1 or 3 times a power of ten that is at least as fine as ε, so that families share their tables. */
    public static Precision of(double epsilon) {
        double wanted = Math.max(epsilon, DOUBLE_DOUBLE) * (1 + 1e-9);
        double power = Double.parseDouble("1e".concat(Integer.toString((int) Math.floor(StrictMath.log10(wanted)))));
        double rounded = 3 * power <= wanted ? 3 * power : power;
        return new Precision(rounded, rounded < DOUBLE, false, -StrictMath.log(rounded));
    }

    public Precision secondOpinion() {
        return new Precision(epsilon, wide, true, efolds + StrictMath.log(REFINEMENT));
    }

    /** The rounding error of one operation. */
    public double roundoff() {
        return wide ? DOUBLE_DOUBLE : DOUBLE;
    }

    /** The relative error that series and quadratures aim at. */
    public double cutOff() {
        return refined ? epsilon / REFINEMENT : epsilon;
    }

    /** The length of series that only carry a solution along. Digits to spare allow longer steps, whose terms cancel. */
    public int longTerms() {
        return wide() ? terms() : Math.min(LONGEST, shortTerms() + (int) (2 * spareEfolds()));
    }

    /** The length of Taylor series: about the cheapest for a unit of radius, as far as there are digits to spare. */
    public int terms() {
        return shortTerms() + (wide() ? 0 : Math.min(SPARE_TERMS, (int) (spareEfolds() / 2)));
    }

    private double spareEfolds() {
        return FastMath.log(epsilon / DOUBLE);
    }

    /** The length of Taylor series that spends no digits on longer steps. */
    public int shortTerms() {
        return 8 + (int) (0.65 * efolds());
    }
}
