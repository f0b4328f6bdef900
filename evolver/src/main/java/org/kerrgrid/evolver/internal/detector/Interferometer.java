package org.kerrgrid.evolver.internal.detector;

import java.util.List;

/**
 * LISA as one wave meets it.
 *
 * @param start the time of the orbits' clock at which the signal has t = 0
 * @param generation of time-delay interferometry, 1 or 2
 */
public record Interferometer(Constellation orbits, double start, int generation, WaveFrame wave) {
    /** Half the time that light takes along the paths of a Michelson variable. */
    double halfPath() {
        return 2 * generation * Constellation.ARM;
    }

    /** The spacecraft at a time of the signal. */
    List<Vector3> places(double seconds) {
        return orbits.at(start + seconds);
    }

    /** When the wave that dominates a sample passed the barycentre: it met LISA's centre halfway along those paths. */
    double barycentreTime(double seconds) {
        double halfway = seconds - halfPath();
        List<Vector3> places = places(halfway);
        return halfway - wave.k().dot(places.get(0).plus(1, places.get(1)).plus(1, places.get(2))) / 3;
    }

    /** The inverse. LISA moves at 10⁻⁴ of the speed of light, so each round gains four digits. */
    double detectorTime(double barycentreTime) {
        double seconds = barycentreTime;
        for (int round = 0; round < 3; round++) {
            seconds += barycentreTime - barycentreTime(seconds);
        }
        return seconds;
    }
}
