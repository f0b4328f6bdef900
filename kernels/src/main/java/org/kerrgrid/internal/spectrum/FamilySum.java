package org.kerrgrid.internal.spectrum;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.kerrgrid.KernelException;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.source.SolvedMode;

/**
 * Sums the modes of one (l, m) to a goal. If the modes turn out to cancel so much that the precision cannot meet the
 * goal, the sum starts again with more digits.
 */
public final class FamilySum {
    /**
     * The error of a mode is expected to stay below ε × its sensitivity × (the first plus the second over l⁴). The counts
     * of nodes and terms rest on bounds for large l, which the lowest multipoles of strong fields exceed.
     */
    private static final double EXPECTED_RATIO = 4;

    private static final double LOW_L_RATIO = 2000;

    /** A new precision is chosen for this many times the sensitivity seen so far, since more modes will come. */
    private static final double HEADROOM = 10;

    /** A term below its nominal error, or this many times its rounding, is noise and draws the search no further. */
    private static final double ROUNDING = 30;

    /** One family in this many has its most sensitive modes solved a second time. */
    private static final int PROBE_EVERY = 4;

    /** How often a search that left out more than its share of the budget goes on with a lower floor. */
    private static final int MAX_RETRIES = 4;

    /**
     * The floor is this many times the budget divided among the modes on the borders of all families, since the last
     * modes that are solved lie well below the floor.
     */
    private static final double FLOOR_EXCESS = 3;

    /** The share of a multipole's budget for quadrature and rounding, whose errors add in squares over the families. */
    private static final double NOISE_SHARE = 0.3;

    private final ParticleSource source;
    private final Goal goal;
    private final int m;
    private final Seeds seeds;

    /** The shares of a multipole's budget for a mode on the border of the search, and for this family's nominal error. */
    private final double edgeShare;

    private final double noiseShare;

    /**
     * The sums of one or more families.
     *
     * @param sums one for each target of the goal
     * @param peaks for each table of the goal, its largest value over its floor
     * @param epsilon the finest precision that a family needed
     */
    public record Total(List<Sums> sums, long modes, List<Double> peaks, double epsilon) implements Serializable {
        public Total plus(Total o) {
            List<Sums> both = new ArrayList<>();
            for (int i = 0; i < sums.size(); i++) {
                both.add(sums.get(i).plus(o.sums.get(i)));
            }
            return new Total(
                    both,
                    modes + o.modes,
                    IntStream.range(0, peaks.size())
                            .mapToObj(i -> Math.max(peaks.get(i), o.peaks.get(i)))
                            .toList(),
                    Math.min(epsilon, o.epsilon));
        }
    }

    /** The sums, and the modes that belong in the tables. */
    public record SummedFamily(Total total, List<SolvedMode> listed) {}

    public FamilySum(ParticleSource source, Goal goal, int m) {
        this.source = source;
        this.goal = goal;
        this.m = m;
        seeds = new Seeds(source.torus(), goal.l(), m, goal.request().has(Request.Quantity.GREEN));
        int rows = seeds.equatorial() || seeds.circular() ? 2 : goal.l() + 1;
        edgeShare = FLOOR_EXCESS / ((goal.l() + 1.0) * rows * (1 + Math.sqrt(seeds.spread()) / 2));
        noiseShare =
                NOISE_SHARE / Math.sqrt(goal.l() + 1.0) / (EXPECTED_RATIO + LOW_L_RATIO / FastMath.pow(goal.l(), 4));
    }

    /** The sums over the first guesses alone, which give a rough scale. */
    public Total rough() {
        Precision precision = Precision.of(goal.epsilon());
        List<SolvedMode> modes = family(precision).solve(new Search(seeds).wanted());
        return total(modes, List.of(), List.of(), precision);
    }

    public SummedFamily solve() {
        Precision precision = Precision.of(goal.epsilon());
        Search search = new Search(seeds);
        Family family = family(precision);
        double squares = 0;
        int retries = 0;
        while (!search.wanted().isEmpty()) {
            List<SolvedMode> modes = family.solve(search.wanted());
            for (SolvedMode mode : modes) {
                double sensitivity = sensitivity(mode);
                squares += sensitivity * sensitivity;
            }
            if (!Double.isFinite(squares)) {
                throw new KernelException(
                        "the terms with m = " + m + " overflowed; loosen the tolerance or lower the eccentricity");
            }
            double needed = noiseShare / Math.sqrt(squares);
            if (needed < precision.epsilon() && precision.epsilon() > Precision.DOUBLE_DOUBLE) {
                boolean doubleMayDo = needed >= Precision.DOUBLE;
                precision = Precision.of(Math.max(needed / HEADROOM, doubleMayDo ? Precision.DOUBLE : 0));
                search = new Search(seeds);
                family = family(precision);
                squares = 0;
            } else {
                double rounding = precision.epsilon()
                        + ROUNDING * (precision.wide() ? Precision.DOUBLE_DOUBLE : Precision.DOUBLE);
                search.accept(modes, mode -> significance(mode, rounding));
                while (search.wanted().isEmpty() && retries < MAX_RETRIES) {
                    double excess = excess(search.border());
                    retries = excess > 1 ? retries + 1 : MAX_RETRIES;
                    search.lowerFloor(excess > 1 ? 2 * excess : 1);
                }
            }
        }
        List<SolvedMode> modes = search.modes();
        List<SolvedMode> probes = (goal.l() - m) % PROBE_EVERY == 0 ? mostSensitive(modes) : List.of();
        return new SummedFamily(
                total(modes, search.border(), probes, precision),
                modes.stream().filter(mode -> goal.overFloor(mode) >= 1).toList());
    }

    private Family family(Precision precision) {
        return new Family(source, goal.l(), m, goal.request(), precision);
    }

    private double significance(SolvedMode mode, double rounding) {
        double largest = goal.overFloor(mode);
        for (Goal.Target target : goal.targets()) {
            double size =
                    target.measure().size(m, mode) - rounding * target.measure().sensitivity(m, mode);
            largest = Math.max(largest, size / (edgeShare * target.budget()));
        }
        return largest;
    }

    private double truncation(Measure measure, List<Search.BorderMode> border) {
        double sum = 0;
        for (Search.BorderMode edge : border) {
            sum += edge.weight() * measure.size(m, edge.mode());
        }
        return sum;
    }

    /** What the search left out, over this family's share of the budget. */
    private double excess(List<Search.BorderMode> border) {
        double largest = 0;
        for (Goal.Target target : goal.targets()) {
            largest = Math.max(largest, truncation(target.measure(), border) * (goal.l() + 1) / target.budget());
        }
        return largest;
    }

    /** The largest sensitivity of a mode, in budgets. */
    private double sensitivity(SolvedMode mode) {
        double largest = 0;
        for (Goal.Target target : goal.targets()) {
            largest = Math.max(largest, target.measure().sensitivity(m, mode) / target.budget());
        }
        return largest;
    }

    /** One group of lanes, by rising frequency. */
    private List<SolvedMode> mostSensitive(List<SolvedMode> modes) {
        record Ranked(SolvedMode mode, double sensitivity) {}
        return modes.stream()
                .map(mode -> new Ranked(mode, sensitivity(mode)))
                .sorted(Comparator.comparingDouble(ranked -> -ranked.sensitivity))
                .limit(Workspace.LANE_GROUP)
                .map(Ranked::mode)
                .sorted(Comparator.comparingDouble(SolvedMode::omega))
                .toList();
    }

    private Total total(
            List<SolvedMode> modes, List<Search.BorderMode> border, List<SolvedMode> probes, Precision precision) {
        List<SolvedMode> again = probes.isEmpty()
                ? List.of()
                : family(precision.secondOpinion())
                        .solve(probes.stream().map(SolvedMode::harmonic).toList());
        List<Sums> sums = new ArrayList<>();
        for (Goal.Target target : goal.targets()) {
            Measure measure = target.measure();
            double observed = 0;
            for (int i = 0; i < probes.size(); i++) {
                double change = measure.distance(m, probes.get(i), again.get(i));
                observed += change * change;
            }
            sums.add(new Sums(
                    RunningSums.of(measure, m, modes).values(),
                    truncation(measure, border),
                    variance(measure, modes, precision),
                    variance(measure, probes, precision),
                    observed));
        }
        List<Double> peaks = goal.tables().stream()
                .map(table -> modes.stream().mapToDouble(table::overFloor).max().orElse(0))
                .toList();
        return new Total(sums, modes.size(), peaks, precision.epsilon());
    }

    private double variance(Measure measure, List<SolvedMode> modes, Precision precision) {
        double sum = 0;
        for (SolvedMode mode : modes) {
            double error = precision.epsilon() * measure.sensitivity(m, mode);
            sum += error * error;
        }
        return sum;
    }
}
