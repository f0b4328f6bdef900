package org.kerrgrid.internal.sum;

import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.Solved;

/** y_l = Σ Re H_kk, with H = −πĜ. */
public record RedshiftMeasure() implements Measure {
    /** How many modes one solved mode stands for. */
    static int multiplicity(int m) {
        return m == 0 ? 1 : 2;
    }

    @Override
    public int components() {
        return 1;
    }

    @Override
    public void addTerms(int m, Solved mode, Tally sums) {
        sums.add(0, mode.summand().re().mul(DD.PI).mul(-multiplicity(m)));
    }

    @Override
    public double size(int m, Solved mode) {
        return Math.PI * multiplicity(m) * mode.summand().size();
    }

    @Override
    public double sensitivity(int m, Solved mode) {
        return Math.PI * multiplicity(m) * mode.summand().scale();
    }
}
