package org.kerrgrid.internal.spectrum;

import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.SolvedMode;

/** The terms of a {@link Measure#joint} measure over one family, which are summed once the search has found its modes. */
final class JointSum {
    /** Modes below this significance are left out, and their sizes count in the error. */
    private static final double LEAST_SIGNIFICANCE = 0.1;

    private final Measure measure;
    private final int m;
    private final Precision precision;
    private final List<HarmonicIndex> members = new ArrayList<>();
    private double variance;
    private double leftOut;

    JointSum(Measure measure, int m, Precision precision) {
        this.measure = measure;
        this.m = m;
        this.precision = precision;
    }

    void offer(SolvedMode mode, double significance) {
        if (significance >= LEAST_SIGNIFICANCE) {
            members.add(mode.harmonic());
            variance += variance(mode);
        } else {
            leftOut += measure.size(m, mode);
        }
    }

    /** The square of a mode's nominal error. */
    private double variance(SolvedMode mode) {
        double error = precision.epsilon() * measure.sensitivity(m, mode);
        return error * error;
    }

    /**
     * The sums and their errors.
     *
     * @param truncation the estimated sum of the modes that the search left out
     * @param probes modes to solve twice
     */
    Sums total(Family family, double truncation, List<SolvedMode> probes) {
        List<HarmonicIndex> probed = probes.stream().map(SolvedMode::harmonic).toList();
        double observed =
                sum(family, probed, precision).distance(sum(family, probed, precision.secondOpinion()), measure);
        return new Sums(
                sum(family, members, precision).values(),
                truncation + leftOut,
                variance,
                probes.stream().mapToDouble(this::variance).sum(),
                observed * observed,
                0,
                0);
    }

    private RunningSums sum(Family family, List<HarmonicIndex> harmonics, Precision used) {
        RunningSums sums = new RunningSums(measure.components());
        if (!harmonics.isEmpty()) {
            measure.addJointTerms(m, family, harmonics, used, sums);
        }
        return sums;
    }
}
