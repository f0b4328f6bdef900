package org.kerrgrid.internal.radial;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.PowerSeries;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;

/**
 * The {@link Boundaries} of one (l, m) over a range of frequencies of one sign, as Chebyshev series in an x that is linear in
 * ln |ω|. The ratio y′/y has poles close to the real axis, but y and y′ have none. So for each solution the series are those of
 * y e^{−g} and y′ e^{−g}, where g is the line in x that takes the growth and the turning out of y.
 */
final class BoundaryPanel {
    /** The rows of one solution in the matrix: the real and imaginary parts of y e^{−g}, of y′ e^{−g} and of g. */
    private static final int ROWS = 6;

    /** For each count of nodes, T_j at each of them. */
    private static final Map<Integer, double[][]> COSINES = new ConcurrentHashMap<>();

    /** The frequencies at x = −1 and 1. */
    final double low;

    final double high;
    private final double middle;
    private final double half;

    /** A column for each T_j; null until the series have been found. */
    private @Nullable Matrix coefficients;

    BoundaryPanel(double low, double high) {
        this.low = low;
        this.high = high;
        middle = FastMath.log(low * high) / 2;
        half = FastMath.log(high / low) / 2;
    }

    private static double[][] cosines(int nodes) {
        return COSINES.computeIfAbsent(nodes, count -> {
            double[][] table = new double[count][count];
            for (int j = 0; j < count; j++) {
                for (int i = 0; i < count; i++) {
                    table[j][i] = FastMath.cos(Math.PI * j * (count - i - 0.5) / count);
                }
            }
            return table;
        });
    }

    boolean fitted() {
        return coefficients != null;
    }

    double omega(double x) {
        return Math.copySign(FastMath.exp(middle + half * x), low);
    }

    /** The frequency of one of so many nodes, which rises with the index. */
    double node(int index, int nodes) {
        return omega(cosines(nodes)[1][index]);
    }

    /**
     * Finds the series from the solutions at the nodes, which are in the lanes from the first on. They are kept, and the
     * result is true, if their last terms are below a share of the solutions.
     */
    boolean fit(Boundaries solved, int first, int nodes, double cutOff) {
        double[][] rows = new double[2 * ROWS][nodes];
        if (fit(solved.inner, first, rows, 0) <= cutOff && fit(solved.outer, first, rows, ROWS) <= cutOff) {
            coefficients = Matrix.of(rows);
        }
        return fitted();
    }

    /** Fills the rows of one solution, and returns the size of the last terms over the least size of the solution. */
    private static double fit(Transport.Carried solution, int first, double[][] rows, int at) {
        int nodes = rows[at].length;
        double[][] cosines = cosines(nodes);
        double[][] logarithm = new double[2][nodes];
        for (int i = 0; i < nodes; i++) {
            logarithm[0][i] = solution.value().logarithm(first + i);
            double turn = solution.value().argument(first + i);
            logarithm[1][i] =
                    i == 0 ? turn : turn - 2 * Math.PI * Math.rint((turn - logarithm[1][i - 1]) / (2 * Math.PI));
        }
        double[] growth = rows[at + 4];
        double[] turning = rows[at + 5];
        transform(logarithm[0], cosines, growth, 2);
        transform(logarithm[1], cosines, turning, 2);

        double[][] values = new double[4][nodes];
        double[] sizes = new double[2];
        for (int i = 0; i < nodes; i++) {
            double size = FastMath.exp(logarithm[0][i] - growth[0] - growth[1] * cosines[1][i]);
            SinCos turn = FastMath.sinCos(logarithm[1][i] - turning[0] - turning[1] * cosines[1][i]);
            double re = solution.logDerivative().re().get(0, first + i);
            double im = solution.logDerivative().im().get(0, first + i);
            values[0][i] = size * turn.cos();
            values[1][i] = size * turn.sin();
            values[2][i] = values[0][i] * re - values[1][i] * im;
            values[3][i] = values[0][i] * im + values[1][i] * re;
            sizes[0] += size;
            sizes[1] += size * Math.sqrt(re * re + im * im);
        }
        for (int part = 0; part < values.length; part++) {
            transform(values[part], cosines, rows[at + part], nodes);
        }
        // y′ is weighed by a length over which y changes.
        double length = sizes[0] / sizes[1];
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < nodes; i++) {
            least = Math.min(least, size(values, 0, i, length));
        }
        return (size(rows, at, nodes - 2, length) + size(rows, at, nodes - 1, length)) / least;
    }

    private static double size(double[][] parts, int at, int column, double length) {
        return Math.abs(parts[at][column])
                + Math.abs(parts[at + 1][column])
                + length * (Math.abs(parts[at + 2][column]) + Math.abs(parts[at + 3][column]));
    }

    /** The first coefficients of the Chebyshev series through some values. */
    private static void transform(double[] values, double[][] cosines, double[] coefficients, int count) {
        for (int j = 0; j < count; j++) {
            double[] weights = cosines[j];
            double sum = 0;
            for (int i = 0; i < values.length; i++) {
                sum += weights[i] * values[i];
            }
            coefficients[j] = sum * (j == 0 ? 1 : 2) / values.length;
        }
    }

    /** The boundaries of a batch, given the fitted panel of each lane. */
    static Boundaries evaluate(BoundaryPanel[] panels, int nodes, Real omega, boolean normalised) {
        Workspace space = omega.space();
        double[] positions = new double[panels.length];
        double[] rates = new double[panels.length];
        for (int lane = 0; lane < panels.length; lane++) {
            double frequency = omega.get(0, lane);
            positions[lane] = (FastMath.log(Math.abs(frequency)) - panels[lane].middle) / panels[lane].half;
            rates[lane] = 1 / (frequency * panels[lane].half);
        }
        Real sums = space.real(2 * ROWS).set(space.zero());
        int mark = space.mark();
        Real basis = basis(
                space.row(positions), nodes, omega.varies() ? omega.slopes().times(space.row(rates)) : null);
        for (int from = 0, to = 0; from < panels.length; from = to) {
            BoundaryPanel panel = panels[from];
            while (to < panels.length && panels[to] == panel) {
                to++;
            }
            double[] mask = new double[panels.length];
            Arrays.fill(mask, from, to, 1);
            space.focus(from, to);
            sums.addProduct(Objects.requireNonNull(panel.coefficients).times(basis), space.row(mask));
        }
        space.focus(0, panels.length);
        space.release(mark);
        return new Boundaries(
                carried(sums.rows(0, ROWS), normalised), carried(sums.rows(ROWS, ROWS), normalised), normalised);
    }

    /** The T_j(x). Their slopes are j U_{j−1}(x) times that of x, and U_{j−1} obeys their recurrence as the imaginary part. */
    private static Real basis(Real x, int count, @Nullable Real slope) {
        Workspace space = x.space();
        Cplx series = new Cplx(space.constants(count), space.constants(count));
        series.row(0).set(Cplx.of(space.one()));
        series.row(1).set(new Cplx(x, space.one()));
        PowerSeries.continueWith(series, Cplx.of(x.plus(x)), Cplx.of(space.one().negate()));
        return slope == null
                ? series.re()
                : series.re()
                        .withSlopes(
                                series.im().scaled(Matrix.column(count, DD::of)).times(slope));
    }

    private static Transport.Carried carried(Real rows, boolean normalised) {
        Cplx parts = new Cplx(rows.rows(0, 3, 2), rows.rows(1, 3, 2));
        RunningProduct value = new RunningProduct(rows.space(), normalised);
        value.multiplyByExp(parts.row(2).frozen());
        value.multiply(parts.row(0));
        return new Transport.Carried(parts.row(1).times(parts.row(0).reciprocal()), value);
    }
}
