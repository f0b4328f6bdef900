package org.kerrgrid.internal.products.resonances;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.spectrum.Measure;
import org.kerrgrid.internal.spectrum.RunningSums;

/**
 * Σ Re H_{k+d,k} for each shift d, with H = −πĜ. The mirror modes would add Σ Re H_{k−d,k}, which on the resonance is the
 * same sum, so the shift −d is not needed.
 */
record ConservativeMeasure(List<FieldHarmonic> fields) implements Measure {
    @Override
    public int components() {
        return fields.size();
    }

    @Override
    public void addTerms(int m, SolvedMode mode, RunningSums sums) {
        for (int shift = 0; shift < fields.size(); shift++) {
            sums.add(shift, mode.element(fields.get(shift)).re().mul(DD.PI).mul(-Measure.multiplicity(m)));
        }
    }

    @Override
    public double size(int m, SolvedMode mode) {
        return largest(m, mode, SolvedMode.Element::size);
    }

    @Override
    public double sensitivity(int m, SolvedMode mode) {
        return largest(m, mode, SolvedMode.Element::scale);
    }

    private double largest(int m, SolvedMode mode, ToDoubleFunction<SolvedMode.Element> part) {
        double largest = 0;
        for (FieldHarmonic field : fields) {
            largest = Math.max(largest, part.applyAsDouble(mode.element(field)));
        }
        return Math.PI * Measure.multiplicity(m) * largest;
    }
}
