package org.kerrgrid.evolver.internal.detector;

/** A combination of the three Michelson variables of time-delay interferometry. */
public enum Channel {
    X(1, 0, 0),
    Y(0, 1, 0),
    Z(0, 0, 1),
    A(-1, 0, 1),
    E(1, -2, 1),
    T(1, 1, 1);

    private final double x;
    private final double y;
    private final double z;

    Channel(double x, double y, double z) {
        double norm = Math.sqrt(x * x + y * y + z * z);
        this.x = x / norm;
        this.y = y / norm;
        this.z = z / norm;
    }

    /** The factor of X, Y or Z, by the number 0, 1 or 2. */
    public double factor(int variable) {
        return variable == 0 ? x : variable == 1 ? y : z;
    }
}
