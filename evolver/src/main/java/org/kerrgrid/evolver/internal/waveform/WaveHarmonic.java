package org.kerrgrid.evolver.internal.waveform;

import java.util.Comparator;
import org.kerrgrid.geodesic.Triple;

/**
 * The harmonic exp −i(nφ^r + polar φ^θ + mψ) of the angles of a {@link Track}. It stands for its mirror as well.
 *
 * @param polar k + sgn(x) m, which unlike k labels an amplitude that is smooth across x = 0
 */
public record WaveHarmonic(int m, int polar, int n) {
    static final Comparator<WaveHarmonic> ORDER = Comparator.comparingInt(WaveHarmonic::m)
            .thenComparingInt(WaveHarmonic::polar)
            .thenComparingInt(WaveHarmonic::n);

    /** The harmonic with the usual labels in the hemisphere of this sense. */
    public static WaveHarmonic of(int m, int k, int n, int sense) {
        return new WaveHarmonic(m, k + sense * m, n);
    }

    /** Whether this, and not its mirror, is the one of the pair that is kept. */
    public boolean isKept() {
        return m != 0 ? m > 0 : polar != 0 ? polar > 0 : n > 0;
    }

    public WaveHarmonic mirror() {
        return new WaveHarmonic(-m, -polar, -n);
    }

    public boolean hasOddK() {
        return (polar + m) % 2 != 0;
    }

    /** The spherical amplitude of degree j of the mirror is this sign, (−1)^(j+k), times the conjugate. */
    public int mirrorSign(int j) {
        return (j + polar + m) % 2 == 0 ? 1 : -1;
    }

    /** What turns an amplitude with the usual phase into one with that of the track, and back. */
    public int hemisphereSign(int sense) {
        return sense < 0 && m % 2 != 0 ? -1 : 1;
    }

    double dot(Triple angles) {
        return n * angles.r() + polar * angles.theta() + m * angles.phi();
    }
}
