package org.kerrgrid.internal.sum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.Field;
import org.kerrgrid.internal.source.Shift;
import org.kerrgrid.internal.source.Solved;
import org.kerrgrid.internal.source.Stencil;

/**
 * For each shift d, seven complex sums of H = H_{k′+d,k′} = −πĜ: Σ H, the three Σ (k′+d)_i H, and the three Σ ∂H/∂J_i.
 * The measure's {@link #fields()} are the last elements of every mode.
 *
 * @param shifts in an order in which the i-th from the end is minus the i-th
 * @param perWeighted the factor from a weighted sum to the units of the error
 * @param perDerivative the factors from the derivatives to those units
 */
public record TransformationMeasure(List<Shift> shifts, Stencil stencil, double perWeighted, Triple perDerivative)
        implements Measure {
    public static final int PLAIN = 0;
    public static final int WEIGHTED = 1;
    public static final int DERIVATIVE = 4;
    public static final int SUMS = 7;

    /** The component that holds the real part of a sum; the imaginary part follows it. */
    public static int component(int shift, int sum) {
        return 2 * (SUMS * shift + sum);
    }

    public List<Field> fields() {
        List<Field> fields = new ArrayList<>();
        for (int orbit = 0; orbit <= stencil.neighbours().size(); orbit++) {
            for (Shift shift : shifts) {
                fields.add(new Field(shift, orbit));
            }
        }
        return fields;
    }

    private Solved.Element element(Solved mode, int shift, int orbit) {
        int first =
                mode.elements().size() - shifts.size() * (stencil.neighbours().size() + 1);
        return mode.elements().get(first + orbit * shifts.size() + shift);
    }

    private Triple harmonic(int m, Solved mode, int shift) {
        Shift d = shifts.get(shift);
        return new Triple(mode.harmonic().n() + d.n(), mode.harmonic().k() + d.k(), m);
    }

    @Override
    public int components() {
        return component(shifts.size(), 0);
    }

    @Override
    public void addTerms(int m, Solved mode, Tally sums) {
        DD[] terms = terms(m, mode);
        for (int i = 0; i < terms.length; i++) {
            sums.add(i, terms[i]);
        }
    }

    private DD[] terms(int m, Solved mode) {
        DD[] own = new DD[components()];
        for (int shift = 0; shift < shifts.size(); shift++) {
            Triple harmonic = harmonic(m, mode, shift);
            for (int part = 0; part < 2; part++) {
                DD value = element(mode, shift, 0).part(part);
                own[component(shift, PLAIN) + part] = value;
                for (int i = 0; i < 3; i++) {
                    DD derivative = DD.ZERO;
                    for (int j = 0; j < stencil.weights().size(); j++) {
                        DD change = element(mode, shift, j + 1).part(part).sub(value);
                        derivative = derivative.add(
                                change.mul(stencil.weights().get(j).get(i)));
                    }
                    own[component(shift, WEIGHTED + i) + part] = value.mul(harmonic.get(i));
                    own[component(shift, DERIVATIVE + i) + part] = derivative;
                }
            }
        }
        DD[] terms = new DD[own.length];
        Arrays.setAll(terms, i -> (m == 0 ? own[i] : own[i].add(mirror(own, i))).mul(DD.PI.neg()));
        return terms;
    }

    /** The mirror mode adds to d the conjugate of what this mode adds to −d, with its harmonic reversed. */
    private DD mirror(DD[] own, int component) {
        int sum = component / 2 % SUMS;
        int part = component % 2;
        DD value = own[component(shifts.size() - 1 - component / (2 * SUMS), sum) + part];
        return (part == 1) == (sum >= WEIGHTED && sum < DERIVATIVE) ? value : value.neg();
    }

    @Override
    public double unit(int component) {
        int sum = component / 2 % SUMS;
        return sum == PLAIN ? 1 : sum < DERIVATIVE ? perWeighted : perDerivative.get(sum - DERIVATIVE);
    }

    @Override
    public double size(int m, Solved mode) {
        DD[] terms = terms(m, mode);
        double largest = 0;
        for (int i = 0; i < terms.length; i++) {
            largest = Math.max(largest, Math.abs(terms[i].hi()) * unit(i));
        }
        return largest;
    }

    @Override
    public double sensitivity(int m, Solved mode) {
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
        for (int shift = 0; shift < shifts.size(); shift++) {
            scale = Math.max(scale, element(mode, shift, 0).scale());
        }
        return Math.PI * RedshiftMeasure.multiplicity(m) * factor * scale;
    }
}
