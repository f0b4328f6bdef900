package org.kerrgrid.internal.angular;

import org.kerrgrid.KernelException;
import org.kerrgrid.internal.angular.SpheroidalMatrix.Eigenpair;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.Memo;
import org.kerrgrid.internal.numeric.Precision;

/**
 * The spheroidal harmonics of one (l, m), for a batch of c = aω at a time. A table in doubles picks the branch and a
 * first eigenvalue; Newton's method on all lanes at once then reaches the batch's precision.
 */
public final class Spheroidals {
    /** The largest range of c in a batch: over it, one component of the eigenvector stays large. */
    public static final double MAX_SPAN = 2;

    private static final double TABLE_STEP = 0.5;
    private static final int MAX_ITERATIONS = 40;

    /** From this iteration on, the first eigenvalue was evidently poor, and the matrix is factored anew. */
    private static final int REFACTOR_FROM = 3;

    /** At large c, eigenvalues pair up and rounding stalls the iteration; below this size that is accepted. */
    private static final double STALLED = 1e5;

    /** The table is the same for every orbit. This many entries take about 10 MB. */
    private static final Memo<Long, Eigenpair> TABLE = new Memo<>(10_000, pair -> 1);

    private final int l;
    private final int m;
    private final Precision precision;

    /**
     * S = Σ b_j ₋₂Y_jm with Σ b_j² = 1 and b_l ≥ 0.
     *
     * @param couplings a row for each j from {@code firstDegree}
     */
    public record SpheroidalBatch(Real c, Real lambda, Real couplings, int firstDegree) {
        public int lastDegree() {
            return firstDegree + couplings.rows() - 1;
        }
    }

    public Spheroidals(int l, int m, Precision precision) {
        this.l = l;
        this.m = m;
        this.precision = precision;
    }

    private Eigenpair node(int index) {
        int reach = SpheroidalMatrix.reach(index * TABLE_STEP, precision.efolds());
        return TABLE.get(
                Memo.key(l * (l + 1) + m, index, reach),
                key -> SphericalBasis.of(m, l + reach).matrix.eigenpair(l, index * TABLE_STEP, reach));
    }

    /** Solves at a c that rises from lane to lane. */
    public SpheroidalBatch solve(Real c) {
        Workspace space = c.space();
        int from = (int) Math.floor(c.get(0, 0) / TABLE_STEP);
        Eigenpair[] nodes = new Eigenpair[(int) Math.floor(c.get(0, space.lanes() - 1) / TABLE_STEP) + 2 - from];
        int low = l;
        int high = l + 1;
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = node(from + i);
            for (int j = nodes[i].firstDegree(); j < nodes[i].firstDegree() + nodes[i].vector().length; j++) {
                if (Math.abs(nodes[i].component(j)) > precision.cutOff() / 16) {
                    low = Math.min(low, j);
                    high = Math.max(high, j);
                }
            }
        }
        high = Math.max(high, low + 2);
        Real guess = space.row(lane -> interpolate(nodes, c.get(0, lane) / TABLE_STEP - from));
        Real powers = space.stack(space.one(), c, c.times(c));
        SpheroidalMatrix matrix = SphericalBasis.of(m, high).matrix;
        Real[] bands = new Real[3];
        for (int band = 0; band < 3; band++) {
            bands[band] =
                    matrix.bands[band].rows(low - matrix.first, high - low + 1).times(powers);
        }
        Real b = space.real(high - low + 1).set(space.zero());
        Real eigenvalue =
                refine(new FiveDiagonal(bands[0], bands[1], bands[2]), b, anchor(nodes, low, high) - low, guess);
        Real own = b.row(l - low);
        Real norm = b.dot(b).sqrt().times(space.row(lane -> own.get(0, lane) < 0 ? -1 : 1));
        Real lambda = eigenvalue.plusProduct(c, c.plus(-2.0 * m));
        return new SpheroidalBatch(c, lambda, b.times(norm.reciprocal()), low);
    }

    /** The cubic Hermite interpolant of the eigenvalue, at a position counted in table steps. */
    private static double interpolate(Eigenpair[] nodes, double position) {
        int i = Math.max(0, Math.min((int) position, nodes.length - 2));
        double t = position - i;
        double rise = nodes[i + 1].value() - nodes[i].value();
        double bend = (1 - t) * (nodes[i].slope() * TABLE_STEP - rise) - t * (nodes[i + 1].slope() * TABLE_STEP - rise);
        return nodes[i].value() + t * (rise + (1 - t) * bend);
    }

    /** The degree whose coupling stays furthest from zero across the batch. */
    private static int anchor(Eigenpair[] nodes, int low, int high) {
        int best = low;
        double bestSize = -1;
        for (int j = low; j <= high; j++) {
            double size = Double.POSITIVE_INFINITY;
            for (Eigenpair node : nodes) {
                size = Math.min(size, Math.abs(node.component(j)));
            }
            if (size > bestSize) {
                best = j;
                bestSize = size;
            }
        }
        return best;
    }

    /** Turns b into the eigenvector whose anchor component is 1, and returns the eigenvalue. */
    private Real refine(FiveDiagonal matrix, Real b, int anchor, Real guess) {
        Workspace space = b.space();
        b.row(anchor).set(space.one());
        Real eigenvalue = space.real(1).set(guess);
        FiveDiagonal.Factors factors = matrix.factor(guess, anchor);
        double before = 1;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            if (iteration >= REFACTOR_FROM && before > Math.sqrt(precision.cutOff())) {
                factors = matrix.factor(eigenvalue.frozen(), anchor);
            }
            int mark = space.mark();
            Real residual = matrix.times(b, eigenvalue);
            if (iteration > 0) {
                Real change = residual.dot(b).times(b.dot(b).reciprocal());
                eigenvalue.addProduct(change, space.one());
                residual.set(residual, -1, change, b);
            }
            Real correction = factors.solve(residual);
            b.set(b, -1, correction, space.one());
            double size = largest(correction);
            space.release(mark);
            // The slopes start one iteration behind the values, so they are judged one iteration later.
            boolean judged = iteration > (b.varies() ? 1 : 0);
            boolean stalled = size > before / 2 && size < STALLED * precision.epsilon();
            if (judged && (size * Math.min(1, 4 * size / before) < precision.cutOff() || size == 0 || stalled)) {
                return eigenvalue.plusProduct(
                        matrix.times(b, eigenvalue).dot(b), b.dot(b).reciprocal());
            }
            before = size;
        }
        throw new KernelException("the spheroidal harmonic l = " + l + ", m = " + m + " did not converge");
    }

    /** The largest Euclidean norm, over the lanes, of the values and slopes in a block. */
    private static double largest(Real block) {
        Real squares = block.frozen().dot(block.frozen());
        if (block.varies()) {
            squares.addProduct(block.slopes(), block.slopes());
        }
        double largest = 0;
        for (int lane = 0; lane < block.space().lanes(); lane++) {
            largest = Math.max(largest, squares.get(0, lane));
        }
        return Math.sqrt(largest);
    }
}
