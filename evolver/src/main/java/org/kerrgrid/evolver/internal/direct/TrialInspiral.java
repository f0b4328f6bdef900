package org.kerrgrid.evolver.internal.direct;

import org.kerrgrid.evolver.internal.evolution.Solution;
import org.kerrgrid.geodesic.Orbit;

/**
 * The inspiral on the data so far.
 *
 * @param asked the part of the course that was asked for
 */
record TrialInspiral(Course course, Solution asked) {
    Orbit start() {
        return asked.equations().start();
    }

    /** The share of the course's time that was asked for. */
    double share() {
        return Math.abs(asked.end().time()) / course.duration();
    }
}
