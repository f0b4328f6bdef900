package org.kerrgrid.internal.regularization;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.multipoles.MultipoleSeries;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.source.Zones;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.internal.spectrum.Measure;
import org.kerrgrid.internal.spectrum.Sums;
import org.kerrgrid.point.Estimate;

/** A regularised sum, whose terms tend to a constant and whose tail is fitted. */
public interface FittedSeries extends MultipoleSeries {
    int MAX_L = 100;

    /** No multipole is started once the last one had this many modes, which is hours of work. */
    long MAX_MODES_PER_L = 20_000_000;

    /**
     * The sum gives up when the later half of its multipoles, and at least this many, have not halved its error. Near a
     * nearly extremal hole the error rests for a dozen multipoles at a time.
     */
    int PATIENCE = 12;

    /**
     * A sum whose error falls by fewer e-folds than this with each l gives up once it has done the first amount of
     * {@link Family#work()} and would need more than the second. They are about two minutes and half an hour.
     */
    double SLOW_DECAY = 0.35;

    double LEAST_WORK = 2e9;
    double MOST_WORK = 4e10;

    /** The work up to some l grows at least as this power of l. */
    double WORK_POWER = 4;

    /** The error falls by at most about e to this power with each l. */
    double FASTEST_DECAY = 2;

    /** What the first multipoles lose to cancellation; later ones start from the precision of the one before. */
    double EXPECTED_CANCELLATION = 30;

    /** The share of its budget that the nominal error of a multipole may be without any of its families starting again. */
    double NOMINAL_SHARE = 0.03;

    /** An error in the limit enters once for each l, and a few times more through the fit. */
    double LIMIT_WEIGHT = 8;

    /** The rounding of the limit, whose quadrature is in doubles. */
    double LIMIT_ULPS = 4;

    Measure measure();

    /** What the measure needs of each mode of the multipole l. */
    Request request(int l);

    /** The multipoles, from l = 2, at which this sum was taken. */
    default List<SummedMultipole> own(List<SummedMultipole> done) {
        return done.stream()
                .filter(multipole -> multipole.sums(measure().getClass()) != null)
                .toList();
    }

    /** One component's terms from l = 0, less a constant. There are no modes below l = 2. */
    default List<TailFit.MultipoleTerm> terms(List<SummedMultipole> done, int component, double limit) {
        double unit = measure().unit(component);
        TailFit.MultipoleTerm empty = new TailFit.MultipoleTerm(DD.of(-limit), 0);
        List<TailFit.MultipoleTerm> terms = new ArrayList<>(List.of(empty, empty));
        for (SummedMultipole multipole : done) {
            Sums sums = multipole.sums(measure().getClass());
            if (sums != null) {
                terms.add(new TailFit.MultipoleTerm(
                        sums.values().get(component).add(-limit), unit == 0 ? 0 : sums.error() / unit));
            }
        }
        return terms;
    }

    /** The sum of one component less its known limit. */
    default Estimate sum(List<SummedMultipole> done, int component, Estimate limit) {
        List<TailFit.MultipoleTerm> terms = terms(done, component, limit.value());
        Estimate sum = TailFit.sum(terms, lookBack(), fall());
        double inherited = LIMIT_WEIGHT * terms.size() * (limit.error() + LIMIT_ULPS * Math.ulp(limit.value()));
        return new Estimate(sum.value(), sum.error() + inherited);
    }

    /** The least number of multipoles over which the fits must agree. No sum stops at a lower l. */
    default double lookBack() {
        return 0;
    }

    /** The share to which the error of the fits is known to fall with each multipole; 1 if that is not known. */
    default double fall() {
        return 1;
    }

    /** The error that the multipole l may have. */
    default double budget(int l) {
        return tolerance() / TailFit.amplification(l);
    }

    /** The error of a multipole per unit precision, as a first guess. A family that finds it larger starts again. */
    default double expectedSensitivity() {
        return EXPECTED_CANCELLATION;
    }

    /** The zones with which the multipole l keeps the rounding of ⟨z₁⟩ within a tolerance, or null if it needs none. */
    static @Nullable Zones zones(Orbit orbit, int l, double redshiftTolerance) {
        return Zones.of(orbit, l, TailFit.budget(l, redshiftTolerance));
    }

    /** The relative tolerance for the limit of the terms of a sum with this absolute one, as far as doubles allow. */
    static double limitTolerance(double tolerance) {
        return Math.max(1e-15, 1e-4 * tolerance);
    }

    @Override
    default int more(List<SummedMultipole> done) {
        List<SummedMultipole> own = own(done);
        int lMax = own.size() + 1;
        int least = Math.max(TailFit.FIRST_L_MAX, (int) Math.round(lookBack()));
        if (lMax < least) {
            return least - lMax;
        }
        double error = error(own);
        int recent = Math.max(PATIENCE, lMax / 2);
        boolean stalled =
                lMax - recent >= TailFit.FIRST_L_MAX && error > error(own.subList(0, own.size() - recent)) / 2;
        if (error <= tolerance()
                || stalled
                || outOfReach(own, error)
                || own.get(own.size() - 1).total().modes() > MAX_MODES_PER_L) {
            return 0;
        }
        return Math.min(MAX_L - lMax, Math.max(1, (int) (StrictMath.log(error / tolerance()) / FASTEST_DECAY)));
    }

    /** Whether the error falls so slowly that the tolerance would take too long. */
    private boolean outOfReach(List<SummedMultipole> own, double error) {
        double work = 0;
        for (SummedMultipole multipole : own) {
            work += multipole.total().work();
        }
        int lMax = own.size() + 1;
        int recent = Math.min(lMax / 2, lMax - TailFit.FIRST_L_MAX);
        if (work < LEAST_WORK || recent < PATIENCE / 3) {
            return false;
        }
        double decay = StrictMath.log(error(own.subList(0, own.size() - recent)) / error) / recent;
        double needed = lMax + StrictMath.log(error / tolerance()) / Math.max(decay, Double.MIN_NORMAL);
        return decay < SLOW_DECAY && work * StrictMath.pow(needed / lMax, WORK_POWER) > MOST_WORK;
    }

    @Override
    default Goal needs(int l, List<SummedMultipole> done) {
        double budget = budget(l);
        double epsilon = budget / expectedSensitivity();
        if (!done.isEmpty()) {
            SummedMultipole last = done.get(done.size() - 1);
            Sums sums = last.sums(measure().getClass());
            // Another product may have asked for more digits than this one needed.
            double spare = sums == null ? 1 : Math.max(1, NOMINAL_SHARE * budget / Math.sqrt(sums.variance()));
            epsilon = Math.min(epsilon, spare * last.total().epsilon());
        }
        return Goal.sum(l, measure(), budget, request(l), epsilon);
    }
}
