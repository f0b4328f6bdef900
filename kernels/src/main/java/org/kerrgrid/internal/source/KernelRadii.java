package org.kerrgrid.internal.source;

import java.util.Arrays;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Periodic;

/**
 * The few radii at which polar averages are taken. The source couples r and θ only through 1/ζ̄ = 1/(r + iaz), which is
 * nearly linear in 1/r, so Chebyshev interpolation in 1/r carries the averages to every radial node.
 */
final class KernelRadii {
    private final DD[] inverses;
    private final DD[] barycentric;

    KernelRadii(Constants c, int count) {
        DD middle = c.rMin().reciprocal().add(c.rMax().reciprocal()).mul(0.5);
        DD half = c.rMin().reciprocal().sub(middle);
        DD.Rotation[] angles = Periodic.midpoints(count);
        inverses = Arrays.stream(angles).map(u -> middle.add(half.mul(u.cos()))).toArray(DD[]::new);
        barycentric = new DD[count];
        Arrays.setAll(barycentric, i -> angles[i].sin().mul(i % 2 == 0 ? 1 : -1));
    }

    /** The number of radii for an error of e^(−efolds), from the Bernstein ellipse through the pole at r = iaz. */
    static int needed(Constants c, double efolds) {
        double half = c.rMin().reciprocal().sub(c.rMax().reciprocal()).hi() / 2;
        double az = c.a() * Math.sqrt(c.zMax2().hi());
        if (half == 0 || az < Double.MIN_NORMAL / Math.ulp(1.0)) {
            return half == 0 ? 1 : 2;
        }
        Complex pole = new Complex(1 / c.rMin().hi() - half, 1 / az);
        double ellipse = (pole.add(half).norm() + pole.subtract(half).norm()) / (2 * half);
        // The pole's residue is this many times the size of the function, which matters at small spin.
        double residue = 1 + c.rMin().hi() / az;
        return Math.max(
                2, (int) Math.ceil((efolds + FastMath.log(residue)) / FastMath.acosh(Math.min(ellipse, 1e100))));
    }

    int count() {
        return inverses.length;
    }

    DD radius(int index) {
        return inverses[index].reciprocal();
    }

    /** The weight of each radius in the interpolant at r. */
    DD[] shares(DD r) {
        DD inverse = r.reciprocal();
        DD[] shares = new DD[count()];
        DD sum = DD.ZERO;
        for (int i = 0; i < shares.length; i++) {
            DD distance = inverse.sub(inverses[i]);
            if (distance.hi() == 0) {
                Arrays.fill(shares, DD.ZERO);
                shares[i] = DD.ONE;
                return shares;
            }
            shares[i] = barycentric[i].div(distance);
            sum = sum.add(shares[i]);
        }
        DD scale = sum.reciprocal();
        Arrays.setAll(shares, i -> shares[i].mul(scale));
        return shares;
    }
}
