package org.kerrgrid.evolver.internal.evolution;

import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;

/** How the first orbit of an inspiral is found. */
public interface StartRule {
    /** Evolves a trial inspiral. */
    interface Runner {
        Solution run(Orbit start, Ending ending);
    }

    /**
     * Finds the start.
     *
     * @param guess a start that is near, or null
     * @param accuracy relative, of the duration
     */
    Orbit find(Runner runner, @Nullable Orbit guess, double accuracy);

    /** Whether it finds the start by running backwards from the end. */
    default boolean runsBackwards() {
        return false;
    }

    static StartRule given(Orbit start) {
        return (runner, guess, accuracy) -> start;
    }
}
