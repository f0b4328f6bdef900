package org.kerrgrid.internal.planner;

import java.util.function.ToDoubleFunction;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.OrbitAverages;
import org.kerrgrid.internal.geodesic.RadialMotion;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.regularization.FittedSeries;
import org.kerrgrid.internal.regularization.TailFit;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.Zones;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;

/**
 * Forecasts the modes and the time of a point. It orders and sizes work, and weighs the candidates of a self-chosen grid,
 * but decides no result of a point. docs/performance.md says how well it does.
 */
public final class Forecast {
    private static final double GEODESIC_SECONDS = 1e-4;

    /** Below these errors allowed in one multipole, relative for the fluxes, the modes need double-doubles. */
    private static final double WIDE_FLUX = 2.9e-12;

    private static final double WIDE_FIELD = 6.3e-14;

    /** The same for the transformation, which is counted as a redshift, over the l-th power of r_max/r_min. */
    private static final double TRANSFORMATION_ROUNDING = 1e-17;

    private final ToDoubleFunction<ForecastConstant> constants;
    private final Orbit orbit;
    private final Settings settings;

    /** How far the spectrum spreads in n, per unit l. */
    private final double spread;

    /** The same for the turning in φ, which near a fast-spinning hole is the quicker. */
    private final double whirl;

    /** The e-folds by which the flux falls with each l, and those that the fluxes and amplitudes need in all. */
    private final double decay;

    private final double radiationEfolds;
    private final double radiationLMax;
    /** The tolerance of a redshift that needs as many multipoles; derivatives by the actions grow at the separatrix. */
    private final double fittedTolerance;

    private final double fittedLMax;

    /** The shifts of each mode in the two tables; 0 for a table that is not asked for. */
    private final int greenShifts;

    private final int transformationShifts;

    /** The seconds on one core, and the rows of the three tables. */
    public record Workload(double seconds, double amplitudeRows, double greenRows, int transformationRows) {}

    private Forecast(Orbit orbit, Settings settings, ToDoubleFunction<ForecastConstant> constants) {
        this.constants = constants;
        this.orbit = orbit;
        this.settings = settings;
        Constants c = Constants.of(orbit.a(), orbit.p(), orbit.e(), orbit.x());
        OrbitAverages mean = OrbitAverages.of(c);
        double fastest = mean.upsilonTheta()
                .div(RadialMotion.balanced(c).at(DD.ONE).time())
                .hi();
        spread = orbit.e() == 0
                ? 0
                : Math.max(
                        Math.abs(fastest - mean.omegaTheta().hi())
                                / mean.omegaR().hi(),
                        orbit.e() / (1 - orbit.e()));
        whirl = orbit.e() * Math.abs(mean.omegaPhi().hi()) / mean.omegaR().hi();
        double periapsis = c.rMin().hi();
        decay = get(ForecastConstant.DECAY_POWER)
                * StrictMath.log1p(get(ForecastConstant.DECAY_BASE) * (periapsis - 1) / (1 + orbit.e()));
        double fluxEfolds = settings.has(Product.FLUXES) ? -StrictMath.log(settings.fluxTolerance()) : 0;
        double amplitudeEfolds = settings.has(Product.AMPLITUDES)
                ? -get(ForecastConstant.AMPLITUDE_EFOLDS) * StrictMath.log(settings.amplitudeFloor())
                : 0;
        radiationEfolds = Math.max(fluxEfolds, amplitudeEfolds);
        double solved = Math.max(get(ForecastConstant.SOLVED_EFOLDS) * fluxEfolds, amplitudeEfolds);
        // The fluxes always take l = 2 to 4.
        radiationLMax = solved == 0 ? 0 : Math.min(ModeIndex.MAX_L, 2 + Math.max(2, solved / decay));
        fittedTolerance = settings.redshiftTolerance()
                * (settings.has(Product.TRANSFORMATION)
                        ? Math.min(
                                1,
                                orbit.p() - Separatrix.at(orbit.a(), orbit.e(), orbit.x()) + Orbit.MIN_SEPARATRIX_GAP)
                        : 1);
        boolean fitted = settings.has(Product.REDSHIFT)
                || settings.has(Product.ACTION_SHIFT)
                || settings.has(Product.TRANSFORMATION);
        double needed = (get(ForecastConstant.FITTED_L)
                        + get(ForecastConstant.FITTED_L_STRONG) / periapsis
                        + get(ForecastConstant.FITTED_L_ECCENTRIC) * orbit.e() / periapsis)
                * StrictMath.log(0.01 / fittedTolerance);
        fittedLMax = fitted ? Math.min(FittedSeries.MAX_L, Math.max(TailFit.FIRST_L_MAX, needed)) : 0;
        greenShifts = shifts(Product.GREEN, settings.green().maxShift());
        transformationShifts = shifts(Product.TRANSFORMATION, settings.transformationShift());
    }

    private double get(ForecastConstant constant) {
        return constants.applyAsDouble(constant);
    }

    public static Workload of(Orbit orbit, Settings settings) {
        return of(orbit, settings, ForecastConstant::value);
    }

    /** The forecast with other values of the constants. */
    public static Workload of(Orbit orbit, Settings settings, ToDoubleFunction<ForecastConstant> constants) {
        return settings.products().isEmpty()
                ? new Workload(GEODESIC_SECONDS, 0, 0, 0)
                : new Forecast(orbit, settings, constants).sum();
    }

    private Workload sum() {

        int greenLMax = settings.has(Product.GREEN) ? settings.green().lMax() : 0;
        double lMax = Math.max(Math.max(radiationLMax, fittedLMax), greenLMax);
        double seconds = get(ForecastConstant.START_SECONDS);
        double amplitudes = 0;
        double elements = 0;
        for (int l = 2; l < lMax + 1; l++) {
            double families = Math.min(1, lMax - l + 1) * (l + 1);
            boolean fitted = l <= fittedLMax + 0.5;
            boolean green = l <= greenLMax;
            double radiation = Math.max(0, radiationEfolds - decay * (l - 2)) + 1.1;
            double table = -0.88 * StrictMath.log(settings.green().floor());
            double efolds = fitted ? -StrictMath.log(fittedTolerance) : green ? table : radiation;
            double modes =
                    families * modesPerFamily(l, efolds, fitted || green) / (fitted || green ? 1 : strideSaving());
            double harmonics =
                    l * (spread + get(ForecastConstant.WHIRL_HARMONICS) * whirl) + efolds * Math.sqrt(spread);
            seconds += (families * get(ForecastConstant.FAMILY_SECONDS)
                            + modes
                                    * (get(ForecastConstant.MODE_SECONDS)
                                            + get(ForecastConstant.HARMONIC_SECONDS) * harmonics))
                    * slowdown(l, fitted, green);
            double listed = -1.6 * StrictMath.log(settings.amplitudeFloor()) - decay * (l - 2);
            amplitudes += listed > 0
                    ? families
                            * modesPerFamily(l, listed, false)
                            * get(ForecastConstant.LISTED_AMPLITUDES)
                            * Math.min(1, listed / 15)
                    : 0;
            elements += green
                    ? families
                            * modesPerFamily(l, table, true)
                            * greenShifts
                            * get(ForecastConstant.LISTED_ELEMENTS)
                            * table
                            / 10
                    : 0;
        }
        return new Workload(seconds, settings.has(Product.AMPLITUDES) ? amplitudes : 0, elements, transformationShifts);
    }

    /** The time of a multipole, over that of as many modes with nothing but their fluxes, in doubles. */
    private double slowdown(int l, boolean fitted, boolean green) {
        // The second derivatives of a shift solve its rows twice more, which takes as long as about eight further
        // fields.
        int differences = settings.green().secondDerivatives() ? 8 * greenShifts : 0;
        double fields = (green ? greenShifts - 1 + differences : 0);
        double budget = TailFit.budget(l, fittedTolerance);
        boolean slopes = green || (fitted && settings.has(Product.ACTION_SHIFT));
        // The transformation has no zones, so its terms cancel in full.
        double cancellation = transformationShifts > 0
                ? TRANSFORMATION_ROUNDING * StrictMath.pow((1 + orbit.e()) / (1 - orbit.e()), l)
                : 0;
        boolean wide = (fitted && budget < Math.max(WIDE_FIELD, cancellation))
                || (settings.has(Product.FLUXES)
                        && settings.fluxTolerance() * StrictMath.exp(0.48 * decay * (l - 2)) < WIDE_FLUX);
        return (1
                        + get(ForecastConstant.FIELD_SHARE) * fields
                        + (fitted && transformationShifts > 0 ? get(ForecastConstant.TRANSFORMATION_SHARE) : 0))
                * (slopes ? get(ForecastConstant.SLOPE_FACTOR) : 1)
                * (wide ? get(ForecastConstant.WIDE_FACTOR) : 1)
                * (fitted && Zones.of(orbit, l, budget) != null ? get(ForecastConstant.ZONES_FACTOR) : 1);
    }

    private double strideSaving() {
        return StrictMath.pow(1 + spread / get(ForecastConstant.STRIDE_SPREAD), get(ForecastConstant.STRIDE_POWER));
    }

    private int shifts(Product product, int maxShift) {
        return settings.has(product) ? HarmonicShift.upTo(orbit, maxShift).size() : 0;
    }

    private double modesPerFamily(int l, double efolds, boolean nearZone) {
        double sine = Math.sqrt(1 - orbit.x() * orbit.x());
        double rows = sine == 0 ? 1 : get(ForecastConstant.ROWS) + get(ForecastConstant.ROWS_PER_L) * l * sine;
        return rows
                * (orbit.e() == 0
                        ? 1
                        : get(ForecastConstant.ROW_MODES)
                                + get(ForecastConstant.ROW_MODES_PER_EFOLD) * efolds * Math.sqrt(spread)
                                + (nearZone
                                        ? l
                                                * (get(ForecastConstant.NEAR_SPREAD) * spread
                                                        + get(ForecastConstant.NEAR_WHIRL) * whirl)
                                        : 0));
    }
}
