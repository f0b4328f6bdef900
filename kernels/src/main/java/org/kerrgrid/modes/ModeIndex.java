package org.kerrgrid.modes;

import java.io.Serializable;
import org.kerrgrid.internal.numeric.Range;

/**
 * The labels of a mode of frequency ω = mΩ_φ + kΩ_θ + nΩ_r.
 *
 * @param l spheroidal multipole, from 2 to {@link #MAX_L}
 * @param m azimuthal number, |m| ≤ l
 * @param k polar harmonic, |k| ≤ {@link #MAX_K}
 * @param n radial harmonic, |n| ≤ {@link #MAX_N}
 */
public record ModeIndex(int l, int m, int k, int n) implements Serializable {
    public static final int MAX_L = 200;
    public static final int MAX_K = 1000;
    public static final int MAX_N = 20_000;

    public ModeIndex {
        Range.check("l", l, 2, MAX_L);
        Range.check("m", m, -l, l);
        Range.check("k", k, -MAX_K, MAX_K);
        Range.check("n", n, -MAX_N, MAX_N);
    }
}
