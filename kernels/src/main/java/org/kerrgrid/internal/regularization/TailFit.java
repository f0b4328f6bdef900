package org.kerrgrid.internal.regularization;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.point.Estimate;

/**
 * The sum over all l ≥ 0 of y_l − B, from the terms up to some l_max. The last terms are matched to
 * Σ_N c_N/Π_{i≤N}((2l+1)² − 4i²), whose tails are known. The order N is the one with the smallest error, which is how far
 * the result moves with N and with l_max, plus the errors of the terms as the fit amplifies them.
 */
public final class TailFit {
    /** The smallest l_max that leaves enough fits to compare. */
    public static final int FIRST_L_MAX = 8;

    private static final int MAX_ORDER = 12;

    /**
     * In strong fields the terms have a part that oscillates slowly in l as it decays, so the result is compared with
     * those from an l_max up to this share lower.
     */
    private static final double LOOK_BACK = 0.25;

    /** The result is also compared with this many higher orders. */
    private static final int LOOK_UP = 2;

    /** Taking the order with the smallest spread favours one that is small by chance. */
    private static final double SAFETY = 1.3;

    private static final Map<Shape, DD[]> WEIGHTS = new ConcurrentHashMap<>();

    private final List<MultipoleTerm> terms;
    private final boolean fitLimit;

    /** A term and its absolute error. */
    public record MultipoleTerm(DD value, double error) {}

    private record Shape(int lMax, int order, boolean fitLimit) {}

    private TailFit(List<MultipoleTerm> terms, boolean fitLimit) {
        this.terms = terms;
        this.fitLimit = fitLimit;
    }

    /** The sum of terms, indexed by l from 0, that tend to zero. */
    public static Estimate sum(List<MultipoleTerm> terms) {
        return new TailFit(terms, false).best();
    }

    /** The sum of terms less their limit, which is fitted too. */
    public static Estimate sumLessLimit(List<MultipoleTerm> terms) {
        return new TailFit(terms, true).best();
    }

    /** About how much the fit amplifies an error in the term l, if that is among the last ones. */
    public static double amplification(int l) {
        return StrictMath.pow(10, Math.min(2 + l / 6.0, 4.3 + l / 14.0));
    }

    private Estimate best() {
        int lMax = terms.size() - 1;
        int lowest = lMax - (int) Math.round(LOOK_BACK * lMax);
        Estimate best = new Estimate(Double.NaN, Double.POSITIVE_INFINITY);
        for (int order = 2; lMax >= FIRST_L_MAX && order <= highestOrder(lowest); order++) {
            Estimate fit = fit(lMax, order);
            double spread = 0;
            for (int l = lowest; l <= lMax; l++) {
                boolean recent = l >= lMax - 1;
                int last = recent ? Math.min(order + LOOK_UP, highestOrder(l)) : order;
                for (int other = recent ? order - 1 : order; other <= last; other++) {
                    // A higher order amplifies the terms' errors more, and that part of its distance is not this fit's.
                    Estimate rival = fit(l, other);
                    double excused = other > order ? rival.error() : 0;
                    spread = Math.max(spread, Math.abs(fit.value() - rival.value()) - excused);
                }
            }
            double error = SAFETY * spread + fit.error();
            best = error < best.error() ? new Estimate(fit.value(), error) : best;
        }
        return best;
    }

    /** The highest order whose basis has no pole among the terms that it is matched to. */
    private int highestOrder(int lMax) {
        return Math.min(MAX_ORDER, (lMax + (fitLimit ? 0 : 1)) / 2);
    }

    /** One fit, with the error that it inherits from the terms. */
    private Estimate fit(int lMax, int order) {
        DD[] weights = WEIGHTS.computeIfAbsent(new Shape(lMax, order, fitLimit), TailFit::weights);
        // A fitted limit is unknown, but taking the last term off all of them keeps the numbers small.
        DD offset = fitLimit ? terms.get(lMax).value : DD.ZERO;
        DD sum = DD.ZERO;
        double variance = 0;
        for (int l = 0; l <= lMax; l++) {
            int i = l - (lMax + 1 - weights.length);
            DD weight = i < 0 ? DD.ONE : weights[i];
            DD term = terms.get(l).value.sub(offset);
            sum = sum.add(term.mul(weight));
            double error = weight.hi() * terms.get(l).error;
            variance += error * error;
        }
        return new Estimate(sum.hi(), Math.sqrt(variance));
    }

    /**
     * The weights of the last terms in the sum. The partial sum up to l differs from the whole by
     * multiples of (l + 1)/Π_{i≤N}((2l + 2)² − (2i − 1)²), and by B(l + 1).
     */
    private static DD[] weights(Shape shape) {
        int size = shape.order + (shape.fitLimit ? 2 : 1);
        // The weights of the partial sums add up to 1 and cancel each of those functions.
        DD[][] system = new DD[size][size + 1];
        for (int column = 0; column < size; column++) {
            double count = shape.lMax + 2 - size + column;
            system[0][column] = DD.ONE;
            DD tail = DD.of(count);
            for (int i = 1; i <= shape.order; i++) {
                tail = tail.div(4 * count * count - (2 * i - 1) * (2 * i - 1));
                system[i][column] = tail;
            }
            if (shape.fitLimit) {
                system[size - 1][column] = DD.of(count);
            }
            system[column][size] = column == 0 ? DD.ONE : DD.ZERO;
        }
        eliminate(system);
        DD[] weights = new DD[size - 1];
        DD later = DD.ZERO;
        for (int row = size - 1; row > 0; row--) {
            later = later.add(system[row][size].div(system[row][row]));
            weights[row - 1] = later;
        }
        return weights;
    }

    /** Gauss–Jordan elimination, in double-doubles because the weights cancel to ten digits and more. */
    private static void eliminate(DD[][] system) {
        for (int pivot = 0; pivot < system.length; pivot++) {
            DD[] source = system[pivot];
            for (int i = 0; i < system.length; i++) {
                DD[] row = system[i];
                DD factor = i == pivot ? DD.ZERO : row[pivot].div(source[pivot]);
                Arrays.setAll(row, j -> row[j].sub(factor.mul(source[j])));
            }
        }
    }
}
