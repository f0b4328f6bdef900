package org.kerrgrid.internal.products.redshift;

import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.spectrum.Measure;
import org.kerrgrid.internal.spectrum.RunningSums;

/** y_l = Σ Re H_kk, with H = −πĜ. */
public record RedshiftMeasure() implements Measure {
    @Override
    public int components() {
        return 1;
    }

    @Override
    public void addTerms(int m, SolvedMode mode, RunningSums sums) {
        sums.add(0, mode.summand().re().mul(DD.PI).mul(-Measure.multiplicity(m)));
    }

    @Override
    public double size(int m, SolvedMode mode) {
        return Math.PI * Measure.multiplicity(m) * mode.summand().size();
    }

    @Override
    public double sensitivity(int m, SolvedMode mode) {
        return Math.PI * Measure.multiplicity(m) * mode.summand().scale();
    }
}
