package org.kerrgrid.internal.spectrum;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.kerrgrid.KernelException;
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
    private static final double EXPECTED_RATIO = 2;

    private static final double LOW_L_RATIO = 2000;

    /** A new precision is chosen for this many times the sensitivity seen so far, since more modes will come. */
    private static final double HEADROOM = 3;

    /** One family in this many, and each with l = 2, has its most sensitive modes solved a second time. */
    private static final int PROBE_EVERY = 4;

    /** How often a search that left out more than its share of the budget goes on with a lower floor. */
    private static final int MAX_RETRIES = 4;

    /**
     * The floor is this many times the budget divided among the modes on the borders of all families, since the last
     * modes that are solved lie well below the floor.
     */
    private static final double FLOOR_EXCESS = 4;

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
     * @param work as {@link Family#work()} counts it
     * @param peaks for each table of the goal, its largest value over its floor
     * @param epsilon the finest precision that a family needed
     */
    public record Total(List<Sums> sums, long modes, double work, List<Double> peaks, double epsilon)
            implements Serializable {
        public Total plus(Total o) {
            List<Sums> both = new ArrayList<>();
            for (int i = 0; i < sums.size(); i++) {
                both.add(sums.get(i).plus(o.sums.get(i)));
            }
            return new Total(
                    both,
                    modes + o.modes,
                    work + o.work,
                    IntStream.range(0, peaks.size())
                            .mapToObj(i -> Math.max(peaks.get(i), o.peaks.get(i)))
                            .toList(),
                    Math.min(epsilon, o.epsilon));
        }
    }

    /** The sums, and the modes that belong in the tables. */
    public record SummedFamily(Total total, List<SolvedMode> listed) {}

    public FamilySum(ParticleSource source, Goal goal, int m) {
        this(source, goal, m, Strides.coarsest(source.torus(), goal));
    }

    /** A sum that skips no harmonic, for terms that are not smooth in n. */
    public static FamilySum ofEveryHarmonic(ParticleSource source, Goal goal, int m) {
        return new FamilySum(source, goal, m, 1);
    }

    private FamilySum(ParticleSource source, Goal goal, int m, int stride) {
        this.source = source;
        this.goal = goal;
        this.m = m;
        seeds = new Seeds(source.torus(), goal.l(), m, goal.request().has(Request.Quantity.GREEN), stride);
        int rows = seeds.equatorial() || seeds.circular() ? 2 : goal.l() + 1;
        edgeShare = FLOOR_EXCESS / ((goal.l() + 1.0) * rows * (1 + Math.sqrt(seeds.spread()) / 2));
        noiseShare =
                NOISE_SHARE / Math.sqrt(goal.l() + 1.0) / (EXPECTED_RATIO + LOW_L_RATIO / FastMath.pow(goal.l(), 4));
    }

    /** The sums over the first guesses alone, which give a rough scale. */
    public Total rough() {
        Precision precision = Precision.of(goal.epsilon());
        FamilyTally tally = new FamilyTally(goal, m, precision, edgeShare, seeds.stride());
        Family family = family(precision);
        for (SolvedMode mode : family.solve(new Search(seeds).wanted())) {
            tally.count(mode, seeds.stride());
        }
        return tally.total(List.of(), family, null);
    }

    public SummedFamily solve() {
        return solve(Precision.of(goal.epsilon()));
    }

    private SummedFamily solve(Precision precision) {
        Search search = new Search(seeds);
        Family family = family(precision);
        FamilyTally tally = new FamilyTally(goal, m, precision, edgeShare, seeds.stride());
        int stride = seeds.stride();
        Strides strides = new Strides(source.torus(), goal, m, stride);
        int retries = 0;
        while (!search.wanted().isEmpty()) {
            for (SolvedMode mode : family.solve(search.wanted())) {
                double inTables = tally.list(mode) / (stride == 1 ? 1 : Strides.TABLE_MARGIN);
                search.accept(mode, Math.max(inTables, tally.weigh(mode, stride)));
                if (stride == 1) {
                    tally.count(mode, 1);
                } else {
                    strides.accept(mode);
                }
            }
            if (!Double.isFinite(tally.sensitivity())) {
                throw new KernelException(
                        "the terms with m = " + m + " overflowed; loosen the tolerance or lower the eccentricity");
            }
            double needed = noiseShare / tally.sensitivity();
            if (needed < precision.epsilon() && precision.epsilon() > Precision.DOUBLE_DOUBLE) {
                boolean doubleMayDo = needed >= Precision.DOUBLE;
                return solve(Precision.of(Math.max(needed / HEADROOM, doubleMayDo ? Precision.DOUBLE : 0)));
            }
            search.plan();
            while (search.wanted().isEmpty() && retries < MAX_RETRIES) {
                double excess = excess(tally, search.border());
                retries = excess > 1 ? retries + 1 : MAX_RETRIES;
                if (excess > 1) {
                    search.lowerFloor(2 * excess);
                }
            }
        }
        strides.complete(family, tally);
        boolean probed = (goal.l() - m) % PROBE_EVERY == 0 || goal.l() == 2;
        Total total = tally.total(search.border(), family, probed ? family(precision.secondOpinion()) : null);
        return new SummedFamily(total, tally.listed());
    }

    private Family family(Precision precision) {
        return new Family(source, goal.l(), m, goal.request(), precision);
    }

    /** What the search left out, over this family's share of the budget. */
    private double excess(FamilyTally tally, List<Search.BorderMode> border) {
        double largest = 0;
        for (Goal.Target target : goal.targets()) {
            largest = Math.max(largest, tally.truncation(target.measure(), border) * (goal.l() + 1) / target.budget());
        }
        return largest;
    }
}
