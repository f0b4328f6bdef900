package org.kerrgrid.internal.spectrum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.SolvedMode;

/**
 * The terms of a {@link Measure#joint} measure over one family. The search has told how sensitive each mode is to rounding.
 * Most are decades below the largest, so only the few that need double-doubles are summed in those.
 */
final class JointSum {
    /** Modes below this significance are left out, and their sizes count in the error. */
    private static final double LEAST_SIGNIFICANCE = 0.1;

    /** Rounding errors are up to this many times their nominal size. */
    private static final double ROUNDING_EXCESS = 5;

    /** The sensitivities of a mode are those of {@link Measure}. */
    private record Member(HarmonicIndex harmonic, double sensitivity, double roundingSensitivity) {}

    private final Measure measure;
    private final int m;
    private final Precision precision;
    private final double allowedRounding;
    private final List<Member> members = new ArrayList<>();
    private double leftOut;

    /** Starts empty. The modes that are summed in doubles may have the allowed error of rounding together. */
    JointSum(Measure measure, int m, Precision precision, double allowedRounding) {
        this.measure = measure;
        this.m = m;
        this.precision = precision;
        this.allowedRounding = allowedRounding;
    }

    void offer(SolvedMode mode, double significance) {
        if (significance >= LEAST_SIGNIFICANCE) {
            members.add(member(mode));
        } else {
            leftOut += measure.size(m, mode);
        }
    }

    private Member member(SolvedMode mode) {
        return new Member(mode.harmonic(), measure.sensitivity(m, mode), measure.roundingSensitivity(m, mode));
    }

    /**
     * The sums and their errors.
     *
     * @param truncation the estimated sum of the modes that the search left out
     * @param probes modes to solve twice
     */
    Sums total(Family family, double truncation, List<SolvedMode> probes) {
        members.sort(Comparator.comparingDouble(Member::roundingSensitivity));
        int count = countInDoubles();
        List<Member> plain = members.subList(0, count);
        List<Member> wide = members.subList(count, members.size());
        RunningSums sums = new RunningSums(measure.components());
        add(family, plain, precision, sums);
        add(family, wide, precision.widened(), sums);
        double variance =
                Math.pow(nominalError(plain, precision), 2) + Math.pow(nominalError(wide, precision.widened()), 2);
        Precision finest = wide.isEmpty() ? precision : precision.widened();
        List<Member> probed = probes.stream().map(this::member).toList();
        double observed = add(family, probed, finest, new RunningSums(measure.components()))
                .distance(add(family, probed, finest.secondOpinion(), new RunningSums(measure.components())), measure);
        return new Sums(
                sums.values(),
                truncation + leftOut,
                variance,
                Math.pow(nominalError(probed, finest), 2),
                observed * observed,
                0,
                0);
    }

    /** How many of the members, from the least sensitive, need no more digits than the family has. */
    private int countInDoubles() {
        double squares = 0;
        for (int i = 0; i < members.size(); i++) {
            squares += Math.pow(ROUNDING_EXCESS * precision.roundoff() * members.get(i).roundingSensitivity, 2);
            if (squares > allowedRounding * allowedRounding) {
                return i;
            }
        }
        return members.size();
    }

    private RunningSums add(Family family, List<Member> modes, Precision used, RunningSums sums) {
        if (!modes.isEmpty()) {
            measure.addJointTerms(
                    m, family, modes.stream().map(Member::harmonic).toList(), used, sums);
        }
        return sums;
    }

    private static double nominalError(List<Member> modes, Precision used) {
        return Math.sqrt(modes.stream()
                .mapToDouble(each -> used.epsilon() * each.sensitivity + used.roundoff() * each.roundingSensitivity)
                .map(error -> error * error)
                .sum());
    }
}
