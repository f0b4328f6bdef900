package org.kerrgrid.schemas.internal.selfchosen;

import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.A;
import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.E2;
import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.P;
import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.RATIO;
import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.SINE2;
import static org.kerrgrid.schemas.internal.selfchosen.OrbitNumber.X;

import java.util.List;
import org.hipparchus.util.FastMath;
import org.kerrgrid.schemas.grid.Lattice;

/**
 * A variable of the series. There are more variables than the four elements, so that each kind of behaviour has one in
 * which it is simple: the weak field is a series in p^(−1/2), and the approach to the separatrix one in Ω_r/Ω_θ.
 */
@SuppressWarnings("ImmutableEnumChecker")
enum FitVariable {
    /** a²/p. */
    OBLATENESS(PowerProduct.of(A, 2).times(P, -1), 0.77),
    /** a² sin²ι/p. */
    TILTED_SPIN(PowerProduct.of(A, 2).times(SINE2, 1).times(P, -1), 0.77),
    /** ax/√p. */
    ALIGNED_SPIN(PowerProduct.of(A, 1).times(X, 1).times(P, -0.5), 1.5),
    SPEED(PowerProduct.of(P, -0.5), 0.26),
    FREQUENCY_RATIO(PowerProduct.of(RATIO, 1), 0.78),
    E_SQUARED(PowerProduct.of(E2, 1), 0.78),
    X_SQUARED(PowerProduct.of(X, 2), 10),
    /** With {@link #LINEAR_X}, for a quantity that changes sign with a and x together. */
    LINEAR_A(PowerProduct.of(A, 1), 0.3),
    LINEAR_X(PowerProduct.of(X, 1), 0.3),

    SPIN(PowerProduct.of(A, 1), 2.5),
    COSINE(PowerProduct.of(X, 1), 0.76),
    ECCENTRICITY(PowerProduct.of(E2, 0.5), 0.23),
    /** Nearly the logarithm of Ω_r/Ω_θ. The spectrum of an orbit moves along n as that ratio falls. */
    WHIRL(PowerProduct.of(RATIO, -0.25), 0.25),
    SLOW_SPEED(PowerProduct.of(P, -0.5), 0.5);

    /** For quantities that stay the same if a and x both change sign, which gives the same orbit. */
    static final List<FitVariable> EVEN = List.of(TILTED_SPIN, E_SQUARED, ALIGNED_SPIN, FREQUENCY_RATIO, SPEED);

    static final List<FitVariable> ODD =
            List.of(LINEAR_A, LINEAR_X, TILTED_SPIN, E_SQUARED, ALIGNED_SPIN, FREQUENCY_RATIO, SPEED);

    /** The conservative quantities depend on the inclination even as a goes to 0. */
    static final List<FitVariable> CONSERVATIVE =
            List.of(X_SQUARED, OBLATENESS, E_SQUARED, ALIGNED_SPIN, FREQUENCY_RATIO, SPEED);

    static final List<FitVariable> OF_AMPLITUDES = List.of(SPIN, SLOW_SPEED, WHIRL, ECCENTRICITY, COSINE);

    final PowerProduct formula;

    /** The distance within which the data are usually analytic. It only starts the fit, which measures its own. */
    private final double reach;

    FitVariable(PowerProduct formula, double reach) {
        this.formula = formula;
        this.reach = reach;
    }

    /** The e-folds by which coefficients usually fall with each degree, on a range of this half-width. */
    double usualRate(double halfWidth) {
        return Math.min(5, FastMath.asinh(reach / halfWidth));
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
