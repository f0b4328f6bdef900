package org.kerrgrid.internal.products.actionshift;

import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.spectrum.Measure;
import org.kerrgrid.internal.spectrum.RunningSums;

/**
 * y_l = (π/2) Σ k_i ∂_ω Re Ĝ_kk for i = r, θ, φ.
 *
 * @param length the size of the orbit, which is about the ratio of ∂_ωĜ to Ĝ
 */
public record ActionShiftMeasure(double length) implements Measure {
    @Override
    public int components() {
        return 3;
    }

    @Override
    public void addTerms(int m, SolvedMode mode, RunningSums sums) {
        DD slope = mode.summand().slopeRe().mul(DD.PI).mul(0.5 * Measure.multiplicity(m));
        sums.add(0, slope.mul(mode.harmonic().n()));
        sums.add(1, slope.mul(mode.harmonic().k()));
        sums.add(2, slope.mul(m));
    }

    @Override
    public double size(int m, SolvedMode mode) {
        SolvedMode.Element g = mode.summand();
        return weight(m, mode)
                * (Math.abs(g.slopeRe().hi()) + Math.abs(g.slopeIm().hi()));
    }

    @Override
    public double sensitivity(int m, SolvedMode mode) {
        return weight(m, mode) * length * mode.summand().scale();
    }

    private static double weight(int m, SolvedMode mode) {
        int largest = Math.max(
                Math.max(1, m),
                Math.max(Math.abs(mode.harmonic().n()), Math.abs(mode.harmonic().k())));
        return Math.PI / 2 * Measure.multiplicity(m) * largest;
    }
}
