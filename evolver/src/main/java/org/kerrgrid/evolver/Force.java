package org.kerrgrid.evolver;

import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;

/**
 * An effect that kerrgrid does not model, such as a gas disc, dark matter or your own second-order terms, averaged over
 * the orbit. {@link Evolver#withForce} adds it to the equations of any model:
 *
 * <pre>
 * dJ_i/dt = (the model's rates) + actionRates          dφ^i/dt = (the model's frequencies) + frequencyShift
 * </pre>
 *
 * <p>Both are the whole terms, and not coefficients of q = μ/M. The actions J_i are per unit μ, and G = c = M = 1 with M
 * the current mass of the primary.
 *
 * <p>The methods must be smooth functions of their argument alone. They are called out of order, a little beyond the ends
 * of the inspiral, and again whenever a finished inspiral is read, on the thread that reads it.
 */
@FunctionalInterface
public interface Force {
    /**
     * What is added to the rates of J_r, J_θ and J_φ = L_z. A circular orbit stays circular, so the radial rate must be
     * zero on it, and likewise the polar rate on an equatorial orbit.
     */
    Triple actionRates(Moment at);

    /** What is added to the radial, polar and azimuthal frequencies; nothing, unless it is overridden. */
    default Triple frequencyShift(Moment at) {
        return Triple.ZERO;
    }

    /** One time of an inspiral, as a force sees it. It is valid during the call only. Only kerrgrid implements it. */
    interface Moment {
        /** The elements, in the gauge of the run. */
        Orbit orbit();

        /** The time since the start, in units of the initial mass. */
        double time();

        /** q, the small mass over the current mass of the primary. */
        double massRatio();

        /** The actions of the geodesic with these elements. */
        Triple actions();

        /** Its frequencies Ω^i. */
        Triple frequencies();

        /** qF_i, the rates of the actions that gravitational waves cause at leading order. */
        Triple radiationRates();

        /** The rates of the actions that go with these rates of E and L_z, per unit μ, and of Q, per unit μ². */
        Triple fromConstantRates(double energy, double angularMomentum, double carterConstant);

        /** The rates of the actions that go with these rates of the elements. */
        Triple fromElementRates(double p, double e, double x);
    }
}
