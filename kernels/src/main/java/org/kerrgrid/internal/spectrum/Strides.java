package org.kerrgrid.internal.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.SolvedMode;

/**
 * Sums the radiation of one family from every s-th harmonic n. The search runs at one stride s. Then each k, as a
 * {@link StridedRow}, halves its own until its error is small enough. Harmonics in between are solved for a table where it may
 * have rows.
 */
final class Strides {
    /** The harmonics beside a solved one are solved too if that has this share of a table's floor. */
    static final double TABLE_MARGIN = 0.4;

    /** Within so many strides of ω = 0 a lobe can be narrower than a stride, so the second share holds there. */
    private static final double SLOW_STRIDES = 4;

    private static final double SLOW_MARGIN = 0.04;

    /** The search takes the longest stride at which the burst is expected to overlap with itself by less than this share. */
    private static final double SEARCH_OVERLAP = 0.003;

    /** The share of a family's budget for the stride of one k. Few come near it. */
    private static final double ROW_SHARE = 0.03;

    /** An orbit with more turns than this in a radial period has two bursts, whose overlap halves the stride. */
    private static final double WHIRLING_TURNS = 2.5;

    /** Below this l, the strain falls so slowly after a burst that its largest amplitudes are narrow peaks at ω = 0. */
    private static final int FIRST_L_WITH_TABLES = 4;

    private final OrbitTorus torus;
    private final Goal goal;
    private final int m;
    private final int coarsest;
    private final Map<Integer, StridedRow> rows = new TreeMap<>();
    private final Map<Integer, Double> overlaps = new HashMap<>();

    /** For each target, the terms of one mode, and those of its components that have an error. */
    private final RunningSums[] scratch;

    private final int[][] judged;
    private final double[] perBudget;

    Strides(OrbitTorus torus, Goal goal, int m, int coarsest) {
        this.torus = torus;
        this.goal = goal;
        this.m = m;
        this.coarsest = coarsest;
        List<Goal.Target> targets = coarsest == 1 ? List.of() : goal.targets();
        scratch = new RunningSums[targets.size()];
        judged = new int[targets.size()][];
        List<Double> units = new ArrayList<>();
        for (int i = 0; i < scratch.length; i++) {
            Measure measure = targets.get(i).measure();
            scratch[i] = new RunningSums(measure.components());
            judged[i] = IntStream.range(0, measure.components())
                    .filter(component -> measure.unit(component) != 0)
                    .toArray();
            for (int component : judged[i]) {
                units.add(measure.unit(component) / targets.get(i).budget());
            }
        }
        perBudget = new double[units.size()];
        Arrays.setAll(perBudget, units::get);
    }

    /** The stride of the search, a power of two. It is 1 unless the goal needs nothing but radiation. */
    static int coarsest(OrbitTorus torus, Goal goal) {
        if (torus.circular()
                || !goal.request().radiationOnly()
                || (!goal.tables().isEmpty() && goal.l() < FIRST_L_WITH_TABLES)) {
            return 1;
        }
        int stride = 1;
        while (overlap(torus, goal.l(), 2 * stride) < SEARCH_OVERLAP) {
            stride *= 2;
        }
        double turning = Math.max(
                Math.abs(torus.frequency(1, 0, 0).hi()),
                torus.frequency(0, 1, 0).hi());
        boolean whirls = turning > WHIRLING_TURNS * torus.frequency(0, 0, 1).hi();
        return whirls ? Math.max(1, stride / 2) : stride;
    }

    /**
     * The expected overlap C(τ)/C(0) at τ = T/parts. It is (r(0)/r(τ/2))^(l+2), where r(t) is the radius a time t after
     * periapsis, since the power of a multipole falls at least as fast.
     */
    private static double overlap(OrbitTorus torus, int l, int parts) {
        return FastMath.pow(torus.constants().rMin().hi() / torus.radiusAfter(2 * parts), l + 2);
    }

    private double overlap(int parts) {
        return overlaps.computeIfAbsent(parts, key -> overlap(torus, goal.l(), key));
    }

    private StridedRow row(int k) {
        return rows.computeIfAbsent(
                k,
                key -> new StridedRow(
                        key,
                        coarsest,
                        -torus.frequency(m, key, 0).hi()
                                / torus.frequency(0, 0, 1).hi()));
    }

    void accept(SolvedMode mode) {
        double[] terms = new double[perBudget.length];
        for (int i = 0, at = 0; i < scratch.length; i++) {
            scratch[i].clear();
            goal.targets().get(i).measure().addTerms(m, mode, scratch[i]);
            for (int component : judged[i]) {
                terms[at] = perBudget[at] * scratch[i].value(component);
                at++;
            }
        }
        row(mode.harmonic().k()).add(mode, terms);
    }

    /** After the search, solves what the sums and the tables still lack, and adds all modes to the tally. */
    void complete(Family family, FamilyTally tally) {
        List<StridedRow> open = new ArrayList<>(rows.values());
        while (!open.isEmpty()) {
            List<HarmonicIndex> wanted = new ArrayList<>();
            open.removeIf(row -> !row.refine(ROW_SHARE / (goal.l() + 1), this::overlap, wanted));
            for (SolvedMode mode : family.solve(wanted)) {
                tally.list(mode);
                accept(mode);
            }
        }
        double error = 0;
        List<HarmonicIndex> between = new ArrayList<>();
        for (StridedRow row : rows.values()) {
            row.addTo(tally);
            error += row.error();
            if (!goal.tables().isEmpty()) {
                row.fillBeside(this::nearFloor, between);
            }
        }
        tally.addError(error);
        family.solve(between).forEach(tally::list);
    }

    private boolean nearFloor(SolvedMode mode) {
        boolean slow = Math.abs(mode.omega())
                < SLOW_STRIDES * coarsest * torus.frequency(0, 0, 1).hi();
        for (ModeTable table : goal.tables()) {
            if (table.overFloor(mode) >= (slow ? SLOW_MARGIN : TABLE_MARGIN)) {
                return true;
            }
        }
        return false;
    }
}
