package org.kerrgrid.evolver;

import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;

/**
 * The first orbit of a source that the data cover, from {@link Evolver#enteringAt}.
 *
 * @param seconds how long after the start that was asked for the source reaches that orbit; 0 if it is covered throughout
 */
public record DelayedStart(Orbit orbit, double seconds) {
    public DelayedStart {
        if (!(seconds >= 0 && Double.isFinite(seconds))) {
            throw new BadInputException(seconds + " s is not a delay; give a finite time that is not negative");
        }
    }
}
