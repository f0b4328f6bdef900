package org.kerrgrid.internal.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kerrgrid.internal.source.SolvedMode;

/** The modes of one (l, m, k) that have been asked for or solved, and the significance of each. Here n counts strides. */
final class SpectrumRow {
    private static final double UNASKED = -2;
    private static final double ASKED = -1;

    private int origin;
    private boolean changed;
    private double[] significance = new double[0];
    private SolvedMode[] modes = new SolvedMode[0];

    /** Consecutive solved modes, from n = first to last, of which the largest is {@code peak}. */
    record Run(int first, int last, int peak) {
        int length() {
            return last - first + 1;
        }

        int end(int side) {
            return side < 0 ? first : last;
        }
    }

    /** Marks n as asked for, and says whether it is new. */
    boolean ask(int n) {
        if (n < origin || n >= origin + significance.length) {
            grow(n);
        }
        boolean fresh = significance[n - origin] == UNASKED;
        significance[n - origin] = fresh ? ASKED : significance[n - origin];
        return fresh;
    }

    private void grow(int n) {
        int size = significance.length;
        int spare = 16 + size / 2;
        int low = size == 0 || n < origin ? n - spare : origin;
        int high = size == 0 || n >= origin ? n + spare : origin + size;
        double[] wider = new double[high - low];
        Arrays.fill(wider, UNASKED);
        SolvedMode[] more = new SolvedMode[high - low];
        System.arraycopy(significance, 0, wider, size == 0 ? 0 : origin - low, size);
        System.arraycopy(modes, 0, more, size == 0 ? 0 : origin - low, size);
        origin = low;
        significance = wider;
        modes = more;
    }

    void markChanged() {
        changed = true;
    }

    /** Whether anything has changed since the last call. */
    boolean takeChange() {
        boolean had = changed;
        changed = false;
        return had;
    }

    void put(int n, SolvedMode mode, double value) {
        changed = true;
        significance[n - origin] = value;
        modes[n - origin] = mode;
    }

    void lowerFloor(double factor) {
        changed = true;
        Arrays.setAll(significance, i -> significance[i] > 0 ? factor * significance[i] : significance[i]);
    }

    double significance(int n) {
        return significance[n - origin];
    }

    SolvedMode mode(int n) {
        return modes[n - origin];
    }

    List<Run> runs() {
        List<Run> runs = new ArrayList<>();
        for (int i = 0; i < significance.length; i++) {
            int first = i;
            int peak = i;
            for (; i < significance.length && significance[i] >= 0; i++) {
                peak = significance[i] > significance[peak] ? i : peak;
            }
            if (i > first) {
                runs.add(new Run(first + origin, i - 1 + origin, peak + origin));
            }
        }
        return runs;
    }

    /** The largest significance of a solved mode. */
    double peak() {
        double peak = 0;
        for (double value : significance) {
            peak = value > peak ? value : peak;
        }
        return peak;
    }
}
