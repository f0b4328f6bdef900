package org.kerrgrid.evolver.internal.waveform;

import org.kerrgrid.BadInputException;

/** How many evenly spaced samples a duration holds. */
public final class Sampling {
    /** An array of this many complex samples takes 3.2 GB. */
    public static final int MAX_SAMPLES = 200_000_000;

    /**
     * A duration that is short of a multiple of the step by this share still reaches it. Decimal inputs such as 2.01
     * years at 24 s divide evenly, but their doubles miss by a few parts in 10¹⁶.
     */
    private static final double ROUNDING = 1e-14;

    private Sampling() {}

    /**
     * The number of multiples of a step from 0 to a time, both included.
     *
     * @throws BadInputException if the step is not positive or they are too many
     */
    public static int count(double step, double seconds) {
        if (!(step > 0 && Double.isFinite(step))) {
            throw new BadInputException("dt = " + step + " is not a time step; give a positive number of seconds");
        }
        double count = Math.floor(Math.abs(seconds) / step * (1 + ROUNDING)) + 1;
        if (!(count <= MAX_SAMPLES)) {
            throw new BadInputException(
                    "dt = %s makes %.3g rows over %.6g s, more than the limit of %d; give a longer step"
                            .formatted(step, count, Math.abs(seconds), MAX_SAMPLES));
        }
        return (int) count;
    }
}
