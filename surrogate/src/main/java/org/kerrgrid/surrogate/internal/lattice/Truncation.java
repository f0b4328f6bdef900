package org.kerrgrid.surrogate.internal.lattice;

import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.chebyshev.ChebyshevBasis;
import org.kerrgrid.surrogate.internal.geodesic.Dual;

/**
 * One term of the error that a series has for ending at degree N along an axis. With t the coordinate along it and c_k the
 * coefficient of T_k, which is a function of the other three coordinates, the error is
 *
 * <pre>
 * ω(t) Σ_j c_{N+1+j} U_j(t)          ω(t) = 2^N Π_i (t − t_i), over the nodes t_i
 * </pre>
 *
 * where U_j are the Chebyshev polynomials of the second kind. It vanishes at the nodes and changes sign there, so it largely
 * cancels along an inspiral that crosses them. If the coefficients go on falling by a ratio ±ρ with each degree, as they do for a
 * singularity beyond the end t = ±1, the sum is c_{N+1}/(1 ∓ 2ρt + ρ²).
 *
 * <p>c_{N+1} is continued from each of the last two coefficients, since one can be small by symmetry or by chance.
 *
 * @param axis 0 for a, 1 for p, 2 for e or 3 for x
 * @param back how far before the last the known coefficient is
 * @param side the end, ±1, beyond which the singularity is taken to lie
 */
public record Truncation(int axis, int back, int side) {
    /** Slower decay than this is noise, whose further terms do not add up. */
    private static final double SLOWEST_DECAY = 0.7;

    /** The first coefficients fall faster than later ones, so ρ is raised by this over N. */
    private static final double SLOWING = 1.5;

    /** A quantity that changes sign has a small c_0, which is taken as at least this times c_1. */
    private static final double LEAST_FIRST_FALL = 4;

    /** The factor with which nine errors in ten fall within the estimate; docs/accuracy.md has the measurement. */
    private static final double SAFETY = 1.2;

    /** The terms of every axis of a lattice that has a range. */
    public static List<Truncation> all(Lattice lattice) {
        List<Truncation> terms = new ArrayList<>();
        for (int axis = 0; axis < lattice.axes().size(); axis++) {
            // The coefficient of degree 0 says nothing of the others.
            for (int back = 0; back < Math.min(2, lattice.axes().get(axis).nodes() - 1); back++) {
                terms.add(new Truncation(axis, back, -1));
                terms.add(new Truncation(axis, back, 1));
            }
        }
        return terms;
    }

    /** The term for one series: c_{N+1}, as a series in the other coordinates, and ρ. */
    record SeriesTail(Truncation term, ChebyshevSeries coefficient, double decay) {
        /** The factor of the coefficient, for a series in these bases. */
        Dual shape(List<ChebyshevBasis> bases, Location at) {
            Dual t = at.coordinate(term.axis);
            return bases.get(term.axis)
                    .nodePolynomial(t)
                    .over(t.times(-2 * term.side * decay).plus(1 + decay * decay));
        }
    }

    /**
     * Continues a series.
     *
     * @param bound on the size of c_{N+1}, where something else is known of it
     * @param guide the series of a function with the same singularities, and so the same ρ, or else the series itself.
     *     Three coefficients give ρ only through c_0, so it is taken from the guide where c_0 is too small to tell.
     */
    SeriesTail of(ChebyshevSeries series, double bound, ChebyshevSeries guide) {
        double[] sizes = series.coefficientSizes(axis);
        int known = Math.max(0, sizes.length - 1 - back);
        boolean hidden = sizes.length == 3 && sizes[0] < LEAST_FIRST_FALL * sizes[1];
        double decay = decay(hidden ? guide.coefficientSizes(axis) : sizes);
        double allowed = bound / Math.max(Double.MIN_NORMAL, sizes[known] * series.largest());
        // A straight line shows no decay, so there a bound is the better estimate.
        double factor =
                sizes.length <= 2 && Double.isFinite(allowed) ? allowed : Math.min(Math.pow(decay, back + 1), allowed);
        return new SeriesTail(this, series.term(axis, known, SAFETY * factor), decay);
    }

    /** ρ, from the sizes of the coefficients. It is taken over two degrees, as even and odd ones may differ in size. */
    private static double decay(double[] given) {
        double[] sizes = given.clone();
        int last = sizes.length - 1;
        if (last == 0) {
            return SLOWEST_DECAY;
        }
        sizes[0] = Math.max(sizes[0], LEAST_FIRST_FALL * sizes[1]);
        double decay = last == 1 ? sizes[1] / sizes[0] : Math.sqrt(sizes[last] / sizes[last - 2]);
        if (last >= 3) {
            decay = Math.max(decay, Math.sqrt(sizes[last - 1] / sizes[last - 3]));
        }
        decay *= 1 + SLOWING / last;
        return decay < SLOWEST_DECAY ? decay : SLOWEST_DECAY;
    }
}
