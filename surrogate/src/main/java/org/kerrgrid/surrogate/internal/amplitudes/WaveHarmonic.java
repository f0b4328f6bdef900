package org.kerrgrid.surrogate.internal.amplitudes;

import java.util.Comparator;
import org.kerrgrid.geodesic.Triple;

/**
 * The harmonic exp −i(nφ^r + polar φ^θ + mψ). The angle ψ = φ^φ − sgn(x) φ^θ, to which π is added for x &lt; 0, is the
 * azimuth towards which the orbital plane rises, and is smooth across x = 0. The mirror of a harmonic has the opposite
 * labels; only one of the two is stored.
 *
 * @param polar k + sgn(x) m, which unlike k labels an amplitude that is smooth across x = 0
 */
public record WaveHarmonic(int m, int polar, int n) {
    /** By m, then by the polar label, then by n. */
    public static final Comparator<WaveHarmonic> ORDER = Comparator.comparingInt(WaveHarmonic::m)
            .thenComparingInt(WaveHarmonic::polar)
            .thenComparingInt(WaveHarmonic::n);

    /** The harmonic with the usual labels, on an orbit whose sense is 1 for x ≥ 0 and −1 for x &lt; 0. */
    public static WaveHarmonic of(int m, int k, int n, int sense) {
        return new WaveHarmonic(m, k + sense * m, n);
    }

    /** The usual polar label on an orbit of this sense. */
    public int k(int sense) {
        return polar - sense * m;
    }

    /** Whether this, and not its mirror, is the one of the pair that is stored. */
    public boolean isKept() {
        return m != 0 ? m > 0 : polar != 0 ? polar > 0 : n > 0;
    }

    public WaveHarmonic mirror() {
        return new WaveHarmonic(-m, -polar, -n);
    }

    /** Whether the amplitudes are odd in sin ι. */
    public boolean hasOddK() {
        return (polar + m) % 2 != 0;
    }

    /** Whether the amplitudes are odd in e. */
    public boolean hasOddN() {
        return n % 2 != 0;
    }

    /** The factor, (−1)^m for x &lt; 0, that turns an amplitude in φ^φ into one in ψ, and back. */
    public int hemisphereSign(int sense) {
        return sense < 0 && m % 2 != 0 ? -1 : 1;
    }

    /** The phase for the angles (φ^r, φ^θ, ψ), or the frequency for their rates. */
    public double dot(Triple angles) {
        return n * angles.r() + polar * angles.theta() + m * angles.phi();
    }
}
