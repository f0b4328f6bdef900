package org.kerrgrid.evolver.internal.evolution;

import org.jspecify.annotations.Nullable;

/** A surface at which the state changes at once. A {@link Trajectory} applies each jump at its first crossing only. */
public interface Jump {
    /** A function that changes sign on the surface. */
    double side(SlowState state);

    /** Why a run that has come to the surface must end there, or null if it can cross. */
    default Trajectory.@Nullable Limit obstacle(SlowState before) {
        return null;
    }

    /** The state after the crossing, in the direction of the run. */
    SlowState across(SlowState before);
}
