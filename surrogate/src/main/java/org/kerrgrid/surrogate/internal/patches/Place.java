package org.kerrgrid.surrogate.internal.patches;

import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/**
 * The four coordinates in which a domain is cut into patches:
 *
 * <pre>
 * −(1 − a²)^(1/4)          ax          e          Ω_r/Ω_θ
 * </pre>
 *
 * They stretch the high spins and the approach to the separatrix. At a = 0 none depends on the inclination, so the blend of
 * the patches keeps the spherical symmetry that each of them has.
 */
public final class Place {
    public static final int AXES = 4;

    /** The length along each axis over which the data change about equally. */
    static final double[] SCALES = {0.5, 1, 0.4, 0.3};

    private Place() {}

    /** The coordinates of an orbit with these {@link OrbitNumber}s. */
    public static double[] of(double[] numbers) {
        double a = OrbitNumber.A.in(numbers);
        return new double[] {
            alongSpin(a),
            a * OrbitNumber.X.in(numbers),
            Math.sqrt(Math.max(0, OrbitNumber.E2.in(numbers))),
            OrbitNumber.RATIO.in(numbers)
        };
    }

    public static double[] of(Elements at) {
        return of(OrbitNumber.valuesOf(OrbitNumber.withSlopes(at)));
    }

    /** The same with their derivatives. */
    static Dual[] of(Elements at, Dual frequencyRatio) {
        double spin = alongSpin(at.a());
        return new Dual[] {
            new Dual(spin, -at.a() / (2 * spin * spin * spin), 0, 0, 0),
            new Dual(at.a() * at.x(), at.x(), 0, 0, at.a()),
            at.dualE(),
            frequencyRatio
        };
    }

    public static double alongSpin(double a) {
        return -Math.sqrt(Math.sqrt((1 - a) * (1 + a)));
    }

    /** The inverse of {@link #alongSpin}. */
    public static double spinAt(double coordinate) {
        double square = coordinate * coordinate;
        return Math.sqrt(Math.max(0, 1 - square * square));
    }
}
