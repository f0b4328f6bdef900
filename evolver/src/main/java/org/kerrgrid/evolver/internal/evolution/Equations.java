package org.kerrgrid.evolver.internal.evolution;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.Force;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.evolver.Model;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/**
 * The evolution equations of Lewis, Kakehi, Pound and Tanaka, arXiv:2507.08081: section VII A for the gauge fc, section
 * VII B for ff and appendix A for the primary. With ∂_j the derivative in the action J_j,
 *
 * <pre>
 * fc:  dφ^i/dt = Ω^i + (q/2) ∂⟨z₁⟩/∂J̊_i     dJ̊_i/dt = qF_i + q²G_i
 * ff:  dφ^i/dt = Ω^i                         dĴ_i/dt = qF_i + q²(G_i + F_j ∂_j δ_i − δ_j ∂_j F_i)
 * dM/dt = q² F_hor^E                         dS/dt = q² F_hor^L
 * </pre>
 *
 * The independent variable is not τ but a progress, in each unit of which the distance from the separatrix changes by
 * about a factor e. The solution is far smoother in it, and steps seldom reach past the separatrix.
 */
public final class Equations implements OrdinaryDifferentialEquation {
    /** The derivative where there is no stable orbit: so large that the integrator takes a shorter step. */
    private static final double REJECTED = 1e30;

    /** The progress on either side over which F_j ∂_j δ_i is differenced. The term is O(q), so 9 digits are ample. */
    private static final double DIFFERENCE = 1e-5;

    /** The gauge ff ends where its correction to the rates is this share of them. */
    private static final double LARGEST_CORRECTION = 0.1;

    private final Terms terms;
    private final FirstOrderData data;
    private final Orbit start;
    private final int sense;
    private final Freedom freedom;
    private final int direction;
    private final @Nullable ForceTerms forces;

    /** What the equations hold. In the adiabatic model the gauge is fc and the primary is fixed. */
    public record Terms(
            double q,
            Model model,
            Gauge gauge,
            boolean primaryEvolves,
            @Nullable SecondOrderRates secondOrder,
            List<Force> forces) {
        /** Whether the terms in ⟨z₁⟩ are kept. */
        public boolean conservative() {
            return model != Model.ADIABATIC;
        }
    }

    /** Equations that run forwards in time for a direction of 1, and backwards for −1. */
    public Equations(Terms terms, FirstOrderData data, Orbit start, int direction) {
        this.terms = terms;
        this.start = start;
        this.direction = direction;
        // The spin changes by O(q), so the term linear in that change is all that a 1PA model holds.
        this.data = data.nearSpin(start.a(), terms.primaryEvolves());
        sense = Elements.of(start).sense();
        freedom = Freedom.of(start);
        forces = terms.forces().isEmpty() ? null : new ForceTerms(terms.forces(), terms.q());
    }

    public Terms terms() {
        return terms;
    }

    /** The same equations on other data. */
    public Equations on(FirstOrderData other) {
        return new Equations(terms, other, start, direction);
    }

    /** The data near the spin of the start. */
    public FirstOrderData data() {
        return data;
    }

    public Orbit start() {
        return start;
    }

    /** 1 forwards in time, and −1 backwards. */
    public int direction() {
        return direction;
    }

    /** The hemisphere of the start, from which J_θ, Ω_φ and φ^φ are continued. */
    public int sense() {
        return sense;
    }

    public SlowState initialState() {
        return new SlowState(0, start.p(), start.e() * start.e(), start.x(), 0, 0, Triple.ZERO);
    }

    /** The mass of the primary, in units of the initial one. */
    public double mass(SlowState state) {
        return 1 + terms.q() * state.mass();
    }

    public Elements elements(SlowState state) {
        double mass = mass(state);
        return new Elements((start.a() + terms.q() * state.spin()) / (mass * mass), state.p(), state.e2(), state.x());
    }

    /** The point of a state that is known to be stable. */
    public PhasePoint point(SlowState state) {
        return new PhasePoint(data, Potential.of(elements(state)), sense, freedom);
    }

    @Override
    public int getDimension() {
        return SlowState.DIMENSION;
    }

    @Override
    public double[] computeDerivatives(double progress, double[] variables) {
        SlowState state = SlowState.of(variables);
        Potential potential = Potential.of(elements(state));
        if (potential.isStable()) {
            PhasePoint at = new PhasePoint(data, potential, sense, freedom);
            SlowState change = perSlowTime(at, state);
            double speed = change.speed();
            if (forces != null) {
                // A force may halt or reverse the inspiral, and time must go on while it does.
                speed = Math.hypot(speed, at.stepFor(at.rates().value()).inPlane());
            }
            double[] rates = change.toArray();
            MathArrays.scaleInPlace(direction * potential.stability().value() / speed, rates);
            if (MathArrays.safeNorm(rates) < REJECTED) {
                return rates;
            }
        }
        double[] rejected = new double[SlowState.DIMENSION];
        Arrays.fill(rejected, REJECTED);
        return rejected;
    }

    /** The derivative of each variable in τ, at a state and its {@link #point}. */
    public SlowState perSlowTime(PhasePoint at, SlowState state) {
        double q = terms.q();
        double mass = mass(state);
        double massRate = 0;
        double spinRate = 0;
        if (terms.primaryEvolves()) {

            massRate = at.data().value(Quantity.HORIZON_ENERGY) / (mass * mass);
            spinRate = at.data().value(Quantity.HORIZON_ANGULAR_MOMENTUM) / mass;
        }
        double growth = q * massRate / mass;
        double spinUp = q * spinRate / (mass * mass) - 2 * at.elements().a() * growth;

        SecondOrderRates secondOrder = terms.secondOrder();
        Triple second = secondOrder == null ? Triple.ZERO : secondOrder.at(at);
        if (terms.gauge() == Gauge.FIXED_FREQUENCIES) {
            second = second.plus(gaugeTerms(at));
        }
        // The actions are counted in the current mass, and they are adiabatic invariants while M and S change.
        Triple change = (terms.gauge() == Gauge.FIXED_FREQUENCIES
                        ? at.rates().value()
                        : at.data().plainRates(sense))
                .plus(second.times(q))
                .times(1 / (mass * mass))
                .minus(at.actions().value().times(growth))
                .minus(at.actions().bySpin().times(spinUp));
        ElementStep step = at.stepFor(change);
        // Spherical symmetry keeps the plane, and the errors of the rates must not carry it off the grid.
        if (start.a() == 0 && !terms.conservative()) {
            step = new ElementStep(step.p(), step.e2(), 0);
        }
        if (forces != null) {
            ElementStep forced = at.stepFor(forces.actionRates(at, state).times(1 / mass));
            step = new ElementStep(step.p() + forced.p(), step.e2() + forced.e2(), step.x() + forced.x());
        }
        return new SlowState(1, step.p(), step.e2(), step.x(), massRate, spinRate, frequencies(at, state));
    }

    /** F_j ∂_j δ_i − δ_j ∂_j F_i; NaN too near the separatrix to tell. */
    private static Triple gaugeTerms(PhasePoint at) {
        ElementStep flow = at.stepFor(at.rates().value());
        double time = DIFFERENCE * Potential.of(at.elements()).stability().value() / flow.inPlane();
        PhasePoint ahead = at.at(at.elements().moved(time, flow));
        PhasePoint behind = at.at(at.elements().moved(-time, flow));
        if (ahead == null || behind == null) {
            return new Triple(Double.NaN, Double.NaN, Double.NaN);
        }
        Triple drift = ahead.actionOffset().minus(behind.actionOffset());
        return drift.times(0.5 / time).minus(at.derivative(at.rates(), at.actionOffset()));
    }

    /** dφ^i/dt, in units of the initial mass. */
    public Triple frequencies(PhasePoint at, SlowState state) {
        Triple frequencies = at.frequencies().value();
        if (terms.conservative()) {
            frequencies = frequencies.plus(frequencyShift(at).times(terms.q()));
        }
        frequencies = frequencies.times(1 / mass(state));
        return forces == null ? frequencies : frequencies.plus(forces.frequencyShift(at, state));
    }

    /** ff absorbs the shift of each motion that the orbit has, but not that of a small oscillation about it. */
    private Triple frequencyShift(PhasePoint at) {
        if (terms.gauge() == Gauge.FIXED_CONSTANTS) {
            return at.frequencyShift();
        }
        Triple rest = at.frequencyShift().minus(at.derivative(at.frequencies(), at.actionOffset()));
        return new Triple(freedom.radial() ? 0 : rest.r(), freedom.polar() ? 0 : rest.theta(), 0);
    }

    /** J̊_i, in units of the initial mass. */
    public Triple canonicalActions(PhasePoint at, SlowState state) {
        Triple actions = at.actions().value().times(mass(state));
        return terms.gauge() == Gauge.FIXED_FREQUENCIES
                ? actions.plus(at.actionOffset().times(-terms.q()))
                : actions;
    }

    /** The largest of the three phases of a change, in radians, with φ^φ as it is in the hemisphere of a state. */
    public double largestPhase(SlowState change, SlowState at) {
        return ResonantTerms.largest(
                        ForceTerms.continuedFrequencies(change.phases(), sense, sense * at.x() < 0 ? -sense : sense))
                / terms.q();
    }

    /** Positive while the gauge ff holds, on the side of its singular surface that has this sign. */
    double gaugeMargin(SlowState state, double side) {
        PhasePoint at = point(state);
        if (!(side * at.frequencyIndependence() > PhasePoint.DEPENDENT)) {
            return -1;
        }
        Triple correction = gaugeTerms(at);
        Triple rates = at.rates().value();
        double share = terms.q() * Math.sqrt(correction.dot(correction) / rates.dot(rates));
        return share < 1 ? LARGEST_CORRECTION - share : -1;
    }
}
