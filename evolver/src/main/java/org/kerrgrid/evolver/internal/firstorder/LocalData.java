package org.kerrgrid.evolver.internal.firstorder;

import org.kerrgrid.evolver.internal.geodesic.Dual;
import org.kerrgrid.evolver.internal.geodesic.DualTriple;
import org.kerrgrid.point.Fluxes;

/**
 * The {@link FirstOrderData} at one orbit. A method may be called only if the data have its product, and does its work
 * when it is called. Derivatives are those in p, e² and x at fixed spin.
 */
public interface LocalData {
    /** What the horizon takes up, as coefficients of q². */
    record Absorption(double energy, double angularMomentum) {}

    /** F_i, continued from the hemisphere of this sense; see {@link DualTriple#ofSmooth}. */
    DualTriple rates(int sense);

    Fluxes.Loss infinity();

    Fluxes.Loss horizon();

    /** The part of {@link #horizon} that the evolution needs. */
    default Absorption absorption() {
        Fluxes.Loss horizon = horizon();
        return new Absorption(horizon.energy(), horizon.angularMomentum());
    }

    /** ⟨z₁⟩. */
    Dual redshift();

    /** ⟨J⁽¹⁾_i⟩, continued from the hemisphere of this sense. */
    DualTriple actionShift(int sense);
}
