package org.kerrgrid.evolver.internal.detector;

/** A vector on Cartesian axes. */
public record Vector3(double x, double y, double z) {
    /** This plus a multiple of another. */
    Vector3 plus(double factor, Vector3 other) {
        return new Vector3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
    }

    Vector3 times(double factor) {
        return new Vector3(factor * x, factor * y, factor * z);
    }

    double dot(Vector3 other) {
        return x * other.x + y * other.y + z * other.z;
    }

    double distance(Vector3 other) {
        Vector3 between = plus(-1, other);
        return Math.sqrt(between.dot(between));
    }
}
