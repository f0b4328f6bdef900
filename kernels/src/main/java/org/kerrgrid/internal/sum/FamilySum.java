package org.kerrgrid.internal.sum;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.kerrgrid.KernelException;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.Solved;
import org.kerrgrid.internal.source.Source;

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

    private final Source source;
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
     * @param loudestAmplitude the largest |Z_inf/ω²| over its floor
     * @param epsilon the finest precision that a family needed
     */
    public record Total(List<Sums> sums, long modes, double loudestAmplitude, double epsilon) implements Serializable {
        public Total plus(Total o) {
            List<Sums> both = new ArrayList<>();
            for (int i = 0; i < sums.size(); i++) {
                both.add(sums.get(i).plus(o.sums.get(i)));
            }
            return new Total(
                    both,
                    modes + o.modes,
                    Math.max(loudestAmplitude, o.loudestAmplitude),
                    Math.min(epsilon, o.epsilon));
        }
    }

    /** The sums, and the modes that belong in the tables. */
    public record Outcome(Total total, List<Solved> listed) {}

    public FamilySum(Source source, Goal goal, int m) {
        this.source = source;
        this.goal = goal;
        this.m = m;
        seeds = new Seeds(source.torus(), goal.l(), m, goal.nearZone());
        int rows = seeds.equatorial() || seeds.circular() ? 2 : goal.l() + 1;
        edgeShare = 3 / ((goal.l() + 1.0) * rows * (1 + Math.sqrt(seeds.spread()) / 2));
        noiseShare = 0.3 / Math.sqrt(goal.l() + 1.0) / (EXPECTED_RATIO + LOW_L_RATIO / FastMath.pow(goal.l(), 4));
    }

    /** The sums over the first guesses alone, which give a rough scale. */
    public Total rough() {
        Precision precision = Precision.of(goal.epsilon());
        List<Solved> modes = family(precision).solve(new Search(seeds).wanted());
        return total(modes, List.of(), List.of(), precision);
    }

    public Outcome solve() {
        Precision precision = Precision.of(goal.epsilon());
        Search search = new Search(seeds);
        Family family = family(precision);
        double squares = 0;
        int retries = 0;
        while (!search.wanted().isEmpty()) {
            List<Solved> modes = family.solve(search.wanted());
            for (Solved mode : modes) {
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
                search.accept(modes, mode -> loudness(mode, rounding));
                while (search.wanted().isEmpty() && retries < MAX_RETRIES) {
                    double excess = excess(search.edges());
                    retries = excess > 1 ? retries + 1 : MAX_RETRIES;
                    search.amplify(excess > 1 ? 2 * excess : 1);
                }
            }
        }
        List<Solved> modes = search.modes();
        List<Solved> probes = (goal.l() - m) % PROBE_EVERY == 0 ? mostSensitive(modes) : List.of();
        return new Outcome(
                total(modes, search.edges(), probes, precision),
                modes.stream().filter(mode -> Listing.listed(goal, mode)).toList());
    }

    private Family family(Precision precision) {
        return new Family(source, goal.l(), m, goal.request(), precision);
    }

    private double loudness(Solved mode, double rounding) {
        double loudest = Math.max(Listing.amplitude(goal, mode), Listing.green(goal, mode));
        for (Goal.Target target : goal.targets()) {
            double size =
                    target.measure().size(m, mode) - rounding * target.measure().sensitivity(m, mode);
            loudest = Math.max(loudest, size / (edgeShare * target.budget()));
        }
        return loudest;
    }

    private double truncation(Measure measure, List<Search.Edge> edges) {
        double sum = 0;
        for (Search.Edge edge : edges) {
            sum += edge.weight() * measure.size(m, edge.mode());
        }
        return sum;
    }

    /** What the search left out, over this family's share of the budget. */
    private double excess(List<Search.Edge> edges) {
        double largest = 0;
        for (Goal.Target target : goal.targets()) {
            largest = Math.max(largest, truncation(target.measure(), edges) * (goal.l() + 1) / target.budget());
        }
        return largest;
    }

    /** The largest sensitivity of a mode, in budgets. */
    private double sensitivity(Solved mode) {
        double largest = 0;
        for (Goal.Target target : goal.targets()) {
            largest = Math.max(largest, target.measure().sensitivity(m, mode) / target.budget());
        }
        return largest;
    }

    /** One group of lanes, by rising frequency. */
    private List<Solved> mostSensitive(List<Solved> modes) {
        record Ranked(Solved mode, double sensitivity) {}
        return modes.stream()
                .map(mode -> new Ranked(mode, sensitivity(mode)))
                .sorted(Comparator.comparingDouble(ranked -> -ranked.sensitivity))
                .limit(Workspace.LANE_GROUP)
                .map(Ranked::mode)
                .sorted(Comparator.comparingDouble(Solved::omega))
                .toList();
    }

    private Total total(List<Solved> modes, List<Search.Edge> edges, List<Solved> probes, Precision precision) {
        List<Solved> again = probes.isEmpty()
                ? List.of()
                : family(precision.secondOpinion())
                        .solve(probes.stream().map(Solved::harmonic).toList());
        List<Sums> sums = new ArrayList<>();
        for (Goal.Target target : goal.targets()) {
            Measure measure = target.measure();
            double observed = 0;
            for (int i = 0; i < probes.size(); i++) {
                double change = measure.distance(m, probes.get(i), again.get(i));
                observed += change * change;
            }
            sums.add(new Sums(
                    Tally.of(measure, m, modes).values(),
                    truncation(measure, edges),
                    variance(measure, modes, precision),
                    variance(measure, probes, precision),
                    observed));
        }
        double loudest = modes.stream()
                .mapToDouble(mode -> Listing.amplitude(goal, mode))
                .max()
                .orElse(0);
        return new Total(sums, modes.size(), loudest, precision.epsilon());
    }

    private double variance(Measure measure, List<Solved> modes, Precision precision) {
        double sum = 0;
        for (Solved mode : modes) {
            double error = precision.epsilon() * measure.sensitivity(m, mode);
            sum += error * error;
        }
        return sum;
    }
}
