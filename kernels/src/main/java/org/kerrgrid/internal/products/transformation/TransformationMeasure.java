package org.kerrgrid.internal.products.transformation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.numeric.WideComplex;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.source.Stencil;
import org.kerrgrid.internal.source.SummedField;
import org.kerrgrid.internal.spectrum.Measure;
import org.kerrgrid.internal.spectrum.RunningSums;

/**
 * The {@link TransformationSum}s of each shift d. They are found for all modes of a family at once. The search sees only
 * the elements of a few shifts, and judges the size of a mode's terms from those.
 *
 * @param shifts in an order in which the i-th from the end is minus the i-th
 * @param scouts the fields whose elements the search sees
 * @param perWeighted the factor from a plain or weighted sum to the units of the error
 * @param perDerivative the factors from the derivatives to those units
 * @param perDifference the largest factor from a difference between neighbouring orbits to those units
 */
public record TransformationMeasure(
        List<HarmonicShift> shifts,
        List<FieldHarmonic> scouts,
        Stencil stencil,
        double perWeighted,
        Triple perDerivative,
        double perDifference)
        implements Measure {

    /** The scouts are the largest shifts in k alone and in n alone, which reach furthest in from the edge of a spectrum. */
    static TransformationMeasure of(
            List<HarmonicShift> shifts, Stencil stencil, double perWeighted, Triple perDerivative) {
        HarmonicShift largest = shifts.get(shifts.size() - 1);
        List<FieldHarmonic> scouts = shifts.stream()
                .filter(d -> d.k() == 0
                        ? d.n() != 0 && Math.abs(d.n()) == largest.n()
                        : d.n() == 0 && Math.abs(d.k()) == largest.k())
                .map(d -> new FieldHarmonic(d, 0))
                .toList();
        double perDifference = 0;
        for (Triple weight : stencil.weights()) {
            for (int i = 0; i < 3; i++) {
                perDifference = Math.max(perDifference, Math.abs(weight.get(i)) * perDerivative.get(i));
            }
        }
        return new TransformationMeasure(shifts, scouts, stencil, perWeighted, perDerivative, perDifference);
    }

    @Override
    public int components() {
        return TransformationSum.PLAIN.component(shifts.size());
    }

    @Override
    public boolean joint() {
        return true;
    }

    @Override
    public void addTerms(int m, SolvedMode mode, RunningSums sums) {}

    @Override
    public void addJointTerms(
            int m, Family family, List<HarmonicIndex> harmonics, Precision precision, RunningSums sums) {
        SummedField field = family.sumField(harmonics, shifts, precision);
        for (int shift = 0; shift < shifts.size(); shift++) {
            for (TransformationSum sum : TransformationSum.ALL) {
                WideComplex green = ofGreen(sum, m, field, shift);
                if (m > 0) {
                    green = green.plus(sum.mirrored(ofGreen(sum, m, field, shifts.size() - 1 - shift)));
                }
                WideComplex term = green.times(DD.PI.neg());
                sums.add(sum.component(shift), term.re());
                sums.add(sum.component(shift) + 1, term.im());
            }
        }
    }

    /** One sum at the shift with this index, with Ĝ in the place of H. */
    private WideComplex ofGreen(TransformationSum sum, int m, SummedField field, int shift) {
        WideComplex plain = field.plain(shift);
        return switch (sum) {
            case PLAIN -> plain;
            case WEIGHTED_R ->
                field.timesN(shift).plus(plain.times(DD.of(shifts.get(shift).n())));
            case WEIGHTED_THETA ->
                field.timesK(shift).plus(plain.times(DD.of(shifts.get(shift).k())));
            case WEIGHTED_PHI -> plain.times(DD.of(m));
            case BY_ACTION_R -> field.byAction(shift, 0);
            case BY_ACTION_THETA -> field.byAction(shift, 1);
            case BY_ACTION_PHI -> field.byAction(shift, 2);
        };
    }

    @Override
    public double unit(int component) {
        return switch (TransformationSum.ofComponent(component)) {
            case PLAIN, WEIGHTED_R, WEIGHTED_THETA, WEIGHTED_PHI -> perWeighted;
            case BY_ACTION_R -> perDerivative.r();
            case BY_ACTION_THETA -> perDerivative.theta();
            case BY_ACTION_PHI -> perDerivative.phi();
        };
    }

    @Override
    public double size(int m, SolvedMode mode) {
        return weight(m, mode) * largest(mode, SolvedMode.Element::size);
    }

    @Override
    public double sensitivity(int m, SolvedMode mode) {
        return weight(m, mode) * largest(mode, SolvedMode.Element::scale);
    }

    /**
     * A bound on the factor from an element to its terms. Between neighbouring orbits an element changes by about the step
     * times its harmonic numbers, which are also its weights.
     */
    private double weight(int m, SolvedMode mode) {
        int harmonics = 1
                + Math.max(
                        m,
                        Math.max(
                                Math.abs(mode.harmonic().k()),
                                Math.abs(mode.harmonic().n())));
        return Math.PI * Measure.multiplicity(m) * harmonics * Math.max(perWeighted, 2 * Stencil.STEP * perDifference);
    }

    private double largest(SolvedMode mode, ToDoubleFunction<SolvedMode.Element> value) {
        double largest = 0;
        // Elements that other products asked for are at least as telling as the scouts.
        for (SolvedMode.Element element : mode.elements()) {
            largest = Math.max(largest, value.applyAsDouble(element));
        }
        return largest;
    }
}
