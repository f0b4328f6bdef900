package org.kerrgrid.internal.spectrum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.util.FastMath;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.SolvedMode;

/**
 * Sums the radiation of one family from every s-th harmonic n. An eccentric orbit radiates in bursts, so the terms F_n of
 * one k sample a smooth function of n, and s Σ_i F_{si} is a trapezoid rule for their sum. With the radial period T,
 *
 * <pre>
 * C(τ) = Σ_n F_n exp(2πi nτ/T)
 * </pre>
 *
 * <p>is the overlap of the burst with itself a time τ later, and the rule errs by 2 Re C(T/s). The solved terms give C at
 * T/2s, T/3s and T/4s. From there it is continued as r(τ/2)^−(l+2), where r(t) is the radius a time t after periapsis, or at
 * the rate that they show if that is slower. The search runs at one stride s; then each k halves its own until that error is
 * small enough. Harmonics in between are solved for a table where it may have rows.
 */
final class Strides {
    /** The search takes the longest stride at which C(T/s) is expected to be below this share of C(0). */
    private static final double SEARCH_OVERLAP = 0.02;

    /** The share of a family's budget for the stride of one k. Few come near it, and their errors add in squares. */
    private static final double ROW_SHARE = 0.1;

    /** The harmonics between two solved ones are solved too if one of those has this share of a table's floor. */
    static final double TABLE_MARGIN = 0.4;

    /** Below this l, the strain falls so slowly after a burst that its largest amplitudes are narrow peaks at ω = 0. */
    private static final int FIRST_L_WITH_TABLES = 4;

    /** The terms are added up by their index modulo this, which is divisible by 2, 3 and 4. */
    private static final int CLASSES = 12;

    private final OrbitTorus torus;
    private final Goal goal;
    private final int m;
    private final int coarsest;
    private final List<Row> rows = new ArrayList<>();
    private final Map<Integer, Row> byK = new HashMap<>();

    /** The solved modes of one k, and the stride of those that count in the sums. */
    private final class Row {
        final int k;
        final Map<Integer, SolvedMode> modes = new HashMap<>();
        final List<SolvedMode> inOrder = new ArrayList<>();
        final double[] errors = new double[goal.targets().size()];
        int stride = coarsest;
        boolean settled;

        Row(int k) {
            this.k = k;
        }
    }

    Strides(OrbitTorus torus, Goal goal, int m, int coarsest) {
        this.torus = torus;
        this.goal = goal;
        this.m = m;
        this.coarsest = coarsest;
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
        return stride;
    }

    /** The expected C(T/parts)/C(0). */
    private static double overlap(OrbitTorus torus, int l, int parts) {
        return FastMath.pow(torus.constants().rMin().hi() / torus.radiusAfter(2 * parts), l + 2);
    }

    void accept(SolvedMode mode) {
        Row row = byK.computeIfAbsent(mode.harmonic().k(), Row::new);
        if (row.inOrder.isEmpty()) {
            rows.add(row);
        }
        row.modes.put(mode.harmonic().n(), mode);
        row.inOrder.add(mode);
    }

    /** Halves the stride of each k that needs it, and returns the harmonics that this lacks; none when all are settled. */
    List<HarmonicIndex> refine() {
        List<HarmonicIndex> wanted = new ArrayList<>();
        for (Row row : rows) {
            row.settled = row.settled || measure(row);
            if (!row.settled) {
                for (SolvedMode mode : row.inOrder) {
                    int n = mode.harmonic().n();
                    if (row.modes.containsKey(n + row.stride)) {
                        wanted.add(new HarmonicIndex(row.k, n + row.stride / 2));
                    }
                }
                row.stride /= 2;
            }
        }
        return wanted.isEmpty() && rows.stream().anyMatch(row -> !row.settled) ? refine() : wanted;
    }

    /** Finds the errors of a row's stride, and says whether they are within its share of the budgets. */
    private boolean measure(Row row) {
        boolean within = true;
        for (int i = 0; i < row.errors.length; i++) {
            Goal.Target target = goal.targets().get(i);
            row.errors[i] = row.stride == 1 ? 0 : error(row, target.measure());
            within &= row.errors[i] <= ROW_SHARE * target.budget() / (goal.l() + 1);
        }
        return within;
    }

    private double error(Row row, Measure measure) {
        RunningSums[] classes = new RunningSums[CLASSES];
        for (int i = 0; i < CLASSES; i++) {
            classes[i] = new RunningSums(measure.components());
        }
        for (SolvedMode mode : row.inOrder) {
            measure.addTerms(m, mode, classes[Math.floorMod(mode.harmonic().n() / row.stride, CLASSES)]);
        }
        double half = 0;
        double third = 0;
        double quarter = 0;
        double[] f = new double[CLASSES];
        for (int component = 0; component < measure.components(); component++) {
            double unit = measure.unit(component);
            for (int i = 0; i < CLASSES; i++) {
                f[i] = unit * classes[i].value(component);
            }
            half = Math.max(half, Math.abs(sum(f, 0, 2) - sum(f, 1, 2)) / 2);
            double one = sum(f, 1, 3);
            double two = sum(f, 2, 3);
            third = Math.max(third, size(sum(f, 0, 3) - (one + two) / 2, Math.sqrt(0.75) * (one - two)));
            quarter = Math.max(quarter, size(sum(f, 0, 4) - sum(f, 2, 4), sum(f, 1, 4) - sum(f, 3, 4)));
        }
        int s = row.stride;
        int l = goal.l();
        double expected = overlap(torus, l, s) * Math.max(half / overlap(torus, l, 2 * s), third / overlap(torus, l, 3 * s));
        double seen = half == 0 ? 0 : half * half / Math.max(half, quarter);
        return 2 * s * Math.max(expected, seen);
    }

    private static double sum(double[] values, int first, int step) {
        double sum = 0;
        for (int i = first; i < values.length; i += step) {
            sum += values[i];
        }
        return sum;
    }

    private static double size(double re, double im) {
        return Math.sqrt(re * re + im * im);
    }

    /** Adds the solved modes to the sums, each for as many as its stride, and the errors of the strides. */
    void addTo(FamilyTally tally) {
        double[] variances = new double[goal.targets().size()];
        for (Row row : rows) {
            for (SolvedMode mode : row.inOrder) {
                tally.count(mode, row.stride);
            }
            for (int i = 0; i < variances.length; i++) {
                variances[i] += row.errors[i] * row.errors[i];
            }
        }
        for (int i = 0; i < variances.length; i++) {
            tally.addError(i, Math.sqrt(variances[i]));
        }
    }

    /** The harmonics between the solved ones that may have rows in a table. */
    List<HarmonicIndex> between() {
        List<HarmonicIndex> wanted = new ArrayList<>();
        for (Row row : goal.tables().isEmpty() ? List.<Row>of() : rows) {
            for (SolvedMode mode : row.inOrder) {
                if (nearFloor(mode)) {
                    int n = mode.harmonic().n();
                    SolvedMode below = row.modes.get(n - row.stride);
                    for (int i = below != null && nearFloor(below) ? 1 : 1 - row.stride; i < row.stride; i++) {
                        if (i != 0) {
                            wanted.add(new HarmonicIndex(row.k, n + i));
                        }
                    }
                }
            }
        }
        return wanted;
    }

    private boolean nearFloor(SolvedMode mode) {
        for (ModeTable table : goal.tables()) {
            if (table.overFloor(mode) >= TABLE_MARGIN) {
                return true;
            }
        }
        return false;
    }
}
