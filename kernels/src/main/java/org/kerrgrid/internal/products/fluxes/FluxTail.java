package org.kerrgrid.internal.products.fluxes;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.FastMath;
import org.kerrgrid.geodesic.Triple;

/**
 * The fluxes to infinity of all multipoles beyond the last that was solved, which are nearly a geometric series. With E_l
 * the energy flux of a multipole, ln(E_l/E_{l−1}) is continued as a polynomial in 1/(l − ½), whose degree is the order of
 * the tail. The flux of each action, over E_l, is continued as a polynomial of one degree more. The order is the one with
 * the smallest error, which is how far the total moves with the order and with the last l, plus the errors of the terms
 * as the continuation amplifies them.
 *
 * @param energy the tail of the energy flux
 * @param actions those of the fluxes of the actions
 * @param terms the continued multipoles of which those are the sums
 * @param error relative to the scales of the fluxes; infinite while the terms do not fall
 */
record FluxTail(double energy, Triple actions, double error, List<FluxTerm> terms) {
    static final FluxTail NONE = new FluxTail(0, Triple.ZERO, 0, List.of());
    private static final FluxTail UNKNOWN = new FluxTail(0, Triple.ZERO, Double.POSITIVE_INFINITY, List.of());

    /** Higher orders amplify the errors of the terms by more than they gain. */
    private static final int MAX_ORDER = 4;

    /**
     * If the error fell by the ratio ρ of the terms with each l, it would be ρ/(1 − ρ) times the last move of the total.
     * The move may be small by chance, so it counts this many times, and the move before it counts as well.
     */
    private static final double MOVE_SAFETY = 1.2;

    /** An order is about ten times as good as the one below it. */
    private static final double LOWER_ORDER_SHARE = 0.1;

    /** The continued terms must fall by at least this many e-folds each, and are summed until they have by the second. */
    private static final double SLOWEST_DECAY = 0.01;

    private static final double SUMMED_EFOLDS = 16;

    /** The relative change of a term by which its weight in the tail is found. */
    private static final double NUDGE = 1e-7;

    /** The fluxes to infinity of one multipole, and their error relative to the scales. */
    record FluxTerm(double energy, Triple actions, double error) {
        private FluxTerm times(double factor) {
            return new FluxTerm(energy * factor, actions.times(factor), error);
        }
    }

    /** The tail after at least three terms, from l = 2 up. */
    static FluxTail of(List<FluxTerm> terms, FluxMeasure scales) {
        int count = terms.size();
        if (terms.get(count - 1).energy == 0) {
            return NONE;
        }
        double ratio = terms.get(count - 1).energy / terms.get(count - 2).energy;
        FluxTail best = UNKNOWN;
        FluxTail lower = NONE;
        for (int order = 0; order == 0 || order <= Math.min(MAX_ORDER, count - 4); order++) {
            FluxTail tail = continued(terms, order);
            FluxTail before = continued(terms.subList(0, count - 1), order);
            double move = MOVE_SAFETY * tail.plus(terms.get(count - 1)).distance(before, scales);
            if (count > 3) {
                FluxTail earlier = continued(terms.subList(0, count - 2), order);
                move = Math.max(move, ratio * before.plus(terms.get(count - 2)).distance(earlier, scales));
            }
            double error = Math.max(move * ratio / (1 - ratio), LOWER_ORDER_SHARE * tail.distance(lower, scales));
            if (ratio < 1 && error < best.error) {
                error += inherited(terms, order, tail);
                best = error < best.error ? tail.withError(error) : best;
            }
            lower = tail;
        }
        return best;
    }

    FluxTail withError(double value) {
        return new FluxTail(energy, actions, value, terms);
    }

    private FluxTail plus(FluxTerm term) {
        return new FluxTail(energy + term.energy, actions.plus(term.actions), error, terms);
    }

    private double distance(FluxTail o, FluxMeasure scales) {
        return error + o.error + scales.share(energy - o.energy, actions.minus(o.actions));
    }

    /** What the errors of the last terms do to a tail. */
    private static double inherited(List<FluxTerm> terms, int order, FluxTail tail) {
        double variance = 0;
        for (int i = terms.size() - order - 2; i < terms.size(); i++) {
            List<FluxTerm> nudged = new ArrayList<>(terms);
            nudged.set(i, terms.get(i).times(1 + NUDGE));
            double weight = (continued(nudged, order).energy - tail.energy) / (NUDGE * terms.get(i).energy);
            variance += weight * terms.get(i).error * weight * terms.get(i).error;
        }
        return Math.sqrt(variance);
    }

    /** The tail of one order, from the last order + 2 terms, with no error. */
    private static FluxTail continued(List<FluxTerm> terms, int order) {
        int last = terms.size() + 1;
        double[] logRatios = new double[order + 1];
        double[][] perEnergy = new double[3][order + 2];
        for (int back = 0; back < order + 2; back++) {
            FluxTerm term = terms.get(last - 2 - back);
            if (back <= order) {
                logRatios[back] = FastMath.log(term.energy / terms.get(last - 3 - back).energy);
            }
            for (int i = 0; i < 3; i++) {
                perEnergy[i][back] = term.actions.get(i) / term.energy;
            }
        }
        double energy = 0;
        Triple actions = Triple.ZERO;
        List<FluxTerm> continued = new ArrayList<>();
        double fall = 0;
        for (int l = last + 1; fall > -SUMMED_EFOLDS; l++) {
            double step = polynomial(logRatios, last, l);
            if (!(step < -SLOWEST_DECAY)) {
                return UNKNOWN;
            }
            fall += step;
            double term = terms.get(last - 2).energy * FastMath.exp(fall);
            energy += term;
            Triple lost = new Triple(
                            polynomial(perEnergy[0], last, l),
                            polynomial(perEnergy[1], last, l),
                            polynomial(perEnergy[2], last, l))
                    .times(term);
            actions = actions.plus(lost);
            continued.add(new FluxTerm(term, lost, 0));
        }
        return new FluxTail(energy, actions, 0, continued);
    }

    /** At l, Lagrange's polynomial in 1/(l − ½) through some values at the last multipole and those before it. */
    private static double polynomial(double[] values, int last, int l) {
        double sum = 0;
        for (int j = 0; j < values.length; j++) {
            double weight = 1;
            for (int i = 0; i < values.length; i++) {
                weight *= i == j ? 1 : (l - last + i) * (last - j - 0.5) / ((i - j) * (l - 0.5));
            }
            sum += weight * values[j];
        }
        return sum;
    }
}
