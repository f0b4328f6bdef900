package org.kerrgrid.evolver.internal.evolution;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.LocalData;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.DualTriple;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Jacobian;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/**
 * The geodesic and the first-order data at one stable orbit, and their derivatives in the actions. Each of the data is
 * evaluated when it is first needed, and must then be there. Not thread-safe.
 */
public final class PhasePoint {
    /** Below this {@link Jacobian#independence()} the frequencies are dependent up to rounding. */
    public static final double DEPENDENT = 1e-10;

    private final FirstOrderData source;
    private final Potential potential;
    private final int sense;
    private final Freedom freedom;
    private final DualGeodesic geodesic;
    private final Jacobian byActions;
    private @Nullable LocalData data;
    private @Nullable DualTriple rates;
    private @Nullable Dual redshift;

    /**
     * Evaluates the geodesic.
     *
     * @param sense the hemisphere from which J_θ and Ω_φ are continued
     * @param freedom the actions that may vary
     */
    public PhasePoint(FirstOrderData source, Potential potential, int sense, Freedom freedom) {
        this.source = source;
        this.potential = potential;
        this.sense = sense;
        this.freedom = freedom;
        geodesic = new DualGeodesic(potential, sense);
        byActions = new Jacobian(geodesic.actions(), freedom);
    }

    /** The point at other elements, or null if they are not stable. */
    public @Nullable PhasePoint at(Elements other) {
        Potential there = Potential.of(other);
        return there.isStable() ? new PhasePoint(source, there, sense, freedom) : null;
    }

    public Elements elements() {
        return potential.elements();
    }

    public Potential potential() {
        return potential;
    }

    public int sense() {
        return sense;
    }

    /** The actions that may vary. */
    public Freedom freedom() {
        return freedom;
    }

    public LocalData data() {
        if (data == null) {
            data = source.at(potential, geodesic);
        }
        return data;
    }

    public DualTriple actions() {
        return geodesic.actions();
    }

    public DualTriple frequencies() {
        return geodesic.frequencies();
    }

    /** F_i. */
    public DualTriple rates() {
        if (rates == null) {
            rates = data().rates(sense);
        }
        return rates;
    }

    /** ½⟨z₁⟩, the first-order term of the Hamiltonian H_6D = E + (q/2)⟨z₁⟩. */
    public Dual hamiltonian() {
        if (redshift == null) {
            redshift = data().redshift();
        }
        return redshift.times(0.5);
    }

    /** The step in the elements that changes the actions by these amounts, to first order. */
    public ElementStep stepFor(Triple change) {
        return byActions.stepFor(change);
    }

    /** v_j ∂f_i/∂J_j, for functions f and a direction v. */
    public Triple derivative(DualTriple functions, Triple direction) {
        return functions.along(stepFor(direction));
    }

    /** Ω⁽¹⁾ = ½ ∂⟨z₁⟩/∂J_i, for the actions that the data span. */
    public Triple frequencyShift() {
        return new Jacobian(actions(), Objects.requireNonNull(source.region().span())).derivativesOf(hamiltonian());
    }

    /** δ_i = ½ ∂⟨z₁⟩/∂Ω^i. */
    public Triple actionOffset() {
        return new Jacobian(frequencies(), freedom).derivativesOf(hamiltonian());
    }

    /** −⟨J⁽¹⁾_j⟩ ∂F_i/∂J_j. */
    public Triple actionShiftRate() {
        Triple shift = data().actionShift(sense).value();
        return derivative(rates(), new Triple(elements().e2() == 0 ? 0 : -shift.r(), -shift.theta(), -shift.phi()));
    }

    /** F_j ∂⟨J⁽¹⁾_i⟩/∂J_j − ⟨J⁽¹⁾_j⟩ ∂F_i/∂J_j, the part of K_i in which nothing oscillates. */
    public Triple meanKnownRate() {
        return derivative(data().actionShift(sense), rates().value()).plus(actionShiftRate());
    }

    /** A number that passes through zero on the surface where δ is singular. */
    public double frequencyIndependence() {
        return new Jacobian(frequencies(), freedom).independence();
    }
}
