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

    /** In seconds, as LISA's codes have it. */
    public static final double SIDEREAL_YEAR = 31_558_149.763545603;

    /** The same as FastEMRIWaveforms 2.2 has it, two roundings less. */
    private static final double SHORTER_SIDEREAL_YEAR = 31_558_149.763545595;

    private Sampling() {}

    /**
     * The number of samples that FastEMRIWaveforms gives for a duration, with no allowance for rounding. A response code
     * that asks for n·step/{@link #SIDEREAL_YEAR} years relies on getting n and not n + 1, so that is made certain.
     */
    public static int countInSiderealYears(double step, double years) {
        int count = Math.min(count(step, years * SIDEREAL_YEAR), (int) (years * SHORTER_SIDEREAL_YEAR / step) + 1);
        return (count - 1) * step / SIDEREAL_YEAR == years ? count - 1 : count;
    }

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
