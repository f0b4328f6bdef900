package org.kerrgrid.evolver.internal.resonance;

import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * The resonant terms on the surface of a resonance, at the a, e and x of an orbit. Each method is told the error that the
 * coefficients may have, which a table cannot heed. Implementations are thread-safe.
 */
public interface CoefficientSource {
    /**
     * An error in the coefficients.
     *
     * @param share its size over the rate
     * @param rate the largest component of the mean rates F_i
     */
    record Allowance(double share, double rate) {
        double absolute() {
            return share * rate;
        }
    }

    ResonantTerms at(Resonance resonance, Elements orbit, Allowance allowed);

    /** The terms to within the allowance or some tens of percent, whichever is more. */
    default ResonantTerms roughly(Resonance resonance, Elements orbit, Allowance allowed) {
        return at(resonance, orbit, allowed);
    }
}
