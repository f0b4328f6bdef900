package org.kerrgrid.internal.lanes;

import org.hipparchus.complex.Complex;
import org.kerrgrid.internal.numeric.DD;

/** A block of complex numbers, with the conventions of {@link Real}. */
public record Cplx(Real re, Real im) {
    public static Cplx of(Real re) {
        return new Cplx(re, re.space.zero());
    }

    public static Cplx imaginary(Real im) {
        return new Cplx(im.space.zero(), im);
    }

    public Workspace space() {
        return re.space;
    }

    int rows() {
        return Math.max(re.rows, im.rows);
    }

    boolean varies() {
        return re.varies() || im.varies();
    }

    Cplx fresh(int count, boolean varies) {
        return new Cplx(re.fresh(count, varies), re.fresh(count, varies));
    }

    public Cplx row(int index) {
        return new Cplx(re.row(index), im.row(index));
    }

    public Cplx rows(int first, int count) {
        return rows(first, count, 1);
    }

    public Cplx rows(int first, int count, int stride) {
        return new Cplx(re.rows(first, count, stride), im.rows(first, count, stride));
    }

    public Cplx frozen() {
        return varies() ? new Cplx(re.frozen(), im.frozen()) : this;
    }

    public Cplx slopes() {
        return new Cplx(re.slopes(), im.slopes());
    }

    /** The value in the first row, rounded to doubles. */
    public Complex get(int lane) {
        return new Complex(re.get(0, lane), im.get(0, lane));
    }

    /** For each lane, the sum of the absolute values of all parts and slopes in some rows. */
    public double[] sizes(int first, int count) {
        double[] sizes = new double[space().lanes()];
        re.addSizesTo(sizes, first, count);
        im.addSizesTo(sizes, first, count);
        return sizes;
    }

    public Cplx set(Cplx o) {
        re.set(o.re);
        im.set(o.im);
        return this;
    }

    /** Sets this to c + a·b; c may be this block. A block of one row sums over the rows of a and b. */
    public Cplx set(Cplx c, Cplx a, Cplx b) {
        Arithmetic math = space().arithmetic;
        int count = Math.max(rows(), Math.max(a.rows(), b.rows()));
        math.multiplyAdd(this, c, a, b, count);
        if (varies()) {
            Cplx sum = c.slopes();
            if (a.varies() || !b.varies()) {
                math.multiplyAdd(slopes(), sum, a.slopes(), b, count);
                sum = slopes();
            }
            if (b.varies()) {
                math.multiplyAdd(slopes(), sum, a, b.slopes(), count);
            }
        }
        return this;
    }

    /** Sets this to c + matrix·a. Either both parts of this block carry slopes, or neither does. */
    private Cplx assign(Matrix matrix, Cplx a, Cplx c) {
        Arithmetic math = space().arithmetic;
        math.matrixAdd(this, c, matrix, a);
        if (varies()) {
            math.matrixAdd(slopes(), c.slopes(), matrix, a.slopes());
        }
        return this;
    }

    public Cplx setProduct(Cplx a, Cplx b) {
        return set(space().complexZero, a, b);
    }

    public Cplx setProduct(Matrix matrix, Cplx a) {
        return assign(matrix, a, space().complexZero);
    }

    public Cplx addProduct(Cplx a, Cplx b) {
        return set(this, a, b);
    }

    public Cplx addProduct(Matrix matrix, Cplx a) {
        return assign(matrix, a, this);
    }

    public Cplx addProduct(Cplx a, Real b) {
        re.addProduct(a.re, b);
        im.addProduct(a.im, b);
        return this;
    }

    public Cplx plusProduct(Cplx a, Cplx b) {
        int count = Math.max(rows(), Math.max(a.rows(), b.rows()));
        boolean varies = varies() || a.varies() || b.varies();
        return fresh(count, varies).set(this, a, b);
    }

    public Cplx times(Cplx o) {
        return space().complexZero.plusProduct(this, o);
    }

    public Cplx times(Real o) {
        return new Cplx(re.times(o), im.times(o));
    }

    public Cplx times(DD factor) {
        return new Cplx(re.times(factor), im.times(factor));
    }

    public Cplx scaled(Matrix column) {
        return new Cplx(re.scaled(column), im.scaled(column));
    }

    public Cplx plus(Cplx o) {
        return new Cplx(re.plus(o.re), im.plus(o.im));
    }

    public Cplx plus(DD term) {
        return new Cplx(re.plus(term), im);
    }

    /** This times i. */
    public Cplx timesI() {
        return new Cplx(im.negate(), re);
    }

    public Cplx minus(Cplx o) {
        return new Cplx(re.minus(o.re), im.minus(o.im));
    }

    /** The squares of the absolute values, without slopes. */
    public Real squaredSize() {
        Cplx value = frozen();
        return re.fresh(rows(), false).setProduct(value.re, value.re).addProduct(value.im, value.im);
    }

    public Cplx reciprocal() {
        Real scale = squaredSize().reciprocal();
        Cplx inverse = fresh(rows(), varies());
        Arithmetic math = space().arithmetic;
        math.multiplyAdd(inverse.re, space().zero(), 1, re, scale, rows());
        math.multiplyAdd(inverse.im, space().zero(), -1, im, scale, rows());
        if (varies()) {
            Cplx value = inverse.frozen();
            inverse.slopes().setProduct(slopes().times(value), value.times(DD.of(-1)));
        }
        return inverse;
    }
}
