package org.kerrgrid.surrogate.internal.fitted;

import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.A;
import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.E2;
import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.P;
import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.RATIO;
import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.SINE2;
import static org.kerrgrid.surrogate.internal.quantity.OrbitNumber.X;

import java.util.List;
import org.hipparchus.util.FastMath;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.quantity.Monomial;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/**
 * A variable of the series. There are more variables than the four elements, so that each kind of behaviour has one in
 * which it is simple: the weak field is a series in p^(−1/2), and the approach to the separatrix one in Ω_r/Ω_θ.
 */
@SuppressWarnings("ImmutableEnumChecker")
public enum FitVariable {
    /** a²/p. */
    OBLATENESS(Monomial.of(A, 2).times(P, -1), 0.77),
    /** a² sin²ι/p. */
    TILTED_SPIN(Monomial.of(A, 2).times(SINE2, 1).times(P, -1), 0.77),
    /** ax/√p. */
    ALIGNED_SPIN(Monomial.of(A, 1).times(X, 1).times(P, -0.5), 1.5),
    SPEED(Monomial.of(P, -0.5), 0.26),
    FREQUENCY_RATIO(Monomial.of(RATIO, 1), 0.78),
    E_SQUARED(Monomial.of(E2, 1), 0.78),
    X_SQUARED(Monomial.of(X, 2), 10),
    /** With {@link #LINEAR_X}, for a quantity that changes sign with a and x together. */
    LINEAR_A(Monomial.of(A, 1), 0.3),
    LINEAR_X(Monomial.of(X, 1), 0.3),

    SPIN(Monomial.of(A, 1), 2.5),
    COSINE(Monomial.of(X, 1), 0.76),
    ECCENTRICITY(Monomial.of(E2, 0.5), 0.23),
    /** Nearly the logarithm of Ω_r/Ω_θ. The spectrum of an orbit moves along n as that ratio falls. */
    WHIRL(Monomial.of(RATIO, -0.25), 0.25),
    SLOW_SPEED(Monomial.of(P, -0.5), 0.5);

    /** The variables in which a quantity has its symmetry. */
    public static List<FitVariable> of(Quantity quantity) {
        return switch (quantity.symmetry()) {
            case EVEN -> List.of(TILTED_SPIN, E_SQUARED, ALIGNED_SPIN, FREQUENCY_RATIO, SPEED);
            case ODD -> List.of(LINEAR_A, LINEAR_X, TILTED_SPIN, E_SQUARED, ALIGNED_SPIN, FREQUENCY_RATIO, SPEED);
            case CONSERVATIVE -> List.of(X_SQUARED, OBLATENESS, E_SQUARED, ALIGNED_SPIN, FREQUENCY_RATIO, SPEED);
            case AMPLITUDE -> List.of(SPIN, SLOW_SPEED, WHIRL, ECCENTRICITY, COSINE);
        };
    }

    final Monomial formula;

    /** The distance within which the data are usually analytic. It only starts the fit, which measures its own. */
    private final double reach;

    FitVariable(Monomial formula, double reach) {
        this.formula = formula;
        this.reach = reach;
    }

    /** The e-folds by which coefficients usually fall with each degree, on a range of this half-width. */
    double usualRate(double halfWidth) {
        return Math.min(5, FastMath.asinh(reach / halfWidth));
    }

    /**
     * How fast the logarithm of a quantity's roughness grows with this variable. These are the slopes under which points of the
     * production grid were likeliest. They decide how many points a grid needs, and not whether it meets its goal.
     */
    public double roughening(Quantity quantity) {
        boolean radial = quantity == Quantity.RADIAL_RATE;
        return switch (this) {
            case FREQUENCY_RATIO -> !quantity.isFlux() ? 0 : radial ? -6.1 : -2.6;
            case SPEED -> !quantity.isFlux() ? 0 : radial ? 1.2 : 4.5;
            case ALIGNED_SPIN -> radial ? 0.9 : 0;
            case E_SQUARED -> radial ? -1.9 : 0;
            case SLOW_SPEED -> 4.5;
            case WHIRL -> 7;
            case ECCENTRICITY -> 1;
            default -> 0;
        };
    }

    int largestDegree() {
        return this == LINEAR_A || this == LINEAR_X ? 1 : Integer.MAX_VALUE;
    }

    /** Whether the other variables make it a polynomial in a box. */
    boolean isRedundant(Lattice box) {
        return box.a().isFixed()
                && (this == OBLATENESS
                        || this == TILTED_SPIN
                        || (this == ALIGNED_SPIN && box.x().isFixed()));
    }
}
