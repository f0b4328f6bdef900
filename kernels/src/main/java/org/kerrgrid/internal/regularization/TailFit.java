package org.kerrgrid.internal.regularization;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.util.FastMath;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Memo;
import org.kerrgrid.point.Estimate;

/**
 * The sum over all l ≥ 0 of y_l − B, from the terms up to some l_max. The last terms are matched to
 * Σ_N c_N/Π_{i≤N}((2l+1)² − 4i²), whose tails are known. The order N is the one with the smallest error, which is how far
 * the result moves with N and with l_max, plus the errors of the terms as the fit amplifies them.
 */
public final class TailFit {
    /** The smallest l_max that leaves enough fits to compare. */
    public static final int FIRST_L_MAX = 8;

    /** Higher orders amplify the errors of the terms by more than they gain. */
    private static final int MAX_ORDER = 12;

    /** The lowest order that has a lower one to be compared with. */
    private static final int FIRST_ORDER = 2;

    /**
     * In strong fields the terms have a part that oscillates slowly in l as it decays, so the result is compared with
     * those from an l_max up to this share lower.
     */
    private static final double LOOK_BACK = 0.25;

    /**
     * On an eccentric orbit close to a nearly extremal horizon, half a period of that part takes about ten multipoles, and at
     * its crest the fits of fewer agree although all are off. So at least this many are compared once periapsis has
     * fallen from the first radius below to the second, as long as they are no more than the share given here.
     */
    private static final double HALF_PERIOD = 11;

    private static final double LONGEST_LOOK_BACK = 0.45;
    private static final double NEAR_PERIAPSIS = 2;
    private static final double NEAREST_PERIAPSIS = 1.5;

    /** The result is also compared with this many higher orders. */
    private static final int LOOK_UP = 2;

    /** Taking the order with the smallest spread favours one that is small by chance. */
    private static final double SAFETY = 1.3;

    /**
     * Most of a term's error is the modes left out, which vary smoothly with l and so escape the alternating weights. In a
     * sum that converges steadily, this share of the amplified errors is found in the result.
     */
    private static final double ROUGH_SHARE = 0.4;

    /** The share of the tolerance in the budgets of the terms. They use about a quarter of their budgets. */
    private static final double TERMS_SHARE = 0.7;

    /** The bounds on how many times more a fit amplifies a term if it fits the limit too. */
    private static final double LEAST_LIMIT_WEIGHT = 4;

    private static final double MOST_LIMIT_WEIGHT = 10;

    private static final Map<Long, DD[]> WEIGHTS = new ConcurrentHashMap<>();

    private final List<MultipoleTerm> terms;
    private final boolean fitLimit;
    private final double lookBack;

    /** The share to which the error is trusted to fall with each multipole; 1 if it is not trusted to. */
    private final double fall;

    /** A term and its absolute error. */
    public record MultipoleTerm(DD value, double error) {}

    private TailFit(List<MultipoleTerm> terms, boolean fitLimit, double lookBack, double fall) {
        this.fall = fall;
        this.lookBack = lookBack;
        this.terms = terms;
        this.fitLimit = fitLimit;
    }

    /** The sum of terms, indexed by l from 0, that tend to zero. */
    public static Estimate sum(List<MultipoleTerm> terms) {
        return sum(terms, 0);
    }

    /** The same, compared with the results from at least so many lower l_max. */
    public static Estimate sum(List<MultipoleTerm> terms, double lookBack) {
        return sum(terms, lookBack, 1);
    }

    /** The same for a sum whose error falls at least to the share {@code fall} with each multipole. */
    public static Estimate sum(List<MultipoleTerm> terms, double lookBack, double fall) {
        return new TailFit(terms, false, lookBack, fall).best();
    }

    /** The sum of terms less their limit, which is fitted too. */
    public static Estimate sumLessLimit(List<MultipoleTerm> terms) {
        return sumLessLimit(terms, 0);
    }

    public static Estimate sumLessLimit(List<MultipoleTerm> terms, double lookBack) {
        return new TailFit(terms, true, lookBack, 1).best();
    }

    /** The least number of multipoles over which the sums of an orbit must agree. */
    public static double lookBack(Orbit orbit) {
        double nearness = (NEAR_PERIAPSIS - orbit.p() / (1 + orbit.e())) / (NEAR_PERIAPSIS - NEAREST_PERIAPSIS);
        return orbit.e() == 0 ? 0 : HALF_PERIOD * Math.max(0, Math.min(1, nearness));
    }

    /**
     * About how much the fit amplifies an error in the term l, if that is among the last ones. The weights gain a digit
     * every 6 multipoles while the best order still rises with l, and every 14 once it has reached {@link #MAX_ORDER}.
     * This only shares out the tolerance: the error that is reported uses the true weights.
     */
    public static double amplification(int l) {
        return StrictMath.pow(10, Math.min(2 + l / 6.0, 4.3 + l / 14.0));
    }

    /**
     * The error that the term l may have in a sum with this tolerance. A few terms allow only fits of low order,
     * whose weights are well below the {@link #amplification}.
     */
    public static double budget(int l, double tolerance) {
        return tolerance / Math.min(amplification(l), weight(l, false) / TERMS_SHARE);
    }

    /** The same in a sum whose limit is fitted too, which amplifies the term l by about l − 9 times more. */
    public static double budgetLessLimit(int l, double tolerance) {
        double more = Math.max(LEAST_LIMIT_WEIGHT, Math.min(MOST_LIMIT_WEIGHT, l - 9));
        return tolerance / Math.min(more * amplification(l), weight(l, true) / TERMS_SHARE);
    }

    /** The root sum of squares of the weights in the fit of highest order that the term l is among the last of. */
    private static double weight(int l, boolean fitLimit) {
        int lMax = Math.max(FIRST_L_MAX, l + 1);
        double squares = 0;
        for (DD weight : weights(lMax, highestOrder(lowest(lMax, 0), fitLimit), fitLimit)) {
            squares += weight.hi() * weight.hi();
        }
        return Math.sqrt(squares);
    }

    /** The lowest l_max with which a result is compared. */
    private static int lowest(int lMax, double lookBack) {
        return lMax - (int) Math.round(Math.max(LOOK_BACK * lMax, Math.min(LONGEST_LOOK_BACK * lMax, lookBack)));
    }

    private static DD[] weights(int lMax, int order, boolean fitLimit) {
        return WEIGHTS.computeIfAbsent(
                Memo.key(lMax, order, fitLimit ? 1 : 0), key -> solveWeights(lMax, order, fitLimit));
    }

    private Estimate best() {
        int lMax = terms.size() - 1;
        int lowest = lowest(lMax, lookBack);
        Estimate best = new Estimate(Double.NaN, Double.POSITIVE_INFINITY);
        for (int order = FIRST_ORDER; lMax >= FIRST_L_MAX && order <= highestOrder(lowest, fitLimit); order++) {
            Estimate fit = fit(lMax, order);
            double spread = 0;
            for (int l = lowest; l <= lMax; l++) {
                boolean recent = l >= lMax - 1;
                int last = recent ? Math.min(order + LOOK_UP, highestOrder(l, fitLimit)) : order;
                for (int other = recent ? order - 1 : order; other <= last; other++) {
                    // A higher order amplifies the terms' errors more, and that part of its distance is not this fit's.
                    Estimate rival = fit(l, other);
                    double excused = other > order ? noise(rival) : 0;
                    spread = Math.max(
                            spread, FastMath.pow(fall, lMax - l) * (Math.abs(fit.value() - rival.value()) - excused));
                }
            }
            double error = fall < 1 ? FastMath.hypot(SAFETY * spread, noise(fit)) : SAFETY * spread + fit.error();
            best = error < best.error() ? new Estimate(fit.value(), error) : best;
        }
        return best;
    }

    private double noise(Estimate fit) {
        return (fall < 1 ? ROUGH_SHARE : 1) * fit.error();
    }

    /** The highest order whose basis has no pole among the terms that it is matched to. */
    private static int highestOrder(int lMax, boolean fitLimit) {
        return Math.min(MAX_ORDER, (lMax + (fitLimit ? 0 : 1)) / 2);
    }

    /** One fit, with the error that it inherits from the terms. */
    private Estimate fit(int lMax, int order) {
        DD[] weights = weights(lMax, order, fitLimit);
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
     * The weights of the last terms in the sum. The partial sum S_n of n terms differs from the whole sum S by multiples
     * of n/Π_N(n), where Π_N(n) = Π_{i≤N}(4n² − (2i − 1)²), and by Bn. So (S_n − S) Π(n)/n, with the product of the highest
     * order, is a polynomial in n². Its divided difference over one more n than it has coefficients vanishes, and that
     * gives S as a weighted mean of the S_n. The weights cancel to ten digits and more, hence the double-doubles.
     */
    private static DD[] solveWeights(int lMax, int order, boolean fitLimit) {
        int size = order + (fitLimit ? 2 : 1);
        int first = lMax + 2 - size;
        DD[] ofPartialSums = new DD[size];
        DD total = DD.ZERO;
        for (int j = 0; j < size; j++) {
            double n = first + j;
            DD weight = DD.of(n).reciprocal();
            for (int i = 1; i <= order; i++) {
                weight = weight.mul(4 * n * n - (2 * i - 1) * (2 * i - 1));
            }
            for (int other = first; other < first + size; other++) {
                weight = other == n ? weight : weight.div((n - other) * (n + other));
            }
            ofPartialSums[j] = weight;
            total = total.add(weight);
        }
        DD[] weights = new DD[size - 1];
        DD later = DD.ZERO;
        for (int j = size - 1; j > 0; j--) {
            later = later.add(ofPartialSums[j].div(total));
            weights[j - 1] = later;
        }
        return weights;
    }
}
