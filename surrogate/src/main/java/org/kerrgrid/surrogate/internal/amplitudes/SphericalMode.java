package org.kerrgrid.surrogate.internal.amplitudes;

import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.modes.ModeIndex;

/**
 * A harmonic on one spherical harmonic ₋₂Y_jm. It stands for its mirror as well.
 *
 * @param degree j
 * @param harmonic one that {@link WaveHarmonic#isKept}
 */
public record SphericalMode(int degree, WaveHarmonic harmonic) {
    /** By harmonic, then by degree. */
    public static final Comparator<SphericalMode> ORDER =
            Comparator.comparing(SphericalMode::harmonic, WaveHarmonic.ORDER).thenComparingInt(SphericalMode::degree);

    private static final int BITS = 16;
    private static final int OFFSET = 1 << (BITS - 1);

    /** The mode that stands for these usual labels, with j for l, on an orbit of this sense. */
    public static SphericalMode of(ModeIndex index, int sense) {
        WaveHarmonic harmonic = WaveHarmonic.of(index.m(), index.k(), index.n(), sense);
        return new SphericalMode(index.l(), harmonic.isKept() ? harmonic : harmonic.mirror());
    }

    /** The usual labels, with j for l, on an orbit of this sense. */
    public ModeIndex index(int sense) {
        return new ModeIndex(degree, harmonic.m(), harmonic.k(sense), harmonic.n());
    }

    /** The amplitude of the mirror is this sign, (−1)^(j+k), times the conjugate. */
    public int mirrorSign() {
        return (degree % 2 != 0) == harmonic.hasOddK() ? 1 : -1;
    }

    /** The label in stored files: one number that sorts in the {@link #ORDER}. */
    public long packed() {
        return (((long) harmonic.m() << BITS | (harmonic.polar() + OFFSET)) << BITS | (harmonic.n() + OFFSET)) << BITS
                | degree;
    }

    public static SphericalMode unpack(long packed) {
        return new SphericalMode(
                field(packed, 0),
                new WaveHarmonic(field(packed, 3), field(packed, 2) - OFFSET, field(packed, 1) - OFFSET));
    }

    private static int field(long packed, int position) {
        return (int) (packed >> (position * BITS)) & ((1 << BITS) - 1);
    }

    /** The hash of a record would be the same for many of these small numbers. */
    @Override
    public int hashCode() {
        return Long.hashCode(packed() * 0x9E3779B97F4A7C15L);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SphericalMode mode && mode.packed() == packed();
    }
}
