package org.kerrgrid.internal.angular;

import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.PowerSeries;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;

/** A symmetric five-diagonal matrix in every lane. Row i of {@code near} and {@code far} couples i to i+1 and i+2. */
record FiveDiagonal(Real diagonal, Real near, Real far) {

    /**
     * LDLᵀ: the rows of 1/D, and of minus the two subdiagonals of L. Those have two more rows of zeros before the first.
     */
    record Factors(Real inverse, Real near, Real far) {

        /** The solution for a right-hand side. Values and slopes are substituted at once, as the parts of a complex block. */
        Real solve(Real block) {
            int size = inverse.rows();
            Cplx forward = padded(size);
            PowerSeries.continueWith(
                    forward,
                    new Cplx(block.frozen(), block.slopes()),
                    Cplx.of(near.rows(1, size)),
                    Cplx.of(far.rows(0, size)));
            Cplx backward = padded(size);
            PowerSeries.continueWith(
                    backward,
                    forward.rows(2, size).times(inverse).rows(size - 1, size, -1),
                    Cplx.of(near.rows(size + 1, size, -1)),
                    Cplx.of(far.rows(size + 1, size, -1)));
            Cplx solution = backward.rows(size + 1, size, -1);
            return block.varies() ? solution.re().withSlopes(solution.im()) : solution.re();
        }

        private Cplx padded(int size) {
            Workspace space = inverse.space();
            Cplx block = new Cplx(space.constants(size + 2), space.constants(size + 2));
            block.rows(0, 2).set(Cplx.of(space.zero()));
            return block;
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
        Factors f = new Factors(space.constants(size), space.constants(size + 2), space.constants(size + 2));
        f.near.rows(0, 2).set(space.zero());
        f.far.rows(0, 2).set(space.zero());
        Real carried = space.zero();
        Real outer = far.frozen();
        for (int i = 0; i < size; i++) {
            Real pivot = shifted.row(i).addProduct(f.near.row(i + 1), carried);
            if (i > 1) {
                pivot.addProduct(f.far.row(i), outer.row(i - 2));
            }
            carried = near.frozen().row(i).plusProduct(f.far.row(i + 1), carried);
            Real inverse = f.inverse.row(i).set(i == omitted ? space.zero() : pivot.reciprocal());
            f.near.row(i + 2).set(space.zero(), -1, carried, inverse);
            f.far.row(i + 2).set(space.zero(), -1, outer.row(i), inverse);
        }
        return f;
    }
}
