package org.kerrgrid.internal.spectrum;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.KernelException;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.modes.ModeIndex;

/**
 * Finds the harmonics (k, n) that matter at one (l, m), in rounds. The significance of a mode is its size over the floor
 * below which modes may be left out, and a mode is significant if that exceeds 1. Spectra have several lobes with deep
 * dips between them. So the search starts in every lobe that {@link Seeds} predicts, climbs from modes below the floor,
 * carries each significant peak over to the neighbouring k, and ends only in several negligible modes in a row.
 * Here n counts {@link Strides}, and a mode stands for as many as its stride.
 */
final class Search {
    /** A mode of this significance may be the foot of a lobe that rises above the floor. */
    private static final double FOOT_OF_LOBE = 1e-2;

    /** Negligible rows that end the search in k: two, since parity can make every other one vanish. */
    private static final int NEGLIGIBLE_ROWS = 2;

    /** Rows that still rise outwards are followed down to this significance, since a further lobe may lie beyond. */
    private static final double RISING_ROW = FOOT_OF_LOBE * FOOT_OF_LOBE * FOOT_OF_LOBE;

    /** The decay of a lobe steepens, so one round goes this share of the way that the present rate would need. */
    private static final double STEP_SHARE = 0.7;

    /** A lobe is about exp(−n²/w), with w this share of the spread, and at least one half. */
    private static final double LOBE_WIDTH = 0.4;

    /**
     * Beyond a mode on the border, where the modes fall by a ratio ρ, the sum left out is taken as its size times the first
     * plus the second times ρ/(1 − ρ). The first covers a mode that lies in a dip, and the second a geometric decay.
     */
    private static final double DIP_ALLOWANCE = 0.15;

    private static final double TAIL_SAFETY = 1;

    private final Seeds seeds;

    /** The rows from lowK to highK. */
    private final List<SpectrumRow> rows = new ArrayList<>();

    /** Negligible modes that end a run in n; dips are as wide as lobes, which widen with the spread. */
    private final int window;

    private List<HarmonicIndex> wanted = new ArrayList<>();
    private double gain = 1;
    private double largest;
    private @Nullable SolvedMode largestMode;
    private int lowK;
    private int highK;

    /** A solved mode on the border of the search, and how many times its own size was left out beyond it. */
    record BorderMode(SolvedMode mode, double weight) {}

    Search(Seeds seeds) {
        this.seeds = seeds;
        window = 2 + (int) (Math.sqrt(seeds.spread()) / 6);
        lowK = seeds.equatorial() ? 0 : seeds.bandEdge(-1) - NEGLIGIBLE_ROWS;
        highK = seeds.equatorial() ? 0 : seeds.bandEdge(1) + NEGLIGIBLE_ROWS;
        for (int k = lowK; k <= highK; k++) {
            open(k);
        }
    }

    /** The harmonics to solve next; empty when the search is over. */
    List<HarmonicIndex> wanted() {
        return wanted;
    }

    /** Takes one of the wanted modes. */
    void accept(SolvedMode mode, double significance) {
        if (gain * significance > largest) {
            largest = gain * significance;
            largestMode = mode;
        }
        row(mode.harmonic().k()).put(mode.harmonic().n() / seeds.stride(), mode, gain * significance);
    }

    /** Lowers the floor by a factor, which may take up a finished search again. */
    void lowerFloor(double factor) {
        gain *= factor;
        largest *= factor;
        rows.forEach(row -> row.lowerFloor(factor));
        plan();
    }

    /** Chooses the next round, once all wanted modes have been accepted. */
    void plan() {
        wanted = new ArrayList<>();
        if (!seeds.equatorial()) {
            for (int more = moreRows(lowK, -1); more > 0; more--) {
                open(--lowK);
            }
            for (int more = moreRows(highK, 1); more > 0; more--) {
                open(++highK);
            }
        }
        for (int k = lowK; k <= highK && !seeds.circular(); k++) {
            if (row(k).takeChange()) {
                for (SpectrumRow.Run run : row(k).runs()) {
                    extend(k, run);
                }
            }
        }
    }

    private SpectrumRow row(int k) {
        return rows.get(k - lowK);
    }

    private void open(int k) {
        rows.add(k - lowK, new SpectrumRow());
        // The significant peaks of the rows nearby have yet to be carried over to this one.
        for (int other = Math.max(lowK, k - NEGLIGIBLE_ROWS);
                other <= Math.min(lowK + rows.size() - 1, k + NEGLIGIBLE_ROWS);
                other++) {
            row(other).markChanged();
        }
        for (int n : seeds.of(k)) {
            ask(k, n);
        }
    }

    private void ask(int k, int n) {
        if (row(k).ask(n)) {
            if (Math.abs(n) * seeds.stride() > ModeIndex.MAX_N) {
                throw new KernelException("the spectrum reaches past the limit |n| = " + ModeIndex.MAX_N
                        + "; lower the eccentricity or loosen the tolerance");
            }
            wanted.add(new HarmonicIndex(k, n * seeds.stride()));
        }
    }

    /** The rows from one end to the far lobe, if that lies beyond it. */
    private int toFarLobe(int end, int side) {
        return side * seeds.farLobe() > 0 ? side * (seeds.farLobe() - end) : 0;
    }

    private int moreRows(int end, int side) {
        if (toFarLobe(end, side) > 0 && largest * seeds.farLobeShare() >= 1) {
            return toFarLobe(end, side);
        }
        double outer = Math.max(row(end).peak(), row(end - side).peak());
        double inner = Math.max(row(end - 2 * side).peak(), row(end - 3 * side).peak());
        if (outer >= 1) {
            return Math.min(4 * NEGLIGIBLE_ROWS, Math.max(NEGLIGIBLE_ROWS, steps(outer, inner, 2)));
        }
        return outer > inner && outer > RISING_ROW ? NEGLIGIBLE_ROWS : 0;
    }

    /** The steps from a significant mode to the floor, somewhat short of what the decay over the last few would need. */
    private static int steps(double outer, double inner, int apart) {
        double rate = Math.max(FastMath.log(inner / outer) / apart, 1e-3);
        return (int) (STEP_SHARE * FastMath.log(outer) / rate);
    }

    private void extend(int k, SpectrumRow.Run run) {
        double peak = row(k).significance(run.peak());
        if (peak < FOOT_OF_LOBE) {
            return;
        }
        for (int side = -1; side <= 1; side += 2) {
            for (int i = extension(row(k), run, side); i > 0; i--) {
                ask(k, run.end(side) + side * i);
            }
        }
        for (int n : seeds.weaker(k, FastMath.log(peak))) {
            ask(k, n);
        }
        for (int other = Math.max(lowK, k - NEGLIGIBLE_ROWS);
                peak >= 1 && other <= Math.min(highK, k + NEGLIGIBLE_ROWS);
                other++) {
            ask(other, run.peak());
        }
    }

    /** How many more modes to solve beyond one end of a run. */
    private int extension(SpectrumRow row, SpectrumRow.Run run, int side) {
        int end = run.end(side);
        double outer = 0;
        for (int i = 0; i < Math.min(window, run.length()); i++) {
            outer = Math.max(outer, row.significance(end - side * i));
        }
        // A lobe is about a Gaussian of this width, which bounds a step whose decay rate is not yet known.
        int bound = outer < 1 ? 0 : (int) Math.sqrt(FastMath.log(outer) * (0.5 + LOBE_WIDTH * seeds.spread()));
        if (run.length() <= window) {
            return outer < FOOT_OF_LOBE ? 0 : window + bound;
        }
        double last = row.significance(end);
        double inner = row.significance(end - side * window);
        if (outer < 1) {
            return last > inner && last > FOOT_OF_LOBE ? window + 1 : 0;
        }
        return window
                + (last < 1 ? 0 : Math.min(Math.max(bound + 1, run.length() / 3), steps(last, inner, window) + 1));
    }

    /** The border of the solved modes, from which the sum of the unsolved ones is estimated. */
    List<BorderMode> border() {
        List<BorderMode> border = new ArrayList<>();
        double widest = 2 + Math.sqrt(seeds.spread());
        if (!seeds.equatorial() && largestMode != null && Math.max(toFarLobe(lowK, -1), toFarLobe(highK, 1)) > 0) {
            border.add(new BorderMode(largestMode, seeds.farLobeShare() * (seeds.circular() ? 1 : widest)));
        }
        for (int k = lowK; k <= highK; k++) {
            SpectrumRow row = row(k);
            for (SpectrumRow.Run run : row.runs()) {
                if (!seeds.equatorial() && (k == lowK || k == highK)) {
                    border.add(new BorderMode(row.mode(run.peak()), widest));
                }
                for (int side = -1; side <= 1 && !seeds.circular(); side += 2) {
                    int end = run.end(side);
                    double ratio = run.length() > 1 ? row.significance(end) / row.significance(end - side) : 1;
                    border.add(new BorderMode(
                            row.mode(end),
                            ratio < 1 ? Math.min(widest, DIP_ALLOWANCE + TAIL_SAFETY * ratio / (1 - ratio)) : widest));
                }
            }
        }
        return border;
    }
}
