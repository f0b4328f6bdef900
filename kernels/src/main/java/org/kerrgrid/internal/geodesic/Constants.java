package org.kerrgrid.internal.geodesic;

import org.kerrgrid.internal.numeric.DD;

/**
 * The constants of motion of a Kerr geodesic, and the roots of its radial potential
 * ṙ² = (1 − E²)(r_max − r)(r − r_min)(r² − innerSum·r + innerProduct).
 *
 * @param total T = L/x, which stays finite on polar orbits
 * @param binding 1 − E²
 * @param zMax2 1 − x², the largest cos²θ
 */
public record Constants(
        double a,
        double x,
        DD rMin,
        DD rMax,
        DD energy,
        DD total,
        DD carter,
        DD binding,
        DD zMax2,
        DD innerSum,
        DD innerProduct) {

    /**
     * Solves ṙ² = fE² − 2gET − hT² − d = 0 at both turning points (Schmidt, CQG 19, 2743, appendix B). Reducing each
     * polynomial modulo (r − r_min)(r − r_max) gives two conditions that stay distinct at e = 0. Where no such orbit
     * exists the values are NaN or {@link #stability()} is negative.
     */
    public static Constants of(double a, double p, double e, double x) {
        DD rMin = DD.of(p).div(DD.ONE.add(e));
        DD rMax = DD.of(p).div(DD.ONE.add(-e));
        DD sum = rMin.add(rMax);
        DD product = rMin.mul(rMax);
        DD a2 = DD.of(a).square();
        DD z2 = DD.ONE.sub(DD.of(x).square());
        DD az2 = a2.mul(z2);
        DD[] f = remainder(
                sum, product, DD.ONE, DD.ZERO, a2.add(az2), a2.sub(az2).mul(2), a2.mul(az2));
        DD[] g = {DD.ZERO, DD.of(2 * a).mul(x)};
        DD[] h = remainder(sum, product, DD.ONE, DD.of(-2), az2);
        DD[] d = remainder(sum, product, DD.ONE, DD.of(-2), a2.add(az2), az2.mul(-2), a2.mul(az2));
        DD fd = cross(f, d);
        DD gd = cross(g, d);
        DD ratio = fd.div(gd.add(gd.square().add(cross(h, d).mul(fd)).sqrt()));
        DD energy2 =
                at(rMax, d).div(at(rMax, f).sub(ratio.mul(at(rMax, g).mul(2).add(ratio.mul(at(rMax, h))))));
        DD energy = energy2.sqrt();
        DD total = ratio.mul(energy);
        DD binding = DD.ONE.sub(energy2);
        DD carter = z2.mul(a2.mul(binding).add(total.square()));
        DD innerSum = DD.of(2).div(binding).sub(sum);
        DD innerProduct = a2.mul(carter).div(binding.mul(product));
        return new Constants(a, x, rMin, rMax, energy, total, carter, binding, z2, innerSum, innerProduct);
    }

    /** The constant and linear coefficients of a polynomial, highest power first, modulo r² − sum·r + product. */
    private static DD[] remainder(DD sum, DD product, DD... coefficients) {
        DD constant = DD.ZERO;
        DD linear = DD.ZERO;
        for (DD coefficient : coefficients) {
            DD next = coefficient.sub(linear.mul(product));
            linear = constant.add(linear.mul(sum));
            constant = next;
        }
        return new DD[] {constant, linear};
    }

    private static DD cross(DD[] u, DD[] v) {
        return u[0].mul(v[1]).sub(u[1].mul(v[0]));
    }

    private static DD at(DD r, DD[] line) {
        return line[0].add(line[1].mul(r));
    }

    public DD angularMomentum() {
        return total.mul(x);
    }

    public DD spin2() {
        return DD.of(a).square();
    }

    /** The outer horizon r₊. */
    public DD horizon() {
        return DD.ONE.add(DD.ONE.sub(spin2()).sqrt());
    }

    /** Δ = r² − 2r + a². */
    public DD delta(DD r) {
        return r.add(-2).mul(r).add(spin2());
    }

    /** The largest root of ṙ² below periapsis. */
    public DD thirdRoot() {
        DD half = innerSum.mul(0.5);
        DD discriminant = half.square().sub(innerProduct);
        return discriminant.hi() > 0 ? half.add(discriminant.sqrt()) : half;
    }

    /** Positive on a bound stable orbit and zero on the separatrix; NaN where no bound orbit has these elements. */
    public double stability() {
        boolean bound =
                binding.hi() > 0 && total.hi() > 0 && rMin.hi() > horizon().hi();
        return bound ? rMin.sub(thirdRoot()).mul(binding).hi() : Double.NaN;
    }
}
