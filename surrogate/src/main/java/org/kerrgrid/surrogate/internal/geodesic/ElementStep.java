package org.kerrgrid.surrogate.internal.geodesic;

import org.hipparchus.util.MathArrays;

/** A change of the elements at fixed spin, or the rate of one. */
public record ElementStep(double p, double e2, double x) {
    public double norm() {
        return MathArrays.safeNorm(new double[] {e2, x, p});
    }

    /** The length in the plane of p and e², in which the distance from the separatrix mostly changes. */
    public double inPlane() {
        return Math.sqrt(e2 * e2 + p * p);
    }
}
