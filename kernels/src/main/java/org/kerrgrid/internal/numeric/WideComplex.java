package org.kerrgrid.internal.numeric;

/** A complex number in double-doubles. */
public record WideComplex(DD re, DD im) {
    public static final WideComplex ZERO = new WideComplex(DD.ZERO, DD.ZERO);

    public WideComplex plus(WideComplex o) {
        return new WideComplex(re.add(o.re), im.add(o.im));
    }

    public WideComplex plus(double term) {
        return new WideComplex(re.add(term), im);
    }

    public WideComplex minus(WideComplex o) {
        return new WideComplex(re.sub(o.re), im.sub(o.im));
    }

    public WideComplex times(WideComplex o) {
        return new WideComplex(re.mul(o.re).sub(im.mul(o.im)), re.mul(o.im).add(im.mul(o.re)));
    }

    public WideComplex times(DD factor) {
        return new WideComplex(re.mul(factor), im.mul(factor));
    }

    /** This times i·factor. */
    public WideComplex timesI(DD factor) {
        return new WideComplex(im.mul(factor).neg(), re.mul(factor));
    }

    public WideComplex conjugate() {
        return new WideComplex(re, im.neg());
    }

    public WideComplex negate() {
        return new WideComplex(re.neg(), im.neg());
    }
}
