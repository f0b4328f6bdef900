package org.kerrgrid.evolver.internal.waveform;

import org.kerrgrid.BadInputException;

/** The ranges of a waveform's arguments, so that they can be refused before an inspiral is solved. */
public final class WaveformLimits {
    private static final double MIN_DISTANCE = 1e-20;
    private static final double MAX_DISTANCE = 1e20;

    private WaveformLimits() {}

    public static void checkDistance(double gigaparsecs) {
        if (!(gigaparsecs >= MIN_DISTANCE && gigaparsecs <= MAX_DISTANCE)) {
            throw new BadInputException("distance = " + gigaparsecs + " is out of range; give " + MIN_DISTANCE + " to "
                    + MAX_DISTANCE + " gigaparsecs");
        }
    }

    public static void checkPowerShare(double powerShare) {
        if (!(powerShare > 0 && powerShare <= 1)) {
            throw new BadInputException(
                    "the power share " + powerShare + " is out of range; give a number above 0 and up to 1");
        }
    }

    public static void checkTaper(double seconds) {
        if (!(seconds >= 0 && Double.isFinite(seconds))) {
            throw new BadInputException(
                    "the taper at the plunge, " + seconds + " s, is out of range; give 0 or more seconds");
        }
    }

    public static void checkDirection(double theta, double phi) {
        if (!(theta >= 0 && theta <= Math.PI && Double.isFinite(phi))) {
            throw new BadInputException("theta = " + theta + ", phi = " + phi
                    + " is not a direction; give radians, with theta from 0 to " + Math.PI);
        }
    }
}
