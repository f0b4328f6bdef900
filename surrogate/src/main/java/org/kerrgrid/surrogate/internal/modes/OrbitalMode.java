package org.kerrgrid.surrogate.internal.modes;

import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/**
 * The label of an amplitude B, as one number. Those of one <i>block</i>, which share j, polar and n and are mixed by the
 * rotation, come together. Of a block and its mirror, that with polar &gt; 0, or else with n ≥ 0, is kept.
 */
final class OrbitalMode {
    /** The number of classes of modes, each with its own leading factor. */
    static final int CLASSES = 6;

    private static final int BITS = 16;
    private static final int OFFSET = 1 << (BITS - 1);

    private OrbitalMode() {}

    static long block(int degree, int polar, int n) {
        return ((long) polar << BITS | (n + OFFSET)) << BITS | degree;
    }

    static boolean isKept(int polar, int n) {
        return polar > 0 || (polar == 0 && n >= 0);
    }

    static long of(long block, int mPrime) {
        return block << BITS | (mPrime + OFFSET);
    }

    static long blockOf(long mode) {
        return mode >> BITS;
    }

    static int mPrime(long mode) {
        return (char) mode - OFFSET;
    }

    static int degree(long block) {
        return (char) block;
    }

    static int n(long block) {
        return (char) (block >> BITS) - OFFSET;
    }

    static int polar(long block) {
        return (int) (block >> (2 * BITS));
    }

    /** Twice the power of a sin ι that its factor has, which is 0, 1 or 2, and one more if that has e. */
    static int classOf(long mode) {
        int difference = Math.abs(mPrime(mode) - polar(blockOf(mode)));
        return 2 * (difference == 0 ? 0 : 2 - difference % 2) + (n(blockOf(mode)) == 0 ? 0 : 1);
    }

    /** The leading factor of a class at an orbit with these {@link OrbitNumber}s. */
    static double factor(int modeClass, double[] numbers) {
        double across = OrbitNumber.A.in(numbers) * Math.sqrt(Math.max(0, OrbitNumber.SINE2.in(numbers)));
        return (modeClass < 2 ? 1 : modeClass < 4 ? across : across * across)
                * (modeClass % 2 == 0 ? 1 : Math.sqrt(OrbitNumber.E2.in(numbers)));
    }

    /** The rough size of the amplitudes of an orbit, which is the unit of every B that is stored. */
    static double size(double p, double e2) {
        return (1 - e2) / p;
    }
}
