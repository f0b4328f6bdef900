package org.kerrgrid.angles;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.TransformationMode;
import org.kerrgrid.point.TripleEstimate;

/**
 * The averaging transformation near one orbit, to first order in the mass ratio q: φ̊ = φ⋆ + qφ⁽¹⁾ and J̊ = J⋆ + qJ⁽¹⁾, from
 * the osculating variables (φ⋆, J⋆) to the canonical ones, which do not oscillate. It is in the gauge
 * {@link org.kerrgrid.point.Kernel#GAUGE}, and φ⁽¹⁾ has no mean. Thread-safe.
 *
 * <p>In arXiv:2507.08081, section IV A gives φ⁽¹⁾ and the perturbed position and momentum, and section IV B the Fourier
 * modes of J⁽¹⁾.
 */
public final class Transformation {
    /** A perturbation counts as small up to this size, in radians or as a share of the distance from the separatrix. */
    private static final double SMALL = 0.1;

    private static final int MAX_STEPS = 100;

    /** How far actions may be from the orbit's, as a share of them. The error grows as q times that distance. */
    private static final double NEAR = 0.2;

    private final Orbit orbit;
    private final Triple actions;
    private final Triple meanShift;
    private final List<Term> terms;

    /** A term cos ψ · cosine + sin ψ · sine of (φ⁽¹⁾, J⁽¹⁾), with ψ = d_n φ^r + d_k φ^θ. It is the sum of the modes ±d. */
    public record Term(int dN, int dK, ActionAngles cosine, ActionAngles sine) {}

    private Transformation(Orbit orbit, Triple meanShift, List<Term> terms) {
        BoyerLindquist.checkFinite("mean shift", meanShift);
        this.orbit = orbit;
        actions = Geodesic.of(orbit).actions();
        this.meanShift = meanShift;
        this.terms = List.copyOf(terms);
    }

    /** The transformation with the mean ⟨J⁽¹⁾⟩ and these oscillations. */
    public static Transformation of(Orbit orbit, Triple meanShift, List<Term> terms) {
        return new Transformation(orbit, meanShift, terms);
    }

    /**
     * The transformation of a point. An angle that the orbit does not have is left as it is.
     *
     * @throws BadInputException if the point lacks the transformation or the action shift, or is on a resonance
     */
    public static Transformation of(PointResult point) {
        TripleEstimate mean = point.actionShift();
        if (mean == null || point.transformation().isEmpty()) {
            throw new BadInputException(
                    "the point lacks \"transformation\" or \"action-shift\"; solve it with both products");
        }
        List<Term> terms = new ArrayList<>();
        for (TransformationMode mode : point.transformation()) {
            if (mode.dK() > 0 || (mode.dK() == 0 && mode.dN() > 0)) {
                if (mode.action().phi() == null) {
                    throw new BadInputException("at d_n = %d, d_k = %d, %s; take an orbit off it or a smaller max_shift"
                            .formatted(mode.dN(), mode.dK(), mode.reason()));
                }
                terms.add(new Term(mode.dN(), mode.dK(), part(mode, Complex.ONE), part(mode, Complex.I)));
            }
        }
        return of(point.geodesic().orbit(), mean.value(), terms);
    }

    /** A mode and its conjugate together, where exp iψ has this value. */
    private static ActionAngles part(TransformationMode mode, Complex phase) {
        return new ActionAngles(part(mode.angle(), phase), part(mode.action(), phase));
    }

    private static Triple part(TransformationMode.Components components, Complex phase) {
        double[] values = IntStream.range(0, 3)
                .mapToDouble(i -> 2
                        * Objects.requireNonNullElse(components.get(i), Complex.ZERO)
                                .multiply(phase)
                                .getReal())
                .toArray();
        return new Triple(values[0], values[1], values[2]);
    }

    /** The conservative part, in which J⁽¹⁾ is even in the angles and φ⁽¹⁾ is odd. */
    public Transformation symmetric() {
        return part(meanShift, term -> new Term(term.dN, term.dK, actionsOf(term.cosine), anglesOf(term.sine)));
    }

    /** The dissipative part, which is the rest. */
    public Transformation radiative() {
        return part(Triple.ZERO, term -> new Term(term.dN, term.dK, anglesOf(term.cosine), actionsOf(term.sine)));
    }

    private Transformation part(Triple mean, UnaryOperator<Term> select) {
        return new Transformation(orbit, mean, terms.stream().map(select).toList());
    }

    private static ActionAngles actionsOf(ActionAngles both) {
        return new ActionAngles(Triple.ZERO, both.actions());
    }

    private static ActionAngles anglesOf(ActionAngles both) {
        return new ActionAngles(both.angles(), Triple.ZERO);
    }

    /** φ⁽¹⁾ and J⁽¹⁾ at these angles. */
    public ActionAngles shift(Triple angles) {
        BoyerLindquist.checkFinite("angles", angles);
        ActionAngles sum = new ActionAngles(Triple.ZERO, meanShift);
        for (Term term : terms) {
            double phase = term.dN * angles.r() + term.dK * angles.theta();
            sum = sum.plus(Math.cos(phase), term.cosine).plus(Math.sin(phase), term.sine);
        }
        return sum;
    }

    /**
     * (φ̊, J̊) from (φ⋆, J⋆).
     *
     * @throws BadInputException if the actions are not near those of the orbit, or the shifts are not small: near a
     *     resonance or the separatrix, or where e is not well above q
     */
    public ActionAngles toCanonical(double q, ActionAngles osculating) {
        checkApplies(q, osculating);
        return osculating.plus(q, shift(osculating.angles()));
    }

    /** The inverse of {@link #toCanonical}, to rounding. */
    public ActionAngles toOsculating(double q, ActionAngles canonical) {
        checkApplies(q, canonical);
        ActionAngles osculating = canonical;
        for (int i = 0; i < MAX_STEPS; i++) {
            ActionAngles next = canonical.plus(-q, shift(osculating.angles()));
            if (next.equals(osculating)) {
                break;
            }
            osculating = next;
        }
        return osculating;
    }

    private void checkApplies(double q, ActionAngles point) {
        checkSmall(q, slope(1));
        Triple scale = new Triple(actions.r(), actions.theta(), actions.theta() + Math.abs(actions.phi()));
        for (int i = 0; i < 3; i++) {
            if (Math.abs(point.actions().get(i) - actions.get(i)) > NEAR * scale.get(i)) {
                throw new BadInputException("the actions " + point.actions() + " are not near those of the orbit, "
                        + actions + "; take the transformation of a nearer orbit");
            }
        }
    }

    private void checkSmall(double q, double size) {
        if (!(q >= 0 && q < 1)) {
            throw new BadInputException("q = " + q + " is not a small mass ratio; give 0 <= q < 1");
        }
        if (!(q * size <= SMALL)) {
            throw new BadInputException("at q = " + q + " the transformation of " + orbit + " is not small; give a"
                    + " smaller q, or an orbit further from the separatrix, from resonances and from e = 0");
        }
    }

    /** A bound on the slope of φ⁽¹⁾, in which the radial angle has this weight. */
    private double slope(double radialWeight) {
        double slope = 0;
        for (Term term : terms) {
            double size = 0;
            for (int i = 0; i < 3; i++) {
                double amplitude = Math.hypot(
                        term.cosine.angles().get(i), term.sine.angles().get(i));
                size = Math.max(size, i == 0 ? radialWeight * amplitude : amplitude);
            }
            slope += size * (Math.abs(term.dN) + Math.abs(term.dK));
        }
        return slope;
    }

    /**
     * The perturbed position and momentum at the canonical angles φ̊ and at the actions J̊ of the orbit: the geodesic's
     * plus q times the {@link #displacement}, up to terms in q² that keep it regular as e → 0 and on the axis.
     *
     * @throws BadInputException at e = 0, and where the perturbation is not small: near a resonance or the separatrix
     */
    public BoyerLindquist trajectory(double q, Triple angles) {
        Departure departure = new Departure(orbit, angles, shift(angles));
        checkSmall(q, Math.max(slope(orbit.e()), departure.size()));
        return departure.after(-q);
    }

    /**
     * x⁽¹⁾ = −(φ⁽¹⁾ʲ ∂/∂φ^j + J⁽¹⁾_j ∂/∂J_j) x⁽⁰⁾, and likewise p⁽¹⁾.
     *
     * @throws BadInputException at e = 0, and next to the axis, where θ and φ have no derivative
     */
    public BoyerLindquist displacement(Triple angles) {
        return new Departure(orbit, angles, shift(angles)).slope(-1);
    }
}
