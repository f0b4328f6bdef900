package org.kerrgrid.internal.run;

import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.regularization.TailFit;
import org.kerrgrid.internal.sum.Goal;
import org.kerrgrid.internal.sum.Measure;
import org.kerrgrid.internal.sum.Sums;
import org.kerrgrid.point.Estimate;

/** A regularised sum, whose terms tend to a constant and whose tail is fitted. */
interface FittedSeries extends Series {
    int MAX_L = 100;

    /** No multipole is started once the last one had this many modes, which is hours of work. */
    long MAX_MODES_PER_L = 20_000_000;

    /**
     * The sum gives up when the later half of its multipoles, and at least this many, have not halved its error. Near a
     * nearly extremal hole the error rests for a dozen multipoles at a time.
     */
    int PATIENCE = 12;

    /** The error falls by at most about e to this power with each l. */
    double FASTEST_DECAY = 2;

    /** What the first multipoles lose to cancellation; later ones start from the precision of the one before. */
    double EXPECTED_CANCELLATION = 30;

    /** An error in the limit enters once for each l, and a few times more through the fit. */
    double LIMIT_WEIGHT = 8;

    /** The rounding of the limit, whose quadrature is in doubles. */
    double LIMIT_ULPS = 4;

    Measure measure();

    /** The levels, from l = 2, at which this sum was taken. */
    default List<Level> own(List<Level> levels) {
        return levels.stream()
                .filter(level -> level.sums(measure().getClass()) != null)
                .toList();
    }

    /** One component's terms from l = 0, less a constant. There are no modes below l = 2. */
    default List<TailFit.Term> terms(List<Level> levels, int component, double limit) {
        double unit = measure().unit(component);
        TailFit.Term empty = new TailFit.Term(DD.of(-limit), 0);
        List<TailFit.Term> terms = new ArrayList<>(List.of(empty, empty));
        for (Level level : levels) {
            Sums sums = level.sums(measure().getClass());
            if (sums != null) {
                terms.add(new TailFit.Term(
                        sums.values().get(component).add(-limit), unit == 0 ? 0 : sums.error() / unit));
            }
        }
        return terms;
    }

    /** The sum of one component less its known limit. */
    default Estimate sum(List<Level> levels, int component, Estimate limit) {
        List<TailFit.Term> terms = terms(levels, component, limit.value());
        Estimate sum = TailFit.sum(terms);
        double inherited = LIMIT_WEIGHT * terms.size() * (limit.error() + LIMIT_ULPS * Math.ulp(limit.value()));
        return new Estimate(sum.value(), sum.error() + inherited);
    }

    /** The relative tolerance for the limit of the terms of a sum with this absolute one, as far as doubles allow. */
    static double limitTolerance(double tolerance) {
        return Math.max(1e-15, 1e-4 * tolerance);
    }

    @Override
    default int more(List<Level> levels) {
        List<Level> own = own(levels);
        int lMax = own.size() + 1;
        if (lMax < TailFit.FIRST_L_MAX) {
            return TailFit.FIRST_L_MAX - lMax;
        }
        double error = error(own);
        int recent = Math.max(PATIENCE, lMax / 2);
        boolean stalled =
                lMax - recent >= TailFit.FIRST_L_MAX && error > error(own.subList(0, own.size() - recent)) / 2;
        if (error <= tolerance() || stalled || own.get(own.size() - 1).total().modes() > MAX_MODES_PER_L) {
            return 0;
        }
        return Math.min(MAX_L - lMax, Math.max(1, (int) (StrictMath.log(error / tolerance()) / FASTEST_DECAY)));
    }

    @Override
    default Goal.Target target(int l, List<Level> levels) {
        double budget = tolerance() / TailFit.amplification(l);
        double last = levels.isEmpty()
                ? budget
                : levels.get(levels.size() - 1).total().epsilon();
        return new Goal.Target(measure(), budget, Math.min(budget / EXPECTED_CANCELLATION, last));
    }
}
