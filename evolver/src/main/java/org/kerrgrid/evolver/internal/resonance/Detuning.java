package org.kerrgrid.evolver.internal.resonance;

import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.evolver.internal.evolution.SlowState;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/** The phase Φ = d·φ of one resonance and its rate ω, along the mean inspiral of some equations. */
record Detuning(Resonance resonance, Equations equations, Triple initialPhases) {
    /** The share of the way to the separatrix over which ω is differenced. */
    private static final double DIFFERENCE = 1e-4;

    /**
     * How the mean inspiral changes ω.
     *
     * @param rate ω̇ = dω/dt
     * @param curvature d²ω/dt²
     */
    record Sweep(double rate, double curvature) {
        /** T, in units of the mass. */
        double duration() {
            return Math.sqrt(2 * Math.PI / Math.abs(rate));
        }
    }

    /** ω. */
    double at(SlowState state) {
        return resonance.shift().dot(equations.frequencies(equations.point(state), state));
    }

    /** Φ. */
    double phase(SlowState state) {
        return resonance
                .shift()
                .dot(initialPhases.plus(
                        state.phases().times(1 / equations.terms().q())));
    }

    Sweep sweep(SlowState state) {
        PhasePoint point = equations.point(state);
        double speed = equations.perSlowTime(point, state).speed();
        double step = DIFFERENCE * point.potential().stability().value() / speed;
        double time = step / equations.terms().q();
        double ahead = at(after(state, step));
        double behind = at(after(state, -step));
        return new Sweep((ahead - behind) / (2 * time), (ahead - 2 * at(state) + behind) / (time * time));
    }

    /** ∂ω/∂J_i. */
    Triple gradient(PhasePoint point) {
        Triple d = resonance.shift();
        return new Triple(
                d.dot(point.derivative(point.frequencies(), new Triple(1, 0, 0))),
                d.dot(point.derivative(point.frequencies(), new Triple(0, 1, 0))),
                d.dot(point.derivative(point.frequencies(), new Triple(0, 0, 1))));
    }

    /**
     * The error of the coefficients that moves the phases by about so many radians. A jump along the path puts the inspiral
     * ahead by the time 2Tc/F, during which the orbit turns at most as fast as it does at the plunge.
     */
    CoefficientSource.Allowance allowance(SlowState state, double radians) {
        PhasePoint point = equations.point(state);
        double shrinking = state.p() / Potential.separatrix(point.elements());
        double fastest = ResonantTerms.largest(point.frequencies().value()) * shrinking * Math.sqrt(shrinking);
        return new CoefficientSource.Allowance(
                radians / (2 * sweep(state).duration() * fastest),
                ResonantTerms.largest(point.rates().value()));
    }

    /** The state a short slow time later, by one step of the classical Runge–Kutta rule. */
    SlowState after(SlowState state, double time) {
        SlowState first = rates(state);
        SlowState second = rates(state.plus(time / 2, first));
        SlowState third = rates(state.plus(time / 2, second));
        SlowState fourth = rates(state.plus(time, third));
        return state.plus(time / 6, first.plus(1, fourth).plus(2, second.plus(1, third)));
    }

    private SlowState rates(SlowState state) {
        return equations.perSlowTime(equations.point(state), state);
    }
}
