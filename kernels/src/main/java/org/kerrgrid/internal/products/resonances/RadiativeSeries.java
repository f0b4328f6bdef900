package org.kerrgrid.internal.products.resonances;

import java.util.List;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.multipoles.MultipoleSeries;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.internal.spectrum.Sums;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.TripleEstimate;

/**
 * Re c summed over l. The terms fall geometrically, as those of the fluxes do, but may change sign on the way.
 *
 * @param tolerance the absolute error allowed
 * @param rate the size of the mean rates F_i, to which the rounding of the terms is proportional
 */
record RadiativeSeries(List<FieldHarmonic> fields, double tolerance, double rate) implements MultipoleSeries {
    /** The remainder is estimated from this many last terms, since one or two may be small by chance. */
    private static final int RECENT = 3;

    /** The terms fall more slowly than their sizes do, and ever more slowly. */
    private static final double REMAINDER_SAFETY = 2;

    /** The share of the tolerance for the errors of the terms; the remainder of the sum has the rest. */
    private static final double TERMS_SHARE = 0.5;

    /** A multipole may use what is left of that share, divided by this plus l. */
    private static final double BUDGET_DIVISOR = 4;

    /** The first precision tried, as a share of the relative accuracy that a multipole needs. */
    private static final double EPSILON_SHARE = 0.003;

    /** What it takes to sum the terms of one multipole to an absolute error. */
    static Goal goal(int l, List<FieldHarmonic> fields, double budget, double rate) {
        Request request = Request.of(Request.Quantity.AMPLITUDES, Request.Quantity.FIELD_AMPLITUDES);
        return Goal.sum(
                l, new RadiativeMeasure(fields), budget, request.withFields(fields), EPSILON_SHARE * budget / rate);
    }

    private static List<Sums> terms(List<SummedMultipole> done) {
        return List.copyOf(SummedMultipole.terms(done, RadiativeMeasure.class, sums -> sums)
                .values());
    }

    private static double errorOfTerms(List<Sums> terms) {
        return terms.stream().mapToDouble(Sums::error).sum();
    }

    /** The ratio by which the sizes of the terms fall with each l. */
    private static double ratio(List<Sums> terms) {
        double last = RadiativeMeasure.absolute(terms.get(terms.size() - 1));
        double before = RadiativeMeasure.absolute(terms.get(terms.size() - 2));
        double earlier = RadiativeMeasure.absolute(terms.get(terms.size() - 3));
        return last == 0 ? 0 : Math.max(last / before, Math.sqrt(last / earlier));
    }

    /** What the multipoles beyond the last would add to one shift. */
    private static double remainder(List<Sums> terms, int shift) {
        double ratio = terms.size() < RECENT ? 1 : ratio(terms);
        if (!(ratio < 1)) {
            return Double.POSITIVE_INFINITY;
        }
        double next = 0;
        for (Sums term : terms.subList(terms.size() - RECENT, terms.size())) {
            next = ratio * Math.max(next, RadiativeMeasure.largest(RadiativeMeasure.coefficient(term, shift)));
        }
        return REMAINDER_SAFETY * next / (1 - ratio);
    }

    private double remainder(List<Sums> terms) {
        double largest = 0;
        for (int shift = 0; shift < fields.size(); shift++) {
            largest = Math.max(largest, remainder(terms, shift));
        }
        return largest;
    }

    @Override
    public String name() {
        return "the radiative resonant terms";
    }

    @Override
    public double error(List<SummedMultipole> done) {
        List<Sums> terms = terms(done);
        return remainder(terms) + errorOfTerms(terms);
    }

    @Override
    public int more(List<SummedMultipole> done) {
        List<Sums> terms = terms(done);
        int count = terms.size();
        if (count < RECENT) {
            return RECENT - count;
        }
        double excess = remainder(terms) / Math.max(tolerance - errorOfTerms(terms), tolerance / 4);
        if (excess <= 1) {
            return 0;
        }
        double needed = Double.isFinite(excess) ? -StrictMath.log(excess) / StrictMath.log(ratio(terms)) : 1;
        return Math.min(ModeIndex.MAX_L - 1 - count, Math.max(1, Math.min(count, (int) (0.7 * needed))));
    }

    @Override
    public Goal needs(int l, List<SummedMultipole> done) {
        double left = Math.max(TERMS_SHARE * tolerance - errorOfTerms(terms(done)), tolerance / 20);
        return goal(l, fields, left / (BUDGET_DIVISOR + l), rate);
    }

    TripleEstimate result(List<SummedMultipole> done, int shift) {
        List<Sums> terms = terms(done);
        Triple sum = Triple.ZERO;
        for (Sums term : terms) {
            sum = sum.plus(RadiativeMeasure.coefficient(term, shift));
        }
        return new TripleEstimate(sum, remainder(terms, shift) + errorOfTerms(terms));
    }
}
