package org.kerrgrid.evolver.internal.interpolation;

import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.evolver.internal.geodesic.Dual;
import org.kerrgrid.schemas.grid.Lattice;

/**
 * One term of the error that a series has for ending at degree N along an axis. With t the coordinate along it and c_k the
 * coefficient of T_k, which is a function of the other three coordinates, the error is
 *
 * <pre>
 * ω(t) (c_{N+1} + 2t c_{N+2} + …)          ω(t) = 2^N Π_j (t − t_j), over the nodes t_j
 * </pre>
 *
 * It vanishes at the nodes and changes sign there, so it largely cancels along an inspiral that crosses them. The unknown
 * coefficients are taken to be the last known ones, continued at the ratio ρ by which those fall with each degree.
 *
 * @param axis 0 for a, 1 for p, 2 for e or 3 for x
 * @param back how far before the last the known coefficient is
 * @param ahead how far after the last the unknown one is
 */
public record Truncation(int axis, int back, int ahead) {
    /** Slower decay than this is noise, whose further terms do not add up. */
    private static final double SLOWEST_DECAY = 0.75;

    /** The factor that makes nine errors in ten fall within the estimate; docs/accuracy.md has the measurement. */
    private static final double SAFETY = 2;

    /** The terms of every axis of a lattice that has a range. */
    public static List<Truncation> all(Lattice lattice) {
        return IntStream.range(0, lattice.axes().size())
                .filter(axis -> !lattice.axes().get(axis).isFixed())
                .boxed()
                .flatMap(axis -> along(axis).stream())
                .toList();
    }

    /** The terms of an axis. One coefficient or its effect can be small by symmetry or by chance, but hardly all three. */
    static List<Truncation> along(int axis) {
        return List.of(new Truncation(axis, 0, 1), new Truncation(axis, 1, 1), new Truncation(axis, 0, 2));
    }

    /** The unknown coefficient, as a series in the other coordinates. */
    ChebyshevSeries coefficient(ChebyshevSeries series) {
        double[] sizes = series.spectrum(axis);
        int known = sizes.length - 1 - back;
        double factor = known < 0 ? 0 : SAFETY * Math.pow(decay(sizes), back + ahead);
        return series.term(axis, Math.max(0, known), factor);
    }

    /** ρ, from the sizes of the coefficients. It is taken over two degrees, as even and odd ones may differ in size. */
    private static double decay(double[] sizes) {
        int last = sizes.length - 1;
        if (last == 0) {
            return SLOWEST_DECAY;
        }
        double decay = last == 1 ? Math.sqrt(sizes[1] / sizes[0]) : Math.sqrt(sizes[last] / sizes[last - 2]);
        if (last >= 3) {
            decay = Math.max(decay, Math.sqrt(sizes[last - 1] / sizes[last - 3]));
        }
        return decay < SLOWEST_DECAY ? decay : SLOWEST_DECAY;
    }

    /** The factor of the unknown coefficient, for a series in these bases. */
    Dual shape(List<ChebyshevBasis> bases, Location at) {
        Dual t = at.coordinate(axis);
        Dual nodal = bases.get(axis).nodePolynomial(t);
        return ahead == 1 ? nodal : nodal.times(t).times(2);
    }
}
