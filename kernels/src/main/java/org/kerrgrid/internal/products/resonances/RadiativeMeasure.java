package org.kerrgrid.internal.products.resonances;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.source.SolvedMode.Wave;
import org.kerrgrid.internal.source.SolvedMode.Waves;
import org.kerrgrid.internal.spectrum.Measure;
import org.kerrgrid.internal.spectrum.RunningSums;
import org.kerrgrid.internal.spectrum.Sums;

/**
 * The three components of Re c for each shift, from the interference of the waves of the harmonics k and k + d. A last sum
 * adds the sizes of the terms, and so shows how they fall with l when nothing cancels. Errors are absolute.
 */
record RadiativeMeasure(List<FieldHarmonic> fields) implements Measure {
    /**
     * The product of two waves has the dips of both, and peaks between their lobes. The search is therefore told that it
     * is at least this share of the flux of either wave.
     */
    private static final double OWN_FLUX_SHARE = 1e-3;

    /** Re c of the shift with this index. */
    static Triple coefficient(Sums sums, int shift) {
        return new Triple(sums.get(3 * shift), sums.get(3 * shift + 1), sums.get(3 * shift + 2));
    }

    /** The sum of the sizes of the terms. */
    static double absolute(Sums sums) {
        return sums.get(sums.values().size() - 1);
    }

    static double largest(Triple v) {
        return Math.max(Math.abs(v.r()), Math.max(Math.abs(v.theta()), Math.abs(v.phi())));
    }

    @Override
    public int components() {
        return 3 * fields.size() + 1;
    }

    @Override
    public double unit(int component) {
        return component < 3 * fields.size() ? 1 : 0;
    }

    /** (k + d/2)_i/ω, doubled where the mode stands for its mirror too. */
    private static Triple weights(int m, SolvedMode mode, HarmonicShift d) {
        return new Triple(mode.harmonic().n() + d.n() / 2.0, mode.harmonic().k() + d.k() / 2.0, m)
                .times(Measure.multiplicity(m) / mode.omega());
    }

    @Override
    public void addTerms(int m, SolvedMode mode, RunningSums sums) {
        Waves own = mode.waves();
        for (int shift = 0; own != null && shift < fields.size(); shift++) {
            Waves other = mode.waves(fields.get(shift));
            double flux = interference(own.infinity(), other.infinity()) + interference(own.horizon(), other.horizon());
            Triple term = weights(m, mode, fields.get(shift).shift()).times(flux);
            for (int i = 0; i < 3; i++) {
                sums.add(3 * shift + i, DD.of(term.get(i)));
            }
            sums.add(components() - 1, DD.of(largest(term)));
        }
    }

    private static double interference(Wave own, Wave other) {
        Complex z = own.z();
        return own.efficiency()
                * (z.getReal() * other.z().getReal()
                        + z.getImaginary() * other.z().getImaginary());
    }

    @Override
    public double size(int m, SolvedMode mode) {
        return largestOverShifts(m, mode, (own, other) -> {
            double first = own.size();
            double second = other.size();
            return first * second + OWN_FLUX_SHARE * (first * first + second * second);
        });
    }

    @Override
    public double sensitivity(int m, SolvedMode mode) {
        return largestOverShifts(m, mode, (own, other) -> own.scale() * other.size() + own.size() * other.scale());
    }

    /** Something that is bilinear in the amplitudes of two waves. */
    private interface Pairing {
        double of(Wave own, Wave other);
    }

    private double largestOverShifts(int m, SolvedMode mode, Pairing pairing) {
        Waves own = mode.waves();
        double largest = 0;
        for (int shift = 0; own != null && shift < fields.size(); shift++) {
            Waves other = mode.waves(fields.get(shift));
            double flux = own.infinity().efficiency() * pairing.of(own.infinity(), other.infinity())
                    + Math.abs(own.horizon().efficiency()) * pairing.of(own.horizon(), other.horizon());
            largest = Math.max(
                    largest, flux * largest(weights(m, mode, fields.get(shift).shift())));
        }
        return largest;
    }
}
