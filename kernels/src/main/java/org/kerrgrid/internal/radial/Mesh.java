package org.kerrgrid.internal.radial;

import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.NodeLoops;
import org.kerrgrid.internal.numeric.DD;

/**
 * The centres of the Taylor series that cover an orbit's range of heights, evenly spaced in height^power. A
 * {@link RadialRange} makes each mesh once.
 */
public final class Mesh {
    /** Tells the meshes of one range apart. */
    private final int id;

    final double[] centres;
    /** Turns the coefficients of the equation into its form about each centre. */
    final Matrix shifts;
    /** For each segment, the step across it in the units of its lower centre, and back in those of its upper one. */
    final Matrix outward;

    final Matrix inward;

    /**
     * The nodes nearest to one centre, from the first up to the end.
     *
     * @param weights turns the series into y, y′ and y″, in three rows for each node
     */
    public record Patch(int centre, int first, int end, Matrix weights) {}

    /** A mesh with one centre more than segments; a circular orbit has no segment. */
    Mesh(RadialRange range, int id, double power, int segments) {
        this.id = id;
        centres = new double[segments + 1];
        for (int i = 1; i < segments; i++) {
            double share = (double) i / segments;
            centres[i] = StrictMath.pow(
                    (1 - share) * StrictMath.pow(range.low, power) + share * StrictMath.pow(range.high, power),
                    1 / power);
        }
        centres[0] = range.low;
        centres[segments] = range.high;
        shifts = RadialEquation.shifts(range.hole.gap(), centres);
        outward = Matrix.column(segments, i -> step(centres[i], centres[i + 1]));
        inward = Matrix.column(segments, i -> step(centres[i + 1], centres[i]));
    }

    private static DD step(double from, double to) {
        return DD.of(to).add(-from).mul(1 / unit(from));
    }

    public int id() {
        return id;
    }

    /** The unit of length of the series about a centre. */
    static double unit(double centre) {
        return Reach.powerOfTwo(centre / 4);
    }

    /** The series of y′ about each centre, from those of y. */
    public List<Cplx> derivatives(List<Cplx> series) {
        List<Cplx> derivatives = new ArrayList<>();
        for (int i = 0; i < centres.length; i++) {
            int terms = series.get(i).re().rows() - 1;
            double inverse = 1 / unit(centres[i]);
            derivatives.add(series.get(i).rows(1, terms).scaled(Matrix.column(terms, t -> DD.of((t + 1) * inverse))));
        }
        return derivatives;
    }

    /**
     * Assigns rising heights to centres, for series of this many terms.
     *
     * @param nearby the heights that decide the centres; a neighbouring orbit uses the same series as its own orbit
     */
    public List<Patch> patches(DD[] heights, DD[] nearby, int terms) {
        List<Patch> patches = new ArrayList<>();
        for (int i = 0, first = 0; i < centres.length; i++) {
            double centre = centres[i];
            int end = first;
            while (end < heights.length && nearby[end].hi() <= border(i)) {
                end++;
            }
            if (end > first) {
                patches.add(new Patch(i, first, end, weights(heights, first, end, centre, terms)));
            }
            first = end;
        }
        return patches;
    }

    /** The same for {@link NodeLoops}, which need no weights. */
    public NodeLoops.Places places(DD[] heights, DD[] nearby) {
        int[] series = new int[heights.length];
        double[] x = new double[heights.length];
        double[] rates = new double[heights.length];
        for (int j = 0, i = 0; j < heights.length; j++) {
            while (nearby[j].hi() > border(i)) {
                i++;
            }
            series[j] = i;
            rates[j] = 1 / unit(centres[i]);
            x[j] = (heights[j].hi() - centres[i] + heights[j].lo()) * rates[j];
        }
        return new NodeLoops.Places(series, x, rates);
    }

    /** The greatest height that belongs to a centre. */
    private double border(int i) {
        return i + 1 == centres.length ? Double.POSITIVE_INFINITY : (centres[i] + centres[i + 1]) / 2;
    }

    private static Matrix weights(DD[] heights, int first, int end, double centre, int terms) {
        double inverse = 1 / unit(centre);
        DD[][] powers = new DD[end - first][terms];
        for (int j = first; j < end; j++) {
            DD x = heights[j].add(-centre).mul(inverse);
            DD power = DD.ONE;
            for (int t = 0; t < terms; t++, power = power.mul(x)) {
                // Powers that would underflow are dropped, since subnormal numbers are slow.
                powers[j - first][t] = Math.abs(power.hi()) < 1e-100 ? DD.ZERO : power;
            }
        }
        return Matrix.of(3 * (end - first), terms, (row, t) -> {
            int order = row % 3;
            double factor = order == 0 ? 1 : order == 1 ? t * inverse : t * (t - 1) * inverse * inverse;
            return t < order ? DD.ZERO : powers[row / 3][t - order].mul(factor);
        });
    }
}
