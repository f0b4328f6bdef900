package org.kerrgrid.evolver.internal.interpolation;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.internal.geodesic.Dual;

/** One quantity over a grid: its leading behaviour times a Chebyshev series. */
public final class Interpolant {
    private final Weight weight;
    private final ChebyshevSeries series;
    private final ErrorMap errors;

    /** gap/p times the derivative of the series in e² at fixed p, where that is interpolated by itself. */
    private final @Nullable ChebyshevSeries slopeInE2;

    private Interpolant(Weight weight, ChebyshevSeries series, ErrorMap errors, @Nullable ChebyshevSeries slopeInE2) {
        this.weight = weight;
        this.series = series;
        this.errors = errors;
        this.slopeInE2 = slopeInE2;
    }

    /** The points of a lattice, in its order. */
    public record Nodes(Chart chart, List<Location> locations) {
        private Tensor scaled(Weight weight, IntToDoubleFunction values) {
            double[] data = new double[locations.size()];
            for (int i = 0; i < data.length; i++) {
                double factor = weight.at(locations.get(i).elements()).value();
                data[i] = factor == 0 ? 0 : values.applyAsDouble(i) / factor;
            }
            return new Tensor(chart.shape(), data);
        }
    }

    /** Interpolates values, given with their absolute errors by the index of the point. */
    public static Interpolant of(Nodes nodes, Weight weight, IntToDoubleFunction values, IntToDoubleFunction errors) {
        List<ChebyshevBasis> bases = nodes.chart().bases(weight.eccentric(), weight.inclined());
        Tensor scaled = nodes.scaled(weight, values);
        return new Interpolant(
                weight,
                ChebyshevSeries.through(scaled, bases),
                new ErrorMap(scaled, nodes.scaled(weight, errors), bases),
                null);
    }

    /**
     * As {@link #of}, for a quantity whose derivative in e² is needed down to e = 0. On a grid that follows the
     * separatrix the series is one in e, and dividing its slope by 2e would magnify its error without limit. The
     * quotient is then taken at the nodes with e &gt; 0, and interpolated.
     */
    public static Interpolant differentiable(
            Nodes nodes, Weight weight, IntToDoubleFunction values, IntToDoubleFunction errors) {
        Interpolant plain = of(nodes, weight, values, errors);
        Chart chart = nodes.chart();
        if (!chart.lattice().followsSeparatrix() || chart.lattice().e().min() > 0) {
            return plain;
        }
        List<ChebyshevBasis> bases = chart.bases(false, false);
        Tensor scaled = nodes.scaled(weight, values);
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
                weight,
                plain.series,
                plain.errors,
                ChebyshevSeries.through(scaled.with(slopes), chart.bases(true, false)));
    }

    public Dual at(Location at) {
        Dual smooth = series.at(at);
        if (slopeInE2 != null) {
            double slope = slopeInE2.at(at).value() * at.elements().p() / at.gap();
            smooth = new Dual(smooth.value(), 0, smooth.dp(), slope, smooth.dx());
        }
        return smooth.times(weight.at(at.elements()));
    }

    /** The estimated absolute error of the value. */
    public double error(Location at) {
        return errors.at(at) * Math.abs(weight.at(at.elements()).value());
    }

    /** The largest coefficient of each degree along an axis, relative to the largest of all. */
    public double[] spectrum(int axis) {
        return series.spectrum(axis);
    }

    /** The field at one coordinate in a, or to first order around it. */
    public Interpolant nearSpin(double alongA, boolean firstOrder) {
        return map(s -> s.nearSpin(alongA, firstOrder));
    }

    /** The field less its last term along each axis. How much a derived quantity changes measures its error. */
    public Interpolant truncated() {
        return map(ChebyshevSeries::truncated);
    }

    private Interpolant map(UnaryOperator<ChebyshevSeries> change) {
        return new Interpolant(
                weight, change.apply(series), errors, slopeInE2 == null ? null : change.apply(slopeInE2));
    }
}
