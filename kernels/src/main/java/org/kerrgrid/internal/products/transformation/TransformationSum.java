package org.kerrgrid.internal.products.transformation;

import java.util.List;
import org.kerrgrid.internal.numeric.WideComplex;

/** The seven complex sums over k′ that each shift d has, of H = H_{k′+d,k′} = −πĜ. */
public enum TransformationSum {
    /** Σ H. */
    PLAIN,
    /** Σ (k′ + d)_i H. */
    WEIGHTED_R,
    WEIGHTED_THETA,
    WEIGHTED_PHI,
    /** Σ ∂H/∂J_i. */
    BY_ACTION_R,
    BY_ACTION_THETA,
    BY_ACTION_PHI;

    static final List<TransformationSum> ALL = List.of(values());

    /** The weighted sums and the derivatives, each for i = r, θ, φ. */
    static final List<TransformationSum> WEIGHTED = List.of(WEIGHTED_R, WEIGHTED_THETA, WEIGHTED_PHI);

    static final List<TransformationSum> BY_ACTION = List.of(BY_ACTION_R, BY_ACTION_THETA, BY_ACTION_PHI);

    /**
     * What the mirror (−m, −k, −n) of a mode adds to this sum at d, given what the mode adds at −d. H becomes its
     * conjugate, and the weight k′ + d changes sign.
     */
    WideComplex mirrored(WideComplex atReversedShift) {
        return WEIGHTED.contains(this) ? atReversedShift.conjugate().negate() : atReversedShift.conjugate();
    }

    /** The component of the measure that holds the real part at the shift with this index; the imaginary part follows. */
    @SuppressWarnings("EnumOrdinal")
    int component(int shift) {
        return 2 * (ALL.size() * shift + ordinal());
    }

    /** The sum to which a component of the measure belongs. */
    static TransformationSum ofComponent(int component) {
        return ALL.get(component / 2 % ALL.size());
    }
}
