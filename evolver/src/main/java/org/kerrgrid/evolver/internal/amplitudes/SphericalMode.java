package org.kerrgrid.evolver.internal.amplitudes;

import java.util.Comparator;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.internal.selfchosen.ModeKey;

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

    public static SphericalMode of(ModeKey key) {
        return new SphericalMode(key.degree(), new WaveHarmonic(key.m(), key.polar(), key.n()));
    }

    /** Its label in stored files. */
    public ModeKey key() {
        return new ModeKey(harmonic.m(), harmonic.polar(), harmonic.n(), degree);
    }
}
