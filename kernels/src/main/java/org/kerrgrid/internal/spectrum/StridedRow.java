package org.kerrgrid.internal.spectrum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.SolvedMode;

/**
 * The sum of the terms F_n of one (l, m, k), from every s-th n and from closer ones where those do not suffice. An eccentric
 * orbit radiates in bursts, so the terms sample a smooth function of n, and s Σ_i F_{si} is a trapezoid rule for their sum. With
 * the radial period T,
 *
 * <pre>
 * C(τ) = Σ_n F_n exp(2πi nτ/T)
 * </pre>
 *
 * <p>is the overlap of the burst with itself a time τ later, and the rule errs by 2 Re C(T/s). The solved terms give C at
 * T/2s, T/3s and T/4s. From there it is continued as the orbit's kinematics expects, or at the rate that they show if that is
 * slower.
 *
 * <p>Halving the stride adds the alternating sum (s/2) Σ_i (−1)^(i+1) F_{si/2}, which measures that error. Only the slow part of
 * the orbit lasts so long, so this sum comes from a zone of low frequencies, from ω = 0 to where the differences of the terms become small.
 * It is cut off beyond that zone by Euler's transformation.
 */
final class StridedRow {
    /** The eighth difference over 2⁸, which keeps an alternating sequence and removes a smooth one. */
    private static final double[] BINOMIAL = {
        1 / 256.0, 8 / 256.0, 28 / 256.0, 56 / 256.0, 70 / 256.0, 56 / 256.0, 28 / 256.0, 8 / 256.0, 1 / 256.0
    };

    private static final int ORDER = BINOMIAL.length - 1;

    /** Halving the stride lowers that difference of a smooth sequence, and so the error of the cut, at least to this share. */
    private static final double SMOOTH_SHARE = 1.0 / 64;

    /** The share of the allowed error that the largest difference beyond the zone may cause. */
    private static final double OUTSIDE_SHARE = 0.5;

    /** An alternating sum may be small by chance, so it counts as at least this share of what was expected of it. */
    private static final double LEAST_SHARE = 0.3;

    /**
     * An orbit that whirls radiates on the ways in and out, and the overlap of those two bursts need not show at shorter times.
     * So the overlap counts as at least this share of what the kinematics expects.
     */
    private static final double LEAST_OVERLAP = 0.1;

    private final int k;
    private final int coarsest;
    private final double still;
    private final Map<Integer, Sample> byN = new HashMap<>();
    private final List<Sample> samples = new ArrayList<>();
    private int stride;

    /** The n between which the harmonics at the present stride have been asked for, and those of the zone within. */
    private int low = Integer.MAX_VALUE;

    private int high = Integer.MIN_VALUE;
    private int zoneLow;
    private int zoneHigh;

    /** In budgets: the error of the present stride, that of the cuts, and the last alternating sum. */
    private double error = Double.NaN;

    private double cuts;
    private double alternating;

    /** A solved mode, its terms in budgets, and how many modes it stands for. */
    private static final class Sample {
        final SolvedMode mode;
        final int n;
        final double[] terms;
        double weight;

        Sample(SolvedMode mode, double[] terms, double weight) {
            this.mode = mode;
            n = mode.harmonic().n();
            this.terms = terms;
            this.weight = weight;
        }
    }

    /**
     * Starts with no modes.
     *
     * @param still the n, whole or not, at which ω = 0
     */
    StridedRow(int k, int stride, double still) {
        this.still = still;
        this.k = k;
        coarsest = stride;
        this.stride = stride;
    }

    /** In budgets. */
    double error() {
        return error + cuts;
    }

    void add(SolvedMode mode, double[] terms) {
        Sample sample = new Sample(mode, terms, stride == coarsest ? stride : 0);
        byN.put(sample.n, sample);
        samples.add(sample);
        if (stride == coarsest) {
            low = Math.min(low, sample.n - ORDER * stride);
            high = Math.max(high, sample.n + ORDER * stride);
        }
    }

    /**
     * Finds the error, once the harmonics that were asked for have been added. If it is too large, halves the stride.
     *
     * @param overlap for a number of parts, the expected C(T/parts)/C(0)
     * @param wanted takes the harmonics that the new stride lacks
     * @return whether the stride was halved
     */
    boolean refine(double allowed, IntToDoubleFunction overlap, List<HarmonicIndex> wanted) {
        double fall = stride == 1 ? 0 : overlap.applyAsDouble(stride) / overlap.applyAsDouble(2 * stride);
        error = stride == coarsest ? firstError(overlap) : laterError(fall);
        if (!(error > allowed)
                || !findZone(OUTSIDE_SHARE * allowed, Math.max(SMOOTH_SHARE, Math.max(fall, error / alternating)))) {
            return false;
        }
        low = zoneLow - ORDER * stride / 2;
        high = zoneHigh + ORDER * stride / 2;
        for (int n = low; n < high; n += stride) {
            if (byN.containsKey(n) && byN.containsKey(n + stride)) {
                wanted.add(new HarmonicIndex(k, n + stride / 2));
            }
        }
        stride /= 2;
        return true;
    }

    private double firstError(IntToDoubleFunction overlap) {
        int components = samples.get(0).terms.length;
        double[][] thirds = new double[3][components];
        double[][] quarters = new double[4][components];
        for (Sample sample : samples) {
            double[] ofThree = thirds[Math.floorMod(sample.n / stride, 3)];
            double[] ofFour = quarters[Math.floorMod(sample.n / stride, 4)];
            for (int c = 0; c < components; c++) {
                ofThree[c] += sample.terms[c];
                ofFour[c] += sample.terms[c];
            }
        }
        double half = 0;
        double third = 0;
        double quarter = 0;
        double whole = 0;
        for (int c = 0; c < components; c++) {
            half = Math.max(half, Math.abs(quarters[0][c] - quarters[1][c] + quarters[2][c] - quarters[3][c]) / 2);
            whole = Math.max(whole, Math.abs(thirds[0][c] + thirds[1][c] + thirds[2][c]));
            double real = thirds[0][c] - (thirds[1][c] + thirds[2][c]) / 2;
            third = Math.max(third, size(real, Math.sqrt(0.75) * (thirds[1][c] - thirds[2][c])));
            quarter = Math.max(quarter, size(quarters[0][c] - quarters[2][c], quarters[1][c] - quarters[3][c]));
        }
        double atTwice = overlap.applyAsDouble(2 * stride);
        double envelope = Math.max(half, third * atTwice / overlap.applyAsDouble(3 * stride));
        envelope = Math.max(envelope, LEAST_OVERLAP * whole * atTwice);
        alternating = 2 * stride * envelope;
        double seen = half == 0 ? 0 : half * half / Math.max(half, quarter);
        return 2 * stride * Math.max(envelope * overlap.applyAsDouble(stride) / atTwice, seen);
    }

    private static double size(double re, double im) {
        return Math.sqrt(re * re + im * im);
    }

    /** Puts the alternating sum of the last halving into the weights, and continues it to the error that remains. */
    private double laterError(double fall) {
        double[] sums = new double[samples.get(0).terms.length];
        for (Sample sample : samples) {
            int beyond = Math.max(zoneLow - sample.n, sample.n - zoneHigh) / stride;
            double share = 0;
            for (int i = Math.max(0, beyond); i <= ORDER; i++) {
                share += BINOMIAL[i];
            }
            double weight = share * (sample.n % (2 * stride) == 0 ? -stride : stride);
            sample.weight += weight;
            for (int c = 0; c < sums.length; c++) {
                sums[c] += weight * sample.terms[c];
            }
        }
        double change = 0;
        for (double sum : sums) {
            change = Math.max(change, Math.abs(sum));
        }
        double rate = Math.max(fall, Math.min(1, change / alternating));
        alternating = Math.max(change, LEAST_SHARE * error);
        return stride == 1 ? 0 : rate * alternating;
    }

    /**
     * Finds the zone beyond which no difference matters, and says whether there is one.
     *
     * @param fall the share of a difference that is expected at half the stride
     */
    private boolean findZone(double allowed, double fall) {
        int count = (high - low) / stride + 1;
        double[][] terms = new double[count][];
        double[] zeros = new double[samples.get(0).terms.length];
        for (int i = 0; i < count; i++) {
            Sample sample = byN.get(low + i * stride);
            terms[i] = sample == null ? zeros : sample.terms;
        }
        int first = ORDER / 2;
        int last = count - 1 - ORDER / 2;
        double scale = 2 * stride * fall;
        double below = 0;
        double above = 0;
        for (double size; first <= last && (size = scale * difference(terms, first)) <= allowed; first++) {
            below = Math.max(below, size);
        }
        for (double size; first <= last && (size = scale * difference(terms, last)) <= allowed; last--) {
            above = Math.max(above, size);
        }
        if (first > last) {
            return false;
        }
        // A longer overlap lies at lower frequencies than those at which the present differences show it.
        double slowest = Math.max(ORDER / 2.0, Math.min(count - 1 - ORDER / 2.0, (still - low) / stride));
        cuts = size(cuts, size(slowest < first ? 0 : below, slowest > last ? 0 : above) / 2);
        zoneLow = low + Math.min(first, (int) Math.floor(slowest)) * stride;
        zoneHigh = low + Math.max(last, (int) Math.ceil(slowest)) * stride;
        return true;
    }

    private static double difference(double[][] terms, int middle) {
        double largest = 0;
        for (int c = 0; c < terms[middle].length; c++) {
            double sum = 0;
            for (int i = 0; i <= ORDER; i++) {
                sum = BINOMIAL[i] * terms[middle - ORDER / 2 + i][c] - sum;
            }
            largest = Math.max(largest, Math.abs(sum));
        }
        return largest;
    }

    void addTo(FamilyTally tally) {
        for (Sample sample : samples) {
            tally.count(sample.mode, sample.weight);
        }
    }

    /** Asks for the harmonics from each chosen mode to the next solved one, or the next of the search, on both sides. */
    void fillBeside(Predicate<SolvedMode> chosen, List<HarmonicIndex> wanted) {
        for (Sample sample : samples) {
            if (chosen.test(sample.mode)) {
                int below = gapEnd(sample.n, -1);
                Sample neighbour = byN.get(below);
                int from = neighbour != null && chosen.test(neighbour.mode) ? sample.n : below;
                for (int n = from + 1, to = gapEnd(sample.n, 1); n < to; n++) {
                    if (n != sample.n) {
                        wanted.add(new HarmonicIndex(k, n));
                    }
                }
            }
        }
    }

    private int gapEnd(int from, int side) {
        int n = from + side;
        while (n % coarsest != 0 && !byN.containsKey(n)) {
            n += side;
        }
        return n;
    }
}
