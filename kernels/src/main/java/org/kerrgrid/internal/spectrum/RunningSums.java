package org.kerrgrid.internal.spectrum;

import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.SolvedMode;

/** Running sums in double-doubles. */
public final class RunningSums {
    private final double[] hi;
    private final double[] lo;

    private RunningSums(int components) {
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

    public void add(int component, DD term) {
        DD sum = get(component).add(term);
        hi[component] = sum.hi();
        lo[component] = sum.lo();
    }

    DD get(int component) {
        return new DD(hi[component], lo[component]);
    }

    List<DD> values() {
        return IntStream.range(0, hi.length).mapToObj(this::get).toList();
    }
}
