package org.kerrgrid.internal.products.transformation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.WideComplex;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.source.Stencil;
import org.kerrgrid.internal.spectrum.Measure;
import org.kerrgrid.internal.spectrum.RunningSums;

/**
 * The {@link TransformationSum}s of each shift d.
 *
 * @param shifts in an order in which the i-th from the end is minus the i-th
 * @param perWeighted the factor from a weighted sum to the units of the error
 * @param perDerivative the factors from the derivatives to those units
 */
public record TransformationMeasure(
        List<HarmonicShift> shifts, Stencil stencil, double perWeighted, Triple perDerivative) implements Measure {

    /** Every shift, on the orbit and on each of its neighbours. */
    List<FieldHarmonic> fields() {
        List<FieldHarmonic> fields = new ArrayList<>();
        for (int orbit = 0; orbit <= stencil.neighbours().size(); orbit++) {
            for (HarmonicShift shift : shifts) {
                fields.add(new FieldHarmonic(shift, orbit));
            }
        }
        return fields;
    }

    @Override
    public int components() {
        return TransformationSum.PLAIN.component(shifts.size());
    }

    @Override
    public void addTerms(int m, SolvedMode mode, RunningSums sums) {
        DD[] terms = terms(m, mode);
        for (int i = 0; i < terms.length; i++) {
            sums.add(i, terms[i]);
        }
    }

    /** The terms of a mode and its mirror, by component. */
    private DD[] terms(int m, SolvedMode mode) {
        List<Map<TransformationSum, WideComplex>> own =
                shifts.stream().map(d -> termsOfGreen(m, mode, d)).toList();
        DD[] terms = new DD[components()];
        for (int shift = 0; shift < shifts.size(); shift++) {
            Map<TransformationSum, WideComplex> reversed = own.get(shifts.size() - 1 - shift);
            for (Map.Entry<TransformationSum, WideComplex> entry :
                    own.get(shift).entrySet()) {
                TransformationSum sum = entry.getKey();
                WideComplex mirror = sum.mirrored(Objects.requireNonNull(reversed.get(sum)));
                WideComplex term = (m == 0 ? entry.getValue() : entry.getValue().plus(mirror)).times(DD.PI.neg());
                terms[sum.component(shift)] = term.re();
                terms[sum.component(shift) + 1] = term.im();
            }
        }
        return terms;
    }

    /** The terms of one mode at one shift, with Ĝ in the place of H. */
    private Map<TransformationSum, WideComplex> termsOfGreen(int m, SolvedMode mode, HarmonicShift d) {
        WideComplex value = mode.element(new FieldHarmonic(d, 0)).exact();
        WideComplex[] changes = new WideComplex[stencil.neighbours().size()];
        Arrays.setAll(
                changes, j -> mode.element(new FieldHarmonic(d, j + 1)).exact().minus(value));
        Triple harmonic =
                new Triple(mode.harmonic().n() + d.n(), mode.harmonic().k() + d.k(), m);
        Map<TransformationSum, WideComplex> terms = new EnumMap<>(TransformationSum.class);
        terms.put(TransformationSum.PLAIN, value);
        for (int i = 0; i < 3; i++) {
            WideComplex derivative = WideComplex.ZERO;
            for (int j = 0; j < changes.length; j++) {
                derivative = derivative.plus(
                        changes[j].times(DD.of(stencil.weights().get(j).get(i))));
            }
            terms.put(TransformationSum.WEIGHTED.get(i), value.times(DD.of(harmonic.get(i))));
            terms.put(TransformationSum.BY_ACTION.get(i), derivative);
        }
        return terms;
    }

    @Override
    public double unit(int component) {
        return switch (TransformationSum.ofComponent(component)) {
            case PLAIN -> 1;
            case WEIGHTED_R, WEIGHTED_THETA, WEIGHTED_PHI -> perWeighted;
            case BY_ACTION_R -> perDerivative.r();
            case BY_ACTION_THETA -> perDerivative.theta();
            case BY_ACTION_PHI -> perDerivative.phi();
        };
    }

    @Override
    public double size(int m, SolvedMode mode) {
        DD[] terms = terms(m, mode);
        double largest = 0;
        for (int i = 0; i < terms.length; i++) {
            largest = Math.max(largest, Math.abs(terms[i].hi()) * unit(i));
        }
        return largest;
    }

    @Override
    public double sensitivity(int m, SolvedMode mode) {
        double factor = perWeighted
                * (1
                        + m
                        + Math.abs(mode.harmonic().k())
                        + Math.abs(mode.harmonic().n()));
        for (Triple weight : stencil.weights()) {
            for (int i = 0; i < 3; i++) {
                factor = Math.max(factor, Math.abs(weight.get(i)) * perDerivative.get(i));
            }
        }
        double scale = 0;
        for (HarmonicShift d : shifts) {
            scale = Math.max(scale, mode.element(new FieldHarmonic(d, 0)).scale());
        }
        return Math.PI * Measure.multiplicity(m) * factor * scale;
    }
}
