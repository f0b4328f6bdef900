package org.kerrgrid.evolver.internal.interpolation;

import java.util.SplittableRandom;

/** The ways in which the errors of the points, of which only the sizes are known, may be signed. */
public enum PointErrors {
    /** All alike, as they are where every sum is cut off too soon. */
    ALIKE,
    /** Alike, and in the radial rate alone, whose sum converges the most slowly. */
    RADIAL,
    /** Unrelated from point to point. */
    SCATTERED;

    /** The squares of the shares add up to about 1. */
    private static final double SHARE = 0.6;

    /** The signed share of its stated error that a quantity other than the radial rate has at a point. */
    public double share(int point) {
        return this == RADIAL ? 0 : radialShare(point);
    }

    double radialShare(int point) {
        return this == SCATTERED && new SplittableRandom(point).nextBoolean() ? -SHARE : SHARE;
    }
}
