package org.kerrgrid.internal.spectrum;

import java.io.Serializable;
import java.util.List;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.SolvedMode;

/** A set of sums over the modes of one multipole that share an error estimate. */
public interface Measure extends Serializable {
    /** How many modes one solved mode stands for: itself and, for m &gt; 0, its mirror (−m, −k, −n). */
    static int multiplicity(int m) {
        return m == 0 ? 1 : 2;
    }

    /** The number of sums. */
    int components();

    /** Adds the terms of a mode with this m. For m &gt; 0 they include those of its mirror, which is not solved. */
    void addTerms(int m, SolvedMode mode, RunningSums sums);

    /** The size of those terms, in the units of the error. It may exceed them, so that it has fewer dips. */
    double size(int m, SolvedMode mode);

    /** The error of those terms per unit relative error in the summands of the source integrals. */
    double sensitivity(int m, SolvedMode mode);

    /** The difference between the terms of two solutions of one mode, in the units of the error. */
    default double distance(int m, SolvedMode first, SolvedMode second) {
        return RunningSums.of(this, m, List.of(first)).distance(RunningSums.of(this, m, List.of(second)), this);
    }

    /** Whether the terms are found for many modes at once, by {@link #addJointTerms}, and {@link #addTerms} adds none. */
    default boolean joint() {
        return false;
    }

    /** Adds the terms of some modes of a family, once the search has found which matter. */
    default void addJointTerms(
            int m, Family family, List<HarmonicIndex> harmonics, Precision precision, RunningSums sums) {}

    /** The factor from a sum to the units of the error. */
    default double unit(int component) {
        return 1;
    }
}
