package org.kerrgrid.surrogate.internal.lattice;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.chebyshev.ChebyshevBasis;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.Monomial;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/**
 * One quantity over a grid: its leading behaviour times a Chebyshev series.
 *
 * @param slopeInE2 gap/p times the derivative of the series in e² at fixed p, where that is interpolated by itself
 */
public record Interpolant(
        Chart chart,
        Monomial leading,
        Expansion smooth,
        @Nullable Expansion slopeInE2) {
    /** The e at which a slope stands for that at e = 0, and the coordinates at which it is taken. */
    private static final double NEARLY_CIRCULAR = 1e-7;

    private static final double[] ACROSS = {-0.8, 0.1, 0.8};
    private static final double[] ALONG = {-0.9, -0.5, 0.1, 0.9};

    /** A series in its bases or, with a tail, the coefficient of that term of its error. */
    record Expansion(ChebyshevSeries series, List<ChebyshevBasis> bases, Truncation.@Nullable SeriesTail tail) {
        static Expansion through(Tensor values, List<ChebyshevBasis> bases) {
            return new Expansion(ChebyshevSeries.through(values, bases), bases, null);
        }

        Expansion error(Truncation term, double bound, Expansion guide) {
            Truncation.SeriesTail made = term.of(series, bound, guide.series);
            return new Expansion(made.coefficient(), bases, made);
        }

        Dual at(Location at) {
            return tail == null ? series.at(at) : series.at(at).times(tail.shape(bases, at));
        }
    }

    /** The points of a lattice, in its order. */
    public record Nodes(Chart chart, List<Location> locations, Gaps gaps) {

        private Tensor scaled(Monomial leading, IntToDoubleFunction values) {
            double[] data = new double[locations.size()];
            for (int i = 0; i < data.length; i++) {
                double factor = leading.at(locations.get(i).elements()).value();
                data[i] = factor == 0 ? 0 : values.applyAsDouble(i) / factor;
            }
            return new Tensor(chart.shape(), gaps.apply(data));
        }
    }

    /** Interpolates values, given by the index of the point. */
    public static Interpolant of(Nodes nodes, Monomial leading, IntToDoubleFunction values) {
        List<ChebyshevBasis> bases =
                nodes.chart().bases(leading.vanishesWith(OrbitNumber.E2), leading.vanishesWith(OrbitNumber.SINE2));
        return new Interpolant(nodes.chart(), leading, Expansion.through(nodes.scaled(leading, values), bases), null);
    }

    /**
     * As {@link #of}, for a quantity whose derivative in e² is needed down to e = 0. On a grid that follows the
     * separatrix the series is one in e, and dividing its slope by 2e would magnify its error without limit. The
     * quotient is then taken at the nodes with e &gt; 0, and interpolated.
     */
    public static Interpolant differentiable(Nodes nodes, Monomial leading, IntToDoubleFunction values) {
        Interpolant plain = of(nodes, leading, values);
        Chart chart = nodes.chart();
        if (!chart.lattice().followsSeparatrix() || chart.lattice().e().min() > 0) {
            return plain;
        }
        List<ChebyshevBasis> bases = chart.bases(false, false);
        Tensor scaled = nodes.scaled(leading, values);
        double[] byP = scaled.apply(1, bases.get(1).differentiation()).data();
        double[] byE = scaled.apply(2, bases.get(2).differentiation()).data();
        double[] slopes = new double[byP.length];
        for (int i = 0; i < slopes.length; i++) {
            Location at = nodes.locations().get(i);
            slopes[i] = (byP[i] * at.alongP().de2() + byE[i] * at.alongE().de2())
                    * at.gap()
                    / at.elements().p();
        }
        return new Interpolant(
                chart, leading, plain.smooth, Expansion.through(scaled.with(slopes), chart.bases(true, false)));
    }

    public Dual at(Location at) {
        Dual value = smooth.at(at);
        if (slopeInE2 != null) {
            double slope = slopeInE2.at(at).value() * at.elements().p() / at.gap();
            value = new Dual(value.value(), 0, value.dp(), slope, value.dx());
        }
        return value.times(leading.at(at.elements()));
    }

    /** The largest coefficient of each degree along an axis, relative to the largest of all. */
    public double[] coefficientSizes(int axis) {
        return smooth.series().coefficientSizes(axis);
    }

    /** The interpolant at one coordinate in a, or to first order around it. */
    public Interpolant nearSpin(double alongA, boolean firstOrder) {
        UnaryOperator<Expansion> near =
                e -> new Expansion(e.series().nearSpin(alongA, firstOrder), e.bases(), e.tail());
        return new Interpolant(chart, leading, near.apply(smooth), slopeInE2 == null ? null : near.apply(slopeInE2));
    }

    /** One term of the error of this interpolant, with a guide as in {@link Truncation#of}. */
    public Interpolant error(Truncation term, Interpolant guide) {
        return new Interpolant(
                chart,
                leading,
                smooth.error(term, term.axis() == 2 ? nextAlongE() : Double.POSITIVE_INFINITY, guide.smooth),
                slopeInE2 == null ? null : slopeInE2.error(term, Double.POSITIVE_INFINITY, slopeInE2));
    }

    /**
     * A bound on the first coefficient along e that the series lacks. The data are even in e at fixed p, so a series in e itself
     * can be nearly exact while its last coefficient is large. Its slope at e = 0, which should vanish, is that of its error.
     */
    private double nextAlongE() {
        Lattice lattice = chart.lattice();
        if (!lattice.followsSeparatrix() || lattice.e().min() > 0 || lattice.e().nodes() < 3) {
            return Double.POSITIVE_INFINITY;
        }
        double next = 0;
        for (double alongA : ACROSS) {
            for (double alongP : ALONG) {
                for (double alongX : ACROSS) {
                    Elements circular = Elements.of(lattice.orbitAt(alongA, alongP, -1, alongX));
                    Location at = chart.locate(Potential.of(
                            new Elements(circular.a(), circular.p(), NEARLY_CIRCULAR * NEARLY_CIRCULAR, circular.x())));
                    Dual nodal = smooth.bases().get(2).nodePolynomial(at.alongE());
                    next = Math.max(next, Math.abs(smooth.at(at).de2() / nodal.de2()));
                }
            }
        }
        return next;
    }
}
