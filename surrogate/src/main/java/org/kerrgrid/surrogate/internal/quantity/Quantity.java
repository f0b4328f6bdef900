package org.kerrgrid.surrogate.internal.quantity;

import static org.kerrgrid.surrogate.internal.quantity.Monomial.weakField;
import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.A;
import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.E2;
import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.OMEGA;
import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.ONE_MINUS_E2;
import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.RATIO;
import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.SINE2;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * What is carried from the points to any orbit. Grids with nodes, self-chosen grids and direct solves all go by this list,
 * and so do their stored forms, which name the constants. Add new ones at the end.
 *
 * <p>Each quantity is a leading factor times a smooth function. The factors steer the interpolation and stand in for
 * nothing. The first is the behaviour in a weak field. The second, for series through scattered points, also holds the
 * approach to the separatrix, and for the fluxes it is that of their ratio to the {@link #LOSS}.
 *
 * <p>A change V_i of the actions has three parts that are smooth across x = 0: the radial V_r, the total
 * V_θ + sgn(x) V_φ, and the tilt V_φ − x · total.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum Quantity {
    // spotless:off
    /** Minus the total of the rates F_i of the actions. */
    LOSS(Origin.RATES, "action_#_rate", Part.MINUS_TOTAL, Symmetry.EVEN,
            weakField(-3.5, 1.5), Monomial.of(OMEGA, 7.0 / 3).times(ONE_MINUS_E2, -2)),
    RADIAL_RATE(Origin.RATES, "action_#_rate", Part.RADIAL, Symmetry.EVEN,
            weakField(-3.5, 0).times(E2, 1), weakField(0, -1.5).times(E2, 1).times(RATIO, -1)),
    TILT_RATE(Origin.RATES, "action_#_rate", Part.TILT, Symmetry.EVEN,
            weakField(-3.5, 1.5).times(SINE2, 1), weakField(-1.5, 0).times(A, 1).times(SINE2, 1)),

    HORIZON_ENERGY(Origin.FLUXES, "energy_flux_hor", Part.WHOLE, Symmetry.EVEN,
            weakField(-7.5, 1.5), weakField(-4, 0)),
    HORIZON_ANGULAR_MOMENTUM(Origin.FLUXES, "angular_momentum_flux_hor", Part.WHOLE, Symmetry.ODD,
            weakField(-6, 1.5), weakField(-2.5, 0)),
    HORIZON_CARTER(Origin.FLUXES, "carter_flux_hor", Part.WHOLE, Symmetry.EVEN,
            weakField(-5.5, 1.5).times(SINE2, 1), weakField(-2, 0).times(SINE2, 1)),
    INFINITY_CARTER(Origin.FLUXES, "carter_flux_inf", Part.WHOLE, Symmetry.EVEN,
            weakField(-3, 1.5).times(SINE2, 1), weakField(0.5, 0).times(SINE2, 1)),

    REDSHIFT(Origin.REDSHIFT, "z1", Part.WHOLE, Symmetry.CONSERVATIVE,
            weakField(-1, 1), Monomial.of(OMEGA, 2.0 / 3)),
    RADIAL_SHIFT(Origin.ACTION_SHIFT, "action_shift_#", Part.RADIAL, Symmetry.CONSERVATIVE,
            weakField(-1.5, 0), weakField(-1.5, 0).times(E2, 1).times(RATIO, -1)),
    TOTAL_SHIFT(Origin.ACTION_SHIFT, "action_shift_#", Part.TOTAL, Symmetry.CONSERVATIVE,
            weakField(-1.5, 0), weakField(-1.5, 0)),
    TILT_SHIFT(Origin.ACTION_SHIFT, "action_shift_#", Part.TILT, Symmetry.CONSERVATIVE,
            weakField(-1.5, 0), weakField(-1.5, 0).times(A, 1).times(SINE2, 1)),

    // The four classes of amplitudes in format 2: all with n ≠ 0 vanish at e = 0, and all with odd k at x = ±1.
    PLAIN_MODES(Monomial.ONE),
    ECCENTRIC_MODES(Monomial.of(E2, 0.5)),
    INCLINED_MODES(Monomial.of(SINE2, 0.5)),
    ECCENTRIC_INCLINED_MODES(Monomial.of(E2, 0.5).times(SINE2, 0.5)),

    // Scattered points give these two by the laws of balance, with no series of their own.
    INFINITY_ENERGY(Origin.FLUXES, "energy_flux_inf", Part.WHOLE, Symmetry.EVEN, weakField(-5, 1.5), null),
    INFINITY_ANGULAR_MOMENTUM(Origin.FLUXES, "angular_momentum_flux_inf", Part.WHOLE, Symmetry.ODD,
            weakField(-3.5, 1.5), null);
    // spotless:on

    public static final List<Quantity> MODE_CLASSES =
            List.of(PLAIN_MODES, ECCENTRIC_MODES, INCLINED_MODES, ECCENTRIC_INCLINED_MODES);

    /** Those that the table {@code points} gives. */
    public static final List<Quantity> OF_POINTS =
            Stream.of(values()).filter(each -> !MODE_CLASSES.contains(each)).toList();

    /** The accuracy that a quantity needs. */
    public enum Accuracy {
        /** It drives the leading order of the phases, which takes seven to nine digits. */
        ADIABATIC,
        /** It enters the phases at the next order, or the amplitudes, which takes three to five. */
        POST_ADIABATIC
    }

    /** The product that gives a quantity, the column of its stated error, and the accuracy that it needs. */
    private enum Origin {
        RATES(Product.FLUXES, "flux_error", Accuracy.ADIABATIC),
        FLUXES(Product.FLUXES, "flux_error", Accuracy.POST_ADIABATIC),
        REDSHIFT(Product.REDSHIFT, "z1_error", Accuracy.POST_ADIABATIC),
        ACTION_SHIFT(Product.ACTION_SHIFT, "action_shift_error", Accuracy.POST_ADIABATIC),
        AMPLITUDES(Product.AMPLITUDES, "", Accuracy.POST_ADIABATIC);

        private final Product product;
        private final String errorColumn;
        private final Accuracy accuracy;

        Origin(Product product, String errorColumn, Accuracy accuracy) {
            this.product = product;
            this.errorColumn = errorColumn;
            this.accuracy = accuracy;
        }
    }

    /** What is taken of a column, or of the three that have r, theta and phi for the # in its name. */
    public enum Part {
        WHOLE,
        RADIAL,
        TOTAL,
        MINUS_TOTAL,
        TILT;

        /** This part of a change of the actions at an orbit. */
        public double of(Triple change, Elements at) {
            return switch (this) {
                case WHOLE, RADIAL -> change.r();
                case TOTAL -> at.totalOf(change);
                case MINUS_TOTAL -> -at.totalOf(change);
                case TILT -> at.tiltOf(change);
            };
        }
    }

    /** How a quantity behaves when a and x both change sign, which gives the same orbit, and as a goes to 0. */
    public enum Symmetry {
        /** It stays the same, and at a = 0 it does not depend on the inclination. */
        EVEN,
        /** It changes sign. */
        ODD,
        /** It stays the same, and depends on the inclination even as a goes to 0. */
        CONSERVATIVE,
        /** It turns into another amplitude. */
        AMPLITUDE
    }

    private final Origin origin;
    private final String column;
    private final Part part;
    private final Symmetry symmetry;
    private final Monomial leading;
    private final @Nullable Monomial scattered;

    Quantity(
            Origin origin,
            String column,
            Part part,
            Symmetry symmetry,
            Monomial leading,
            @Nullable Monomial scattered) {
        this.origin = origin;
        this.column = column;
        this.part = part;
        this.symmetry = symmetry;
        this.leading = leading;
        this.scattered = scattered;
    }

    Quantity(Monomial factor) {
        this(Origin.AMPLITUDES, "", Part.WHOLE, Symmetry.AMPLITUDE, factor, factor);
    }

    public Product product() {
        return origin.product;
    }

    public Accuracy accuracy() {
        return origin.accuracy;
    }

    public Part part() {
        return part;
    }

    public Symmetry symmetry() {
        return symmetry;
    }

    /** The leading factor in a weak field. */
    public Monomial leading() {
        return leading;
    }

    /** Whether scattered points give it a series of its own. */
    public boolean isFitted() {
        return scattered != null;
    }

    /** The leading factor of that series. */
    public Monomial scattered() {
        return Objects.requireNonNull(scattered);
    }

    /** Whether it is one of the fluxes or rates, whose stated error is relative. That of the others is absolute. */
    public boolean isFlux() {
        return origin.product == Product.FLUXES;
    }

    /** The value and the stated error among the columns of a point; null if it lacks the product. */
    @Nullable
    Estimate read(Elements at, Function<String, @Nullable Object> columns) {
        if (!(columns.apply(origin.errorColumn) instanceof Double error)) {
            return null;
        }
        ToDoubleFunction<String> component =
                name -> (Double) Objects.requireNonNull(columns.apply(column.replace("#", name)));
        return new Estimate(
                part.of(
                        new Triple(
                                component.applyAsDouble("r"),
                                component.applyAsDouble("theta"),
                                component.applyAsDouble("phi")),
                        at),
                error);
    }
}
