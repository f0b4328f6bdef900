package org.kerrgrid.internal.sum;

import java.io.Serializable;
import java.util.List;
import org.kerrgrid.internal.source.Solved;

/** A set of sums over the modes of one multipole that share an error estimate. */
public interface Measure extends Serializable {
    /** The number of sums. */
    int components();

    /** Adds the terms of a mode with this m. For m &gt; 0 they include those of its mirror, which is not solved. */
    void addTerms(int m, Solved mode, Tally sums);

    /** The size of those terms, in the units of the error. It may exceed them, so that it has fewer dips. */
    double size(int m, Solved mode);

    /** The error of those terms per unit relative error in the summands of the source integrals. */
    double sensitivity(int m, Solved mode);

    /** The difference between the terms of two solutions of one mode, in the units of the error. */
    default double distance(int m, Solved first, Solved second) {
        Tally one = Tally.of(this, m, List.of(first));
        Tally other = Tally.of(this, m, List.of(second));
        double largest = 0;
        for (int i = 0; i < components(); i++) {
            largest = Math.max(largest, Math.abs(one.get(i).sub(other.get(i)).hi()) * unit(i));
        }
        return largest;
    }

    /** The factor from a sum to the units of the error. */
    default double unit(int component) {
        return 1;
    }
}
