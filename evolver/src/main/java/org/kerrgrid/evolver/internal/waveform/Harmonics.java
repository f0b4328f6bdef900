package org.kerrgrid.evolver.internal.waveform;

import java.util.List;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;

/** The labels of some harmonics, as arrays for loops over all of them. */
public final class Harmonics {
    final int[] m;
    final int[] polar;
    final int[] n;

    /** From a list in {@link WaveHarmonic#ORDER}. */
    Harmonics(List<WaveHarmonic> list) {
        m = list.stream().mapToInt(WaveHarmonic::m).toArray();
        polar = list.stream().mapToInt(WaveHarmonic::polar).toArray();
        n = list.stream().mapToInt(WaveHarmonic::n).toArray();
    }

    public int size() {
        return m.length;
    }

    /** n v_r + polar v_θ + m v_ψ of each: the phases for the three angles, or the frequencies for their rates. */
    public double[] dot(Triple v) {
        double[] result = new double[m.length];
        for (int h = 0; h < result.length; h++) {
            result[h] = n[h] * v.r() + polar[h] * v.theta() + m[h] * v.phi();
        }
        return result;
    }

    /** The largest magnitude of those. */
    public double largest(Triple v) {
        double largest = 0;
        for (double value : dot(v)) {
            largest = Math.abs(value) > largest ? Math.abs(value) : largest;
        }
        return largest;
    }
}
