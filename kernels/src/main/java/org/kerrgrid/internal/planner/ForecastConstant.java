package org.kerrgrid.internal.planner;

/** The constants of {@link Forecast}. {@code scripts/benchmark-kernels forecast} fits them to timed runs. */
public enum ForecastConstant {
    /** The seconds to prepare a point. */
    START_SECONDS(0.0017),
    /** The seconds of a family (l, m), besides its modes. */
    FAMILY_SECONDS(4.6e-05),
    /** The seconds of a mode. */
    MODE_SECONDS(9.7e-06),
    /** What each radial harmonic that its nodes resolve adds to those. */
    HARMONIC_SECONDS(1.1e-07),
    /** Those harmonics per unit l and per turn in φ of an eccentric orbit. */
    WHIRL_HARMONICS(6.2),
    /** The factor on the time for derivatives by ω. */
    SLOPE_FACTOR(1.6),
    /** The factor for zones. */
    ZONES_FACTOR(1.3),
    /** The factor for double-doubles. */
    WIDE_FACTOR(3.6),
    /** What each further element of Ĝ adds to the time of a mode. */
    FIELD_SHARE(0.35),
    /** The flux falls with each l by (1 + DECAY_BASE (r_min − 1)/(1 + e)) to this power. */
    DECAY_POWER(0.33),
    /** See {@link #DECAY_POWER}. */
    DECAY_BASE(5.5),
    /** The share of the e-folds of the fluxes that is solved; the tail has the rest. */
    SOLVED_EFOLDS(0.65),
    /** What the transformation adds to the time of a mode. */
    TRANSFORMATION_SHARE(5.2),
    /** The e-folds of flux that are summed for each e-fold of the floor on amplitudes. */
    AMPLITUDE_EFOLDS(1.2),
    /** The multipoles of a fitted sum for each e-fold of its tolerance, far from the hole. */
    FITTED_L(0.56),
    /** What is added to those, times r_min. */
    FITTED_L_STRONG(4.8),
    /** What is added to those, times r_min/e. */
    FITTED_L_ECCENTRIC(0.51),
    /** The values of k in a family of an inclined orbit. */
    ROWS(4.0),
    /** What is added to those per unit l sin ι. */
    ROWS_PER_L(1.0),
    /** The values of n in a row of an eccentric orbit. */
    ROW_MODES(2.1),
    /** What is added to those for each e-fold of accuracy, over the root of the spread. */
    ROW_MODES_PER_EFOLD(0.43),
    /** What the field at the particle adds to those, per unit l and unit spread. */
    NEAR_SPREAD(0.21),
    /** The same per turn in φ. */
    NEAR_WHIRL(1.4),
    /** A sum of radiation alone skips harmonics, and so saves the factor (1 + spread/STRIDE_SPREAD) to this power. */
    STRIDE_POWER(0.75),
    /** See {@link #STRIDE_POWER}. */
    STRIDE_SPREAD(8.0),
    /** The share of the solved amplitudes that pass their floor. */
    LISTED_AMPLITUDES(0.57),
    /** The share of the solved elements of Ĝ that pass theirs. */
    LISTED_ELEMENTS(0.61);

    private final double value;

    ForecastConstant(double value) {
        this.value = value;
    }

    public double value() {
        return value;
    }
}
