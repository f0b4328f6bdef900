package org.kerrgrid.evolver.internal.evolution;

import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Force;
import org.kerrgrid.geodesic.InvalidOrbitException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.DualTriple;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Jacobian;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/**
 * The sum of a user's forces, in the variables of the {@link Equations}. A force sees J_θ and Ω_φ as they are on its
 * orbit, whose x has the sign s′, while the equations continue them from the hemisphere s of the start:
 *
 * <pre>
 * J_θ(s) = J_θ(s′) + (s′ − s) J_φ          Ω_φ(s) = Ω_φ(s′) + (s − s′) Ω_θ
 * </pre>
 *
 * @param q the mass ratio at the start
 */
record ForceTerms(List<Force> forces, double q) {
    /** The share of a force's rates that rounding may leave in an action that is zero. */
    private static final double ROUNDING = 1e-9;

    /** What is added to dJ_i/dτ, the rates of the actions in the slow time, in units of the initial mass. */
    Triple actionRates(PhasePoint at, SlowState state) {
        Triple rates = sum(at, state, "rates", Force::actionRates);
        double allowed = ROUNDING * Math.sqrt(rates.dot(rates));
        if (!at.freedom().radial() && Math.abs(rates.r()) > allowed) {
            throw new BadInputException("the force gives dJ_r/dt = " + rates.r() + " on a circular orbit, which stays"
                    + " circular; make that rate vanish at e = 0, or start with a small e above 0");
        }
        if (!at.freedom().polar() && Math.abs(rates.theta()) > allowed) {
            throw new BadInputException("the force gives dJ_theta/dt = " + rates.theta() + " on an equatorial orbit,"
                    + " which stays equatorial; make that rate vanish at x = ±1, or start with a small inclination");
        }
        return ResonantTerms.continued(rates, at.elements().sense(), at.sense()).times(1 / q);
    }

    /** What is added to dφ^i/dt, in units of the initial mass. */
    Triple frequencyShift(PhasePoint at, SlowState state) {
        Triple shift = sum(at, state, "frequency shift", Force::frequencyShift);
        return continuedFrequencies(shift, at.elements().sense(), at.sense()).times(1 / mass(state));
    }

    private double mass(SlowState state) {
        return 1 + q * state.mass();
    }

    private Triple sum(
            PhasePoint at, SlowState state, String name, BiFunction<Force, Force.Moment, @Nullable Triple> term) {
        Orbit orbit;
        try {
            orbit = at.elements().orbit();
        } catch (InvalidOrbitException trialStep) {
            // Only a trial step comes this near the separatrix, and the integrator then takes a shorter one.
            return new Triple(Double.NaN, Double.NaN, Double.NaN);
        }
        Force.Moment moment = new MomentAtPoint(at, orbit, state.time() / q, q / mass(state));
        Triple sum = Triple.ZERO;
        for (Force force : forces) {
            Triple value = term.apply(force, moment);
            if (value == null || !Double.isFinite(value.r() + value.theta() + value.phi())) {
                throw new BadInputException("the force gives the " + name + " " + value + " at "
                        + Elements.describe(orbit) + "; return finite numbers, also a little beyond the inspiral");
            }
            sum = sum.plus(value);
        }
        return sum;
    }

    static Triple continuedFrequencies(Triple frequencies, int from, int to) {
        return frequencies.plus(new Triple(0, 0, (to - from) * frequencies.theta()));
    }

    private record MomentAtPoint(PhasePoint at, Orbit orbit, double time, double massRatio) implements Force.Moment {
        @Override
        public Triple actions() {
            return onOrbit(at.actions().valueOn(at.elements()));
        }

        @Override
        public Triple frequencies() {
            return continuedFrequencies(
                    at.frequencies().value(), at.sense(), at.elements().sense());
        }

        @Override
        public Triple radiationRates() {
            return onOrbit(at.rates().valueOn(at.elements())).times(massRatio);
        }

        /** With T = L_z/x, the Carter constant is Q = (1 − x²)(T² + a²(1 − E²)). */
        @Override
        public Triple fromConstantRates(double energy, double angularMomentum, double carterConstant) {
            Potential v = at.potential();
            Dual x = at.elements().dualX();
            Dual carter = x.square()
                    .complement()
                    .times(v.total().square().plus(v.spin().square().times(v.binding())));
            Jacobian constants = new Jacobian(new DualTriple(v.energy(), carter, x.times(v.total())), Freedom.ALL);
            return along(constants.stepFor(new Triple(energy, carterConstant, angularMomentum)));
        }

        @Override
        public Triple fromElementRates(double p, double e, double x) {
            return along(new ElementStep(p, 2 * orbit.e() * e, x));
        }

        private Triple along(ElementStep step) {
            return onOrbit(at.actions().along(step));
        }

        private Triple onOrbit(Triple continued) {
            return ResonantTerms.continued(continued, at.sense(), at.elements().sense());
        }
    }
}
