package org.kerrgrid.schemas.internal.selfchosen;

import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.A;
import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.BINDING;
import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.E2;
import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.OMEGA;
import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.P;
import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.RATIO;
import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.SINE2;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.table.Row;

/**
 * What is fitted. Each quantity is a factor, which holds its leading behaviour and its zeros, times a series; only
 * {@link #LOSS} is its factor times the exponential of a series. The factors steer the fit and stand in for nothing.
 *
 * <p>A change V_i of the actions is split into three parts that are smooth across x = 0: the radial V_r, the total
 * V_θ + sgn(x) V_φ, and the tilt V_φ − x · total. With F_i the rates of the actions, the loss is minus their total.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum FittedQuantity {
    LOSS(Product.FLUXES, FitVariable.EVEN, PowerProduct.of(OMEGA, 7.0 / 3).times(BINDING, -2)),

    // These six are divided by the loss.
    RADIAL_RATE(
            Product.FLUXES,
            FitVariable.EVEN,
            PowerProduct.of(E2, 1).times(BINDING, -1.5).times(RATIO, -1)),
    TILT_RATE(
            Product.FLUXES,
            FitVariable.EVEN,
            PowerProduct.of(A, 1).times(SINE2, 1).times(P, -1.5)),
    HORIZON_ENERGY(Product.FLUXES, FitVariable.EVEN, PowerProduct.of(P, -4)),
    HORIZON_ANGULAR_MOMENTUM(Product.FLUXES, FitVariable.ODD, PowerProduct.of(P, -2.5)),
    HORIZON_CARTER(Product.FLUXES, FitVariable.EVEN, PowerProduct.of(SINE2, 1).times(P, -2)),
    INFINITY_CARTER(Product.FLUXES, FitVariable.EVEN, PowerProduct.of(SINE2, 1).times(P, 0.5)),

    REDSHIFT(Product.REDSHIFT, FitVariable.CONSERVATIVE, PowerProduct.of(OMEGA, 2.0 / 3)),
    RADIAL_SHIFT(
            Product.ACTION_SHIFT,
            FitVariable.CONSERVATIVE,
            PowerProduct.of(E2, 1).times(P, -1.5).times(RATIO, -1)),
    TOTAL_SHIFT(Product.ACTION_SHIFT, FitVariable.CONSERVATIVE, PowerProduct.of(P, -1.5)),
    TILT_SHIFT(
            Product.ACTION_SHIFT,
            FitVariable.CONSERVATIVE,
            PowerProduct.of(A, 1).times(SINE2, 1).times(P, -1.5)),

    // The four classes of amplitudes: all with n ≠ 0 vanish at e = 0, and all with odd k at x = ±1.
    PLAIN_MODES(Product.AMPLITUDES, FitVariable.OF_AMPLITUDES, PowerProduct.ONE),
    ECCENTRIC_MODES(Product.AMPLITUDES, FitVariable.OF_AMPLITUDES, PowerProduct.of(E2, 0.5)),
    INCLINED_MODES(Product.AMPLITUDES, FitVariable.OF_AMPLITUDES, PowerProduct.of(SINE2, 0.5)),
    ECCENTRIC_INCLINED_MODES(
            Product.AMPLITUDES,
            FitVariable.OF_AMPLITUDES,
            PowerProduct.of(E2, 0.5).times(SINE2, 0.5));

    public static final List<FittedQuantity> MODE_CLASSES =
            List.of(PLAIN_MODES, ECCENTRIC_MODES, INCLINED_MODES, ECCENTRIC_INCLINED_MODES);

    /** The error estimates of the kernels are bounds, of about twice the usual error. */
    private static final double TYPICAL_SHARE = 0.5;

    private static final double ROUNDING = 1e-14;

    final Product product;
    final List<FitVariable> variables;
    final PowerProduct factor;

    FittedQuantity(Product product, List<FitVariable> variables, PowerProduct factor) {
        this.product = product;
        this.variables = variables;
        this.factor = factor;
    }

    /** The factor at an orbit with these {@link OrbitNumber}s. */
    public double factor(double[] numbers) {
        return factor.at(numbers);
    }

    /** Whether it is one of the fluxes that no adiabatic inspiral uses. */
    boolean isMinor() {
        return product == Product.FLUXES && this != LOSS && this != RADIAL_RATE && this != TILT_RATE;
    }

    /**
     * How fast the logarithm of the quantity's roughness grows with a variable. These are the slopes under which points
     * of the production grid were likeliest. They decide how many points a grid needs, and not whether it meets its goal.
     */
    double roughening(FitVariable variable) {
        boolean radial = this == RADIAL_RATE;
        return switch (variable) {
            case FREQUENCY_RATIO -> product != Product.FLUXES ? 0 : radial ? -6.1 : -2.6;
            case SPEED -> product != Product.FLUXES ? 0 : radial ? 1.2 : 4.5;
            case ALIGNED_SPIN -> radial ? 0.9 : 0;
            case E_SQUARED -> radial ? -1.9 : 0;
            case SLOW_SPEED -> 4.5;
            case WHIRL -> 7;
            case ECCENTRICITY -> 1;
            default -> 0;
        };
    }

    /** The value of the series at a point, with its typical error; null if the row does not tell it. */
    @Nullable
    Estimate observe(Row row, double[] numbers) {
        double divisor = factor(numbers);
        String errorColumn =
                switch (product) {
                    case FLUXES -> "flux_error";
                    case REDSHIFT -> "z1_error";
                    default -> "action_shift_error";
                };
        if (divisor == 0 || row.isNull(errorColumn)) {
            return null;
        }
        double error = TYPICAL_SHARE * row.getDouble(errorColumn) + ROUNDING;
        if (product != Product.FLUXES) {
            return new Estimate(conservative(row) / divisor, error / divisor);
        }
        double loss = -total(row, "action_%s_rate");
        if (this == LOSS) {
            return new Estimate(Math.log(loss / divisor), error);
        }
        return new Estimate(radiative(row) / (loss * divisor), error * errorScale(row, loss) / (loss * divisor));
    }

    private double conservative(Row row) {
        return switch (this) {
            case REDSHIFT -> row.getDouble("z1");
            case RADIAL_SHIFT -> row.getDouble("action_shift_r");
            case TOTAL_SHIFT -> total(row, "action_shift_%s");
            default -> tilt(row, "action_shift_%s");
        };
    }

    private double radiative(Row row) {
        return switch (this) {
            case RADIAL_RATE -> row.getDouble("action_r_rate");
            case TILT_RATE -> tilt(row, "action_%s_rate");
            case HORIZON_ENERGY -> row.getDouble("energy_flux_hor");
            case HORIZON_ANGULAR_MOMENTUM -> row.getDouble("angular_momentum_flux_hor");
            case HORIZON_CARTER -> row.getDouble("carter_flux_hor");
            default -> row.getDouble("carter_flux_inf");
        };
    }

    /** The size to which the kernels' relative error refers. */
    private double errorScale(Row row, double loss) {
        double x = row.getDouble("x");
        return switch (this) {
            case RADIAL_RATE -> Math.max(Math.abs(radiative(row)), loss * Math.pow(row.getDouble("e"), 2));
            case TILT_RATE -> loss * (1 - x) * (1 + x);
            case HORIZON_ENERGY -> Math.abs(row.getDouble("energy_flux_inf"));
            case HORIZON_ANGULAR_MOMENTUM -> loss;
            default -> Math.abs(row.getDouble("carter_flux_inf"));
        };
    }

    private static double total(Row row, String column) {
        return row.getDouble(column.replace("%s", "theta"))
                + (row.getDouble("x") < 0 ? -1 : 1) * row.getDouble(column.replace("%s", "phi"));
    }

    private static double tilt(Row row, String column) {
        double x = row.getDouble("x");
        return (1 - Math.abs(x)) * row.getDouble(column.replace("%s", "phi"))
                - x * row.getDouble(column.replace("%s", "theta"));
    }
}
