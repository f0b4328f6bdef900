package org.kerrgrid.evolver;

/**
 * The Fourier transform of a {@link Signal} at some frequencies, in strain per hertz. Each array holds the real part at
 * the i-th frequency at 2i, and the imaginary part at 2i + 1.
 */
public final class Spectrum {
    private final double[] plus;
    private final double[] cross;

    Spectrum(double[] plus, double[] cross) {
        this.plus = plus;
        this.cross = cross;
    }

    /** A copy of h̃₊, the transform of the signal's real part. */
    public double[] plus() {
        return plus.clone();
    }

    /** A copy of h̃×, the transform of minus its imaginary part. */
    public double[] cross() {
        return cross.clone();
    }
}
