package org.kerrgrid.internal.angular;

import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;

/** A symmetric five-diagonal matrix in every lane. SpectrumRow i of {@code near} and {@code far} couples i to i+1 and i+2. */
record FiveDiagonal(Real diagonal, Real near, Real far) {

    /** LDLᵀ: the rows of 1/D and of the two subdiagonals of L. */
    static final class Factors {
        private final Real[] inverse;
        private final Real[] near;
        private final Real[] far;

        private Factors(int size) {
            inverse = new Real[size];
            near = new Real[size];
            far = new Real[size];
        }

        /** Replaces the right-hand side by the solution. */
        void solve(Real block) {
            int size = inverse.length;
            Real[] x = new Real[size];
            for (int i = 0; i < size; i++) {
                x[i] = block.row(i);
                for (int back = 1; back <= Math.min(2, i); back++) {
                    x[i].set(x[i], -1, (back == 1 ? near : far)[i - back], x[i - back]);
                }
            }
            for (int i = size - 1; i >= 0; i--) {
                x[i].set(block.space().zero(), 1, x[i], inverse[i]);
                for (int ahead = 1; ahead <= Math.min(2, size - 1 - i); ahead++) {
                    x[i].set(x[i], -1, (ahead == 1 ? near : far)[i], x[i + ahead]);
                }
            }
        }
    }

    /** (matrix − shift)·b. */
    Real times(Real b, Real shift) {
        Real product = diagonal.minus(shift).times(b);
        for (int band = 1; band <= 2; band++) {
            int count = b.rows() - band;
            Real entries = (band == 1 ? near : far).rows(0, count);
            product.rows(0, count).addProduct(entries, b.rows(band, count));
            product.rows(band, count).addProduct(entries, b.rows(0, count));
        }
        return product;
    }

    /** Factors the values of matrix − shift without one row and column, whose unknown then comes out as zero. */
    Factors factor(Real shift, int omitted) {
        Workspace space = shift.space();
        int size = diagonal.rows();
        Real shifted = diagonal.frozen().minus(shift);
        Factors f = new Factors(size);
        Real carried = space.zero();
        for (int i = 0; i < size; i++) {
            Real pivot = shifted.row(i);
            Real coupling = near.frozen().row(i);
            if (i > 0) {
                pivot.set(pivot, -1, f.near[i - 1], carried);
                coupling = coupling.minusProduct(f.far[i - 1], carried);
            }
            if (i > 1) {
                pivot.set(pivot, -1, f.far[i - 2], far.frozen().row(i - 2));
            }
            f.inverse[i] = i == omitted ? space.zero() : pivot.reciprocal();
            f.near[i] = coupling.times(f.inverse[i]);
            f.far[i] = far.frozen().row(i).times(f.inverse[i]);
            carried = coupling;
        }
        return f;
    }
}
