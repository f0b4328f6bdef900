package org.kerrgrid.geodesic;

import java.io.Serializable;

/** The radial, polar and azimuthal components of an action, a frequency, an angle or one of their rates. */
public record Triple(double r, double theta, double phi) implements Serializable {
    public static final Triple ZERO = new Triple(0, 0, 0);

    public Triple plus(Triple o) {
        return new Triple(r + o.r, theta + o.theta, phi + o.phi);
    }

    public Triple minus(Triple o) {
        return new Triple(r - o.r, theta - o.theta, phi - o.phi);
    }

    public Triple times(double factor) {
        return new Triple(r * factor, theta * factor, phi * factor);
    }

    public double dot(Triple o) {
        return r * o.r + theta * o.theta + phi * o.phi;
    }

    /** The component with index 0 (r), 1 (θ) or 2 (φ). */
    public double get(int index) {
        return switch (index) {
            case 0 -> r;
            case 1 -> theta;
            case 2 -> phi;
            default -> throw new IndexOutOfBoundsException(index);
        };
    }
}
