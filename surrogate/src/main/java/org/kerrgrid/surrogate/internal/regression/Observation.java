package org.kerrgrid.surrogate.internal.regression;

/** The values of some similar functions at one point, all with the same error. The arrays are not copied. */
public final class Observation {
    public final double[] coordinates;
    public final double[] values;
    public final double noise;

    /**
     * An observation that has been made or, with no values, one that is planned.
     *
     * @param coordinates each from about −1 to 1
     * @param noise σ, which is positive
     */
    public Observation(double[] coordinates, double noise, double... values) {
        this.coordinates = coordinates;
        this.noise = noise;
        this.values = values;
    }
}
