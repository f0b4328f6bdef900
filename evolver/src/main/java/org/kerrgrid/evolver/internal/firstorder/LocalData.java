package org.kerrgrid.evolver.internal.firstorder;

import org.kerrgrid.evolver.internal.geodesic.Dual;
import org.kerrgrid.evolver.internal.geodesic.DualTriple;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Fluxes;

/**
 * The {@link FirstOrderData} at one orbit. A method may be called only if the data have its product, and does its work
 * when it is called. Derivatives are those in p, e² and x at fixed spin, and errors are estimated and absolute.
 */
public interface LocalData {
    /** What the horizon takes up, as coefficients of q². */
    record Absorption(double energy, double angularMomentum) {}

    /** The fluxes through both boundaries, with the error of the sum of their energies. */
    record Radiated(Fluxes.Loss infinity, Fluxes.Loss horizon, double energyError) {}

    /** F_i, continued from the hemisphere of this sense; see {@link DualTriple#ofSmooth}. */
    DualTriple rates(int sense);

    Triple rateErrors();

    Absorption absorption();

    Radiated radiated();

    /** ⟨z₁⟩. */
    Dual redshift();

    double redshiftError();

    /** ⟨J⁽¹⁾_i⟩, continued from the hemisphere of this sense. */
    DualTriple actionShift(int sense);

    Triple actionShiftErrors();
}
