package org.kerrgrid.evolver.internal.evolution;

import org.kerrgrid.geodesic.Triple;

/**
 * Terms from outside the two-body problem, which are added to any model. Both are in units of the initial mass, and
 * continued from the hemisphere of {@link PhasePoint#sense()}.
 */
public interface ExternalTerms {
    /** What is added to dJ_i/dτ, the rates of the actions in the slow time. */
    Triple actionRates(PhasePoint at, SlowState state);

    /** What is added to dφ^i/dt. */
    Triple frequencyShift(PhasePoint at, SlowState state);
}
