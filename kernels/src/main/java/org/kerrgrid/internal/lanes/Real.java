package org.kerrgrid.internal.lanes;

import org.jspecify.annotations.Nullable;
import org.kerrgrid.internal.numeric.DD;

/**
 * A block of real numbers, with their slopes if they depend on ω. Methods named {@code set…} and {@code add…} write to
 * this block, which must not overlap their arguments; the others return a new block or a view.
 */
public final class Real {
    final Workspace space;
    final int rows;

    /** The offset of the first row, and the distance between rows, which is 0 for a single row. */
    final int at;

    final int step;
    private final @Nullable Real slope;

    Real(Workspace space, int rows, int at, int step, @Nullable Real slope) {
        this.space = space;
        this.rows = rows;
        this.at = at;
        this.step = rows == 1 ? 0 : step;
        this.slope = slope;
    }

    public Workspace space() {
        return space;
    }

    public int rows() {
        return rows;
    }

    /** Whether this block carries slopes. */
    public boolean varies() {
        return slope != null;
    }

    int offset(int row) {
        return at + row * step;
    }

    Real fresh(int count, boolean varies) {
        Arithmetic math = space.arithmetic;
        return new Real(space, count, math.reserve(count), math.stride, varies ? fresh(count, false) : null);
    }

    /** A view of these values with other slopes. */
    public Real withSlopes(@Nullable Real slopes) {
        return new Real(space, rows, at, step, slopes);
    }

    public Real row(int index) {
        return rows(index, 1, 1);
    }

    public Real rows(int first, int count) {
        return rows(first, count, 1);
    }

    /** A view of {@code count} rows, {@code stride} apart. */
    public Real rows(int first, int count, int stride) {
        return new Real(
                space, count, offset(first), step * stride, slope == null ? null : slope.view(first, count, stride));
    }

    private Real view(int first, int count, int stride) {
        return new Real(space, count, offset(first), step * stride, null);
    }

    /** A view of the values without their slopes. */
    public Real frozen() {
        return slope == null ? this : withSlopes(null);
    }

    /** A view of the slopes as values. */
    public Real slopes() {
        return slope == null ? space.zero() : slope;
    }

    /** The value rounded to a double. */
    public double get(int row, int lane) {
        return space.arithmetic.hi[offset(row) + lane];
    }

    /** The sum of one row over the lanes in focus, in their order. */
    public DD sumOfLanes(int row) {
        Arithmetic math = space.arithmetic;
        double high = 0;
        double low = 0;
        for (int i = offset(row) + math.from, end = offset(row) + math.to; i < end; i++) {
            double sum = high + math.hi[i];
            double part = sum - high;
            low += (high - (sum - part)) + (math.hi[i] - part) + (math.wide() ? math.lo[i] : 0);
            high = sum;
        }
        return DD.of(high).add(low);
    }

    public DD exact(int lane) {
        return space.arithmetic.get(at + lane);
    }

    /** Adds |value| + |slope| of some rows to the entry of each lane. */
    void addSizesTo(double[] sizes, int first, int count) {
        space.arithmetic.addSizes(sizes, this, first, count);
        if (slope != null) {
            space.arithmetic.addSizes(sizes, slope, first, count);
        }
    }

    public Real set(Real o) {
        space.arithmetic.copy(this, o, rows);
        if (slope != null) {
            space.arithmetic.copy(slope, o.slopes(), rows);
        }
        return this;
    }

    /** Sets this to c + sign·a·b; c may be this block. A block of one row sums over the rows of a and b. */
    public Real set(Real c, int sign, Real a, Real b) {
        Arithmetic math = space.arithmetic;
        int count = Math.max(rows, Math.max(a.rows, b.rows));
        math.multiplyAdd(this, c, sign, a, b, count);
        if (slope != null) {
            Real sum = c.slopes();
            if (a.varies()) {
                math.multiplyAdd(slope, sum, sign, a.slopes(), b, count);
                sum = slope;
            }
            if (b.varies()) {
                math.multiplyAdd(slope, sum, sign, a, b.slopes(), count);
            } else if (!a.varies()) {
                math.copy(slope, sum, rows);
            }
        }
        return this;
    }

    /** Sets this to c + matrix·a. */
    Real assign(Matrix matrix, Real a, Real c) {
        space.arithmetic.matrixAdd(this, c, matrix, a);
        if (slope != null) {
            space.arithmetic.matrixAdd(slope, c.slopes(), matrix, a.slopes());
        }
        return this;
    }

    public Real setProduct(Real a, Real b) {
        return set(space.zero(), 1, a, b);
    }

    public Real setProduct(Matrix matrix, Real a) {
        return assign(matrix, a, space.zero());
    }

    public Real addProduct(Real a, Real b) {
        return set(this, 1, a, b);
    }

    public Real addProduct(Matrix matrix, Real a) {
        return assign(matrix, a, this);
    }

    private Real combined(int sign, Real a, Real b) {
        int count = Math.max(rows, Math.max(a.rows, b.rows));
        return fresh(count, varies() || a.varies() || b.varies()).set(this, sign, a, b);
    }

    public Real plusProduct(Real a, Real b) {
        return combined(1, a, b);
    }

    public Real times(Real o) {
        return space.zero().combined(1, this, o);
    }

    public Real plus(Real o) {
        return combined(1, o, space.one());
    }

    public Real minus(Real o) {
        return combined(-1, o, space.one());
    }

    public Real negate() {
        return space.zero().minus(this);
    }

    /** This plus a, each row of a times its entry of a column. */
    public Real plusScaled(Matrix column, Real a) {
        Real result = fresh(Math.max(Math.max(rows, column.rows), a.rows), varies() || a.varies());
        space.arithmetic.scaleAdd(result, this, column, a, result.rows);
        if (result.varies()) {
            space.arithmetic.scaleAdd(result.slopes(), slopes(), column, a.slopes(), result.rows);
        }
        return result;
    }

    public Real plusScaled(DD factor, Real a) {
        return plusScaled(Matrix.scalar(factor), a);
    }

    /** Each row times its entry of a column. */
    public Real scaled(Matrix column) {
        return space.zero().plusScaled(column, this);
    }

    public Real times(DD factor) {
        return scaled(Matrix.scalar(factor));
    }

    public Real times(double factor) {
        return times(DD.of(factor));
    }

    public Real plus(DD term) {
        return plusScaled(term, space.one());
    }

    public Real plus(double term) {
        return plus(DD.of(term));
    }

    /** The sum over rows of the products. */
    public Real dot(Real o) {
        return fresh(1, varies() || o.varies()).set(space.zero()).addProduct(this, o);
    }

    public Real reciprocal() {
        Real result = fresh(rows, varies());
        space.arithmetic.reciprocal(result, this, rows);
        if (varies()) {
            result.slopes().set(space.zero(), -1, result.frozen().times(slopes()), result.frozen());
        }
        return result;
    }

    /** The square root of a single row. */
    public Real sqrt() {
        Real root = space.arithmetic.wide()
                ? space.exactRow(lane -> exact(lane).sqrt())
                : space.row(lane -> Math.sqrt(get(0, lane)));
        return varies() ? root.withSlopes(slopes().times(root.times(2).reciprocal())) : root;
    }

    /** exp(i·this). */
    public Cplx expI() {
        Real cos = fresh(rows, varies());
        Real sin = fresh(rows, varies());
        space.arithmetic.sinCos(new Cplx(cos, sin), this, rows);
        if (varies()) {
            cos.slopes().set(space.zero(), -1, sin.frozen(), slopes());
            sin.slopes().set(space.zero(), 1, cos.frozen(), slopes());
        }
        return new Cplx(cos, sin);
    }
}
