package org.kerrgrid.internal.spectrum;

import java.util.Arrays;
import java.util.List;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.SolvedMode;

/** Running sums in double-doubles. */
public final class RunningSums {
    private final double[] hi;
    private final double[] lo;

    /** How many modes the next terms stand for. */
    private double weight = 1;

    RunningSums(int components) {
        hi = new double[components];
        lo = new double[components];
    }

    /** The sums of a measure over some modes of one m. */
    static RunningSums of(Measure measure, int m, List<SolvedMode> modes) {
        RunningSums tally = new RunningSums(measure.components());
        for (SolvedMode mode : modes) {
            measure.addTerms(m, mode, tally);
        }
        return tally;
    }

    void weigh(double modes) {
        weight = modes;
    }

    public void add(int component, DD term) {
        DD sum = get(component).add(weight == 1 ? term : term.mul(weight));
        hi[component] = sum.hi();
        lo[component] = sum.lo();
    }

    /** Adds a double, and keeps the rounding error of the sum in its low word. */
    public void add(int component, double single) {
        double term = weight * single;
        double sum = hi[component] + term;
        double part = sum - hi[component];
        lo[component] += (hi[component] - (sum - part)) + (term - part);
        hi[component] = sum;
    }

    void clear() {
        Arrays.fill(hi, 0);
        Arrays.fill(lo, 0);
    }

    double value(int component) {
        return hi[component] + lo[component];
    }

    DD get(int component) {
        return new DD(hi[component], lo[component]);
    }

    /** The largest difference from other sums of the same measure, in the units of its error. */
    double distance(RunningSums o, Measure measure) {
        double largest = 0;
        for (int i = 0; i < hi.length; i++) {
            largest = Math.max(largest, Math.abs(get(i).sub(o.get(i)).hi()) * measure.unit(i));
        }
        return largest;
    }

    List<DD> values() {
        DD[] values = new DD[hi.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = DD.of(hi[i]).add(lo[i]);
        }
        return List.of(values);
    }
}
