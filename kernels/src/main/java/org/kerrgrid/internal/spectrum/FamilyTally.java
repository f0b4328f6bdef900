package org.kerrgrid.internal.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.source.SolvedMode;

/** The running sums of one family at one precision, with what its error estimate needs. Each mode is weighed once. */
final class FamilyTally {
    /** A term below its nominal error, or this many times its rounding, is noise and draws the search no further. */
    private static final double ROUNDING = 30;

    private final Goal goal;
    private final int m;
    private final Precision precision;
    private final Goal.Target[] targets;
    private final RunningSums[] sums;
    /** For each target, the sum of the squared sensitivities. */
    private final double[] squares;

    private final double[] peaks;
    private final double floorShare;
    private final double rounding;

    /** The most sensitive modes so far, in no order, and their sensitivities in budgets. */
    private final SolvedMode[] sensitive = new SolvedMode[Workspace.LANE_GROUP];

    private final double[] sensitivities = new double[Workspace.LANE_GROUP];
    private int leastSensitive;
    private final List<SolvedMode> listed = new ArrayList<>();
    private double squaredBudgets;
    private int count;

    /** Starts empty. A mode is significant if it is above the floor of a table, or above a share of a budget. */
    FamilyTally(Goal goal, int m, Precision precision, double floorShare) {
        this.goal = goal;
        this.m = m;
        this.precision = precision;
        this.floorShare = floorShare;
        targets = goal.targets().toArray(new Goal.Target[0]);
        sums = new RunningSums[targets.length];
        for (int i = 0; i < targets.length; i++) {
            sums[i] = new RunningSums(targets[i].measure().components());
        }
        squares = new double[targets.length];
        peaks = new double[goal.tables().size()];
        rounding = precision.epsilon() + ROUNDING * (precision.wide() ? Precision.DOUBLE_DOUBLE : Precision.DOUBLE);
    }

    /** Adds a mode and returns its significance. */
    double add(SolvedMode mode) {
        double significance = 0;
        for (int i = 0; i < peaks.length; i++) {
            double size = goal.tables().get(i).overFloor(mode);
            peaks[i] = Math.max(peaks[i], size);
            significance = Math.max(significance, size);
        }
        if (significance >= 1) {
            listed.add(mode);
        }
        double largest = 0;
        for (int i = 0; i < targets.length; i++) {
            Measure measure = targets[i].measure();
            measure.addTerms(m, mode, sums[i]);
            double sensitivity = measure.sensitivity(m, mode);
            squares[i] += sensitivity * sensitivity;
            largest = Math.max(largest, sensitivity / targets[i].budget());
            double size = measure.size(m, mode) - rounding * sensitivity;
            significance = Math.max(significance, size / (floorShare * targets[i].budget()));
        }
        squaredBudgets += largest * largest;
        count++;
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

    /** The most sensitive modes, enough for one group of lanes, by rising frequency. */
    List<SolvedMode> mostSensitive() {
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
        return sum;
    }

    /**
     * The sums with their errors.
     *
     * @param again the probes, solved a second time and more finely
     */
    FamilySum.Total total(List<Search.BorderMode> border, List<SolvedMode> probes, List<SolvedMode> again) {
        double epsilon2 = precision.epsilon() * precision.epsilon();
        List<Sums> all = new ArrayList<>();
        for (int i = 0; i < targets.length; i++) {
            Measure measure = targets[i].measure();
            double probed = 0;
            double observed = 0;
            for (int j = 0; j < probes.size(); j++) {
                double sensitivity = measure.sensitivity(m, probes.get(j));
                double change = measure.distance(m, probes.get(j), again.get(j));
                probed += sensitivity * sensitivity;
                observed += change * change;
            }
            all.add(new Sums(
                    sums[i].values(), truncation(measure, border), epsilon2 * squares[i], epsilon2 * probed, observed));
        }
        List<Double> largest = new ArrayList<>();
        for (double peak : peaks) {
            largest.add(peak);
        }
        return new FamilySum.Total(all, count, largest, precision.epsilon());
    }
}
