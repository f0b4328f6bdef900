package org.kerrgrid.internal.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.source.Zones;

/** The running sums of one family at one precision, with what its error estimate needs. Each mode is weighed once. */
final class FamilyTally {
    /** A term below its nominal error, or this many times its rounding, is noise and draws the search no further. */
    private static final double ROUNDING = 30;

    private final Goal goal;
    private final int m;
    private final int stride;
    private final Precision precision;
    private final Goal.Target[] targets;
    /** By target, and by the pairing of the zones if there are any. */
    private final RunningSums[][] sums;

    /** For each target, the sum of the squared nominal errors. */
    private final double[] squares;

    /** For each target, its joint sum if it has one. */
    private final @Nullable JointSum[] joint;

    private final double[] peaks;
    private final double floorShare;

    /** The most sensitive modes so far, in no order, and their sensitivities in budgets. */
    private final SolvedMode[] sensitive = new SolvedMode[Workspace.LANE_GROUP];

    private final double[] sensitivities = new double[Workspace.LANE_GROUP];
    private int leastSensitive;
    private final List<SolvedMode> listed = new ArrayList<>();
    private double squaredBudgets;
    private double strideError;
    private int count;

    /**
     * Starts empty.
     *
     * @param floorShare a mode is significant if it is above this share of a budget, or above the floor of a table
     * @param stride that of the search
     */
    FamilyTally(Goal goal, int m, Precision precision, double floorShare, int stride) {
        this.stride = stride;
        this.goal = goal;
        this.m = m;
        this.precision = precision;
        this.floorShare = floorShare;
        targets = goal.targets().toArray(new Goal.Target[0]);
        joint = new JointSum[targets.length];
        sums = new RunningSums[targets.length][goal.request().zones() == null ? 1 : Zones.PAIRINGS];
        for (int i = 0; i < targets.length; i++) {
            for (int nearer = 0; nearer < sums[i].length; nearer++) {
                sums[i][nearer] = new RunningSums(targets[i].measure().components());
            }
            if (targets[i].measure().joint()) {
                joint[i] = new JointSum(targets[i].measure(), m, precision);
            }
        }
        squares = new double[targets.length];
        peaks = new double[goal.tables().size()];
    }

    /** Takes note of a mode for the tables, and returns its largest value in them over their floors. */
    double list(SolvedMode mode) {
        count++;
        double largest = 0;
        for (int i = 0; i < peaks.length; i++) {
            double size = goal.tables().get(i).overFloor(mode);
            peaks[i] = Math.max(peaks[i], size);
            largest = Math.max(largest, size);
        }
        if (largest >= 1) {
            listed.add(mode);
        }
        return largest;
    }

    /** Adds the terms of a mode to the sums, for so many modes. */
    void count(SolvedMode mode, double modes) {
        for (int i = 0; i < targets.length; i++) {
            for (int nearer = 0; nearer < sums[i].length; nearer++) {
                sums[i][nearer].weigh(modes);
                targets[i].measure().addTerms(m, nearer == 0 ? mode : mode.pairedNearer(nearer), sums[i][nearer]);
            }
        }
    }

    /** Adds the error of the {@link Strides}, in budgets. */
    void addError(double budgets) {
        strideError += budgets;
    }

    /** Takes note of the errors of a mode that stands for so many, and returns its significance in the sums. */
    double weigh(SolvedMode mode, int modes) {
        double significance = 0;
        double largest = 0;
        for (int i = 0; i < targets.length; i++) {
            Measure measure = targets[i].measure();
            double sensitivity = modes * measure.sensitivity(m, mode);
            squares[i] += square(precision.epsilon() * sensitivity);
            largest = Math.max(largest, sensitivity / targets[i].budget());
            double size = modes * measure.size(m, mode);
            double noise = (precision.epsilon() + ROUNDING * precision.roundoff()) * sensitivity;
            double own = (size - noise) / (floorShare * targets[i].budget());
            significance = Math.max(significance, own);
            if (joint[i] != null) {
                joint[i].offer(mode, own);
            }
        }
        squaredBudgets += largest * largest;
        if (largest > sensitivities[leastSensitive]) {
            sensitive[leastSensitive] = mode;
            sensitivities[leastSensitive] = largest;
            for (int i = 0; i < sensitive.length; i++) {
                leastSensitive = sensitivities[i] < sensitivities[leastSensitive] ? i : leastSensitive;
            }
        }
        return significance;
    }

    /** The root sum of squares of the modes' sensitivities, in budgets. */
    double sensitivity() {
        return Math.sqrt(squaredBudgets);
    }

    private static double square(double value) {
        return value * value;
    }

    /** The most sensitive modes, enough for one group of lanes, by rising frequency. */
    private List<SolvedMode> mostSensitive() {
        List<SolvedMode> modes = new ArrayList<>(Arrays.asList(sensitive));
        modes.removeIf(Objects::isNull);
        modes.sort(Comparator.comparingDouble(SolvedMode::omega));
        return modes;
    }

    /** The modes that have rows in a table, by k and then n. */
    List<SolvedMode> listed() {
        listed.sort((a, b) -> a.harmonic().k() != b.harmonic().k()
                ? Integer.compare(a.harmonic().k(), b.harmonic().k())
                : Integer.compare(a.harmonic().n(), b.harmonic().n()));
        return listed;
    }

    /** The estimated sum of the modes beyond a border. */
    double truncation(Measure measure, List<Search.BorderMode> border) {
        double sum = 0;
        for (Search.BorderMode edge : border) {
            sum += edge.weight() * measure.size(m, edge.mode());
        }
        return stride * sum;
    }

    /**
     * The sums with their errors.
     *
     * @param finer if not null, it solves the most sensitive modes a second time
     */
    FamilySum.Total total(List<Search.BorderMode> border, Family family, @Nullable Family finer) {
        List<SolvedMode> probes = finer == null ? List.of() : mostSensitive();
        List<HarmonicIndex> harmonics =
                probes.stream().map(SolvedMode::harmonic).toList();
        boolean allJoint = Arrays.stream(joint).allMatch(Objects::nonNull);
        List<SolvedMode> again = finer == null || probes.isEmpty() || allJoint ? List.of() : finer.solve(harmonics);
        List<Sums> all = new ArrayList<>();
        for (int i = 0; i < targets.length; i++) {
            double truncation = truncation(targets[i].measure(), border) + strideError * targets[i].budget();
            all.add(
                    joint[i] != null
                            ? joint[i].total(family, truncation, probes)
                            : total(i, truncation, probes, again));
        }
        List<Double> largest = new ArrayList<>();
        for (double peak : peaks) {
            largest.add(peak);
        }
        return new FamilySum.Total(all, count, family.work(), largest, precision.epsilon());
    }

    private Sums total(int target, double truncation, List<SolvedMode> probes, List<SolvedMode> again) {
        Measure measure = targets[target].measure();
        double probed = 0;
        double observed = 0;
        for (int j = 0; j < probes.size(); j++) {
            probed += square(precision.epsilon() * measure.sensitivity(m, probes.get(j)));
            observed += square(measure.distance(m, probes.get(j), again.get(j)));
        }
        RunningSums[] own = sums[target];
        boolean zoned = own.length > 1;
        return new Sums(
                own[0].values(),
                truncation,
                squares[target],
                probed,
                observed,
                zoned ? own[1].distance(own[0], measure) : 0,
                zoned ? own[2].distance(own[1], measure) : 0);
    }
}
