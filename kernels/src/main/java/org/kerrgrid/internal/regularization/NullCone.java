package org.kerrgrid.internal.regularization;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.kerrgrid.KernelException;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.OrbitTorus.PolarNode;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;

/**
 * At one point of an orbit, the complex null vectors that are orthogonal to the velocity u. They are the wave vectors of
 * the particle's Coulomb field at large l, and form a conic. Means are taken around the loop on it whose angular
 * components (k₂, k₃) = (cos γ, sin γ) are real. Other loops, such as e₁ cos γ + e₂ sin γ + i e₃ in the rest frame, give
 * the same until they meet a branch point of 𝓁, which they do on fast orbits near a nearly extremal horizon.
 */
final class NullCone {
    private static final int MAX_NODES = 1 << 13;

    private final double a;
    private final double sin;
    private final double cos;
    private final double delta;
    private final double tolerance;
    final double sigma;
    final FrameVector velocity;
    final Covector momentum;

    /** A vector in Carter's orthonormal frame. */
    record FrameVector(Complex k0, Complex k1, Complex k2, Complex k3) {}

    /** The covariant components −ω, k_r, k_θ and m. */
    record Covector(Complex omega, Complex r, Complex theta, Complex m) {}

    /** The angular action 𝓁 of a wave vector, and its derivative along u. */
    record AngularAction(Complex value, Complex change) {}

    NullCone(Constants c, RadialNode r, PolarNode z, double tolerance) {
        this.tolerance = tolerance;
        a = c.a();
        sin = z.sin().hi();
        cos = z.z().hi();
        delta = r.delta().hi();
        sigma = r.r().square().hi() + a * a * cos * cos;
        double root = Math.sqrt(sigma);
        double lapse = Math.sqrt(delta * sigma);
        velocity = new FrameVector(
                new Complex(r.potential().hi() / lapse),
                new Complex(r.velocity().hi() / lapse),
                new Complex(z.velocity().hi() / root),
                new Complex((c.angularMomentum().hi() / sin - a * c.energy().hi() * sin) / root));
        momentum = lower(velocity);
    }

    /**
     * The real parts of the means of some functions of degree −1 in k, in the invariant measure dγ/|u₀k₁ − u₁k₀|. Half a turn
     * in γ takes k to minus its conjugate, which must leave those real parts as they are.
     */
    double[] means(Function<FrameVector, Complex[]> functions) {
        double u0 = velocity.k0.getReal();
        double u1 = velocity.k1.getReal();
        double u2 = velocity.k2.getReal();
        double u3 = velocity.k3.getReal();
        double boost2 = 1 + u2 * u2 + u3 * u3;
        return periodicMeans(node -> {
            SinCos turn = FastMath.sinCos(Math.PI * node / MAX_NODES);
            double along = u2 * turn.cos() + u3 * turn.sin();
            double across = u3 * turn.cos() - u2 * turn.sin();
            double measure = Math.sqrt(1 + across * across);
            // Scaling k by the measure divides each function by it.
            Complex[] values = functions.apply(new FrameVector(
                    new Complex(u0 * along, u1 * measure).multiply(measure / boost2),
                    new Complex(u1 * along, u0 * measure).multiply(measure / boost2),
                    new Complex(turn.cos() * measure),
                    new Complex(turn.sin() * measure)));
            double[] parts = new double[values.length];
            for (int i = 0; i < parts.length; i++) {
                parts[i] = values[i].getReal();
            }
            return parts;
        });
    }

    Covector lower(FrameVector k) {
        double root = Math.sqrt(sigma);
        Complex omega =
                k.k0.multiply(Math.sqrt(delta)).add(k.k3.multiply(a * sin)).divide(root);
        Complex m = k.k3.multiply(root * sin).add(omega.multiply(a * sin * sin));
        return new Covector(omega, k.k1.multiply(Math.sqrt(sigma / delta)), k.k2.multiply(root), m);
    }

    /** The bilinear form whose diagonal is the angular eigenvalue A = k_θ² + m²/sin²θ − c²z², with c = aω. */
    private Complex eigenvalue(Covector k, Covector o) {
        return k.theta
                .multiply(o.theta)
                .add(k.m.multiply(o.m).divide(sin * sin))
                .subtract(k.omega.multiply(o.omega).multiply(a * a * cos * cos));
    }

    /** 𝓁 = (1/π)∫ dτ √(A + c²Z² − m²/(1 − Z²)) on an ellipse Z = cos(τ + is), where the last two terms are small. */
    AngularAction action(FrameVector wave) {
        Covector k = lower(wave);
        Covector u = momentum;
        Complex eigenvalue = eigenvalue(k, k);
        Complex inverse = eigenvalue.reciprocal();
        Complex c2 = k.omega.square().multiply(a * a).multiply(inverse);
        Complex m2 = k.m.square().multiply(inverse);
        Complex dA = eigenvalue(k, u).multiply(inverse);
        Complex dc = k.omega.multiply(u.omega).multiply(a * a).multiply(inverse);
        Complex dm = k.m.multiply(u.m).multiply(inverse);
        double cosh = 1 + 2 * Math.sqrt(Math.max(m2.norm(), 0.05) / Math.max(c2.norm(), 0.01));
        double sinh = Math.sqrt(cosh * cosh - 1);
        double[] means = periodicMeans(node -> {
            SinCos twice = FastMath.sinCos(2 * Math.PI * node / MAX_NODES);
            return integrands((1 + twice.cos() * cosh) / 2, -twice.sin() * sinh / 2, c2, m2, dA, dc, dm);
        });
        Complex scale = sqrt(eigenvalue);
        return new AngularAction(
                scale.multiply(new Complex(means[0], means[1])), scale.multiply(new Complex(means[2], means[3])));
    }

    /**
     * At Z² = x + iy, the real and imaginary parts of root = √(1 + c²Z² + m²/(Z² − 1)) and of (dA + dc Z² + dm/(Z² − 1))/root.
     * This is the innermost of four loops, hence the plain doubles.
     */
    private static double[] integrands(double x, double y, Complex c2, Complex m2, Complex dA, Complex dc, Complex dm) {
        double inverse = 1 / ((x - 1) * (x - 1) + y * y);
        double poleRe = (x - 1) * inverse;
        double poleIm = -y * inverse;
        double re = 1 + real(c2, x, y) + real(m2, poleRe, poleIm);
        double im = real(c2, y, -x) + real(m2, poleIm, -poleRe);
        double size = Math.sqrt(re * re + im * im);
        double rootRe = Math.sqrt((size + re) / 2);
        double rootIm = im / (2 * rootRe);
        re = dA.getReal() + real(dc, x, y) + real(dm, poleRe, poleIm);
        im = dA.getImaginary() + real(dc, y, -x) + real(dm, poleIm, -poleRe);
        return new double[] {rootRe, rootIm, (re * rootRe + im * rootIm) / size, (im * rootRe - re * rootIm) / size};
    }

    /** Re w(x + iy), which with y and −x in their places is Im w(x + iy). */
    private static double real(Complex w, double x, double y) {
        return w.getReal() * x - w.getImaginary() * y;
    }

    /** The principal root of a number with a positive real part, without the general method's care for overflow. */
    private static Complex sqrt(Complex w) {
        double re = Math.sqrt(
                (Math.sqrt(w.getReal() * w.getReal() + w.getImaginary() * w.getImaginary()) + w.getReal()) / 2);
        return new Complex(re, w.getImaginary() / (2 * re));
    }

    /**
     * The trapezoidal rule with doubling, for functions of a node from 0 up to a period of {@link #MAX_NODES}. Each doubling
     * squares the error, so the last change may exceed the tolerance.
     */
    private double[] periodicMeans(IntFunction<double[]> functions) {
        double settled = Math.sqrt(tolerance) / 30;
        double[] means = functions.apply(0);
        double[] deviations = new double[means.length];
        for (int count = 1; count < MAX_NODES; count *= 2) {
            int spacing = MAX_NODES / count;
            for (int node = spacing / 2; node < MAX_NODES; node += spacing) {
                double[] values = functions.apply(node);
                for (int i = 0; i < means.length; i++) {
                    deviations[i] += values[i] - means[i];
                }
            }
            double change = 0;
            double size = 0;
            for (int i = 0; i < means.length; i++) {
                double step = deviations[i] / (2 * count);
                deviations[i] = 0;
                means[i] += step;
                change += Math.abs(step);
                size += Math.abs(means[i]);
            }
            if (count >= 4 && change <= settled * size) {
                return means;
            }
        }
        throw new KernelException("the large-l limit of the field did not converge on " + MAX_NODES + " nodes");
    }
}
