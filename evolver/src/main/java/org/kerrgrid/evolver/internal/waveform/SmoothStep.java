package org.kerrgrid.evolver.internal.waveform;

/** A step from 0 to 1 whose first and second derivatives are continuous. */
public final class SmoothStep {
    private SmoothStep() {}

    /** 0 for u ≤ 0, 1 for u ≥ 1 and 10u³ − 15u⁴ + 6u⁵ between. */
    public static double at(double u) {
        return u <= 0 ? 0 : u >= 1 ? 1 : u * u * u * (10 + u * (6 * u - 15));
    }
}
