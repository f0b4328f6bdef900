package org.kerrgrid.modes;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.OrdinaryDifferentialEquation;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.harmonics.SphericalHarmonics;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.OrbitTorus;

/**
 * Ĝ by the plainest means, to test the tuned code against: a dense eigensolver, a Runge–Kutta integration of Teukolsky's
 * equation as he wrote it, and the source summed node by node over the whole torus.
 */
final class PlainGreen {
    private static final int RADIAL_NODES = 40;
    private static final int POLAR_NODES = 24;
    private static final int EXTRA_DEGREES = 14;

    private final double a;
    private final int l;
    private final int m;
    private final double omega;
    private final int first;
    private final double[] b;
    private final double lambda;
    private final double anchor;
    private final Jet in;
    private final Jet up;

    private record Jet(Complex value, Complex slope) {}

    /** A[R_in] and A[R_up]. */
    record Integrals(Complex in, Complex up) {}

    /** The solutions of one frequency, normalised near an orbit. */
    PlainGreen(Orbit near, int l, int m, double omega) {
        this.l = l;
        this.m = m;
        this.omega = omega;
        a = near.a();
        first = Math.max(2, Math.abs(m));
        double c = a * omega;
        EigenDecompositionSymmetric eigen = new EigenDecompositionSymmetric(angularMatrix(c));
        int index = IntStream.range(0, eigen.getEigenvalues().length)
                .boxed()
                .sorted(Comparator.comparingDouble(eigen::getEigenvalue))
                .toList()
                .get(l - first);
        b = eigen.getEigenvector(index).toArray();
        lambda = eigen.getEigenvalue(index) + c * c - 2 * m * c;

        // Each solution outgrows the other on its way, so rough starting values do.
        anchor = near.p();
        double horizon = 1 + Math.sqrt(1 - a * a);
        Complex start = new Complex(horizon + 1e-5 * (horizon - 1));
        Complex rate =
                start.subtract(1).multiply(4).subtract(k(start).multiplyPlusI()).divide(delta(start));
        in = unit(carry(new Jet(Complex.ONE, rate), start, new Complex(anchor)));
        Complex far = new Complex(anchor, Math.copySign(Math.min(3000 * anchor, 25 / Math.abs(omega)), omega));
        up = unit(carry(
                new Jet(Complex.ONE, new Complex(0, omega).subtract(far.reciprocal())), far, new Complex(anchor)));
    }

    private static Jet unit(Jet jet) {
        return new Jet(Complex.ONE, jet.slope.divide(jet.value));
    }

    private RealMatrix angularMatrix(double c) {
        int size = l + EXTRA_DEGREES - first;
        GaussIntegrator gauss = new GaussIntegratorFactory().legendre(l + EXTRA_DEGREES + 2);
        RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
        for (int node = 0; node < gauss.getNumberOfPoints(); node++) {
            double z = gauss.getPoint(node);
            double weight = -2 * Math.PI * gauss.getWeight(node) * (c * c * z * z + 4 * c * z);
            double[] y = new double[size];
            Arrays.setAll(y, i -> SphericalHarmonics.value(-2, first + i, m, Math.acos(z)));
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < size; j++) {
                    matrix.addToEntry(i, j, weight * (y[i] * y[j]));
                }
            }
        }
        for (int i = 0; i < size; i++) {
            matrix.addToEntry(i, i, (first + i) * (first + i + 1) - 2);
        }
        return matrix;
    }

    private Complex delta(Complex r) {
        return r.multiply(r.subtract(2)).add(a * a);
    }

    private Complex k(Complex r) {
        return r.multiply(r).add(a * a).multiply(omega).subtract(a * m);
    }

    /** R″ from ΔR″ − Δ′R′ + [(K² + 4i(r−1)K)/Δ − 8iωr − λ] R = 0. */
    private Complex second(Complex r, Jet jet) {
        Complex potential = k(r).multiply(k(r).add(r.subtract(1).multiply(4).multiplyPlusI()))
                .divide(delta(r))
                .subtract(r.multiply(8 * omega).multiplyPlusI())
                .subtract(lambda);
        return r.subtract(1)
                .multiply(2)
                .multiply(jet.slope)
                .subtract(potential.multiply(jet.value))
                .divide(delta(r));
    }

    private Jet carry(Jet jet, Complex from, Complex to) {
        if (from.equals(to)) {
            return jet;
        }
        Complex path = to.subtract(from);
        OrdinaryDifferentialEquation equation = new OrdinaryDifferentialEquation() {
            @Override
            public int getDimension() {
                return 4;
            }

            @Override
            public double[] computeDerivatives(double t, double[] y) {
                Jet now = unpack(y);
                return pack(new Jet(
                        now.slope.multiply(path),
                        second(from.add(path.multiply(t)), now).multiply(path)));
            }
        };
        DormandPrince853Integrator integrator = new DormandPrince853Integrator(0, 1, 1e-14, 1e-13);
        return unpack(
                integrator.integrate(equation, new ODEState(0, pack(jet)), 1).getPrimaryState());
    }

    private static double[] pack(Jet jet) {
        return new double[] {
            jet.value.getReal(), jet.value.getImaginary(), jet.slope.getReal(), jet.slope.getImaginary()
        };
    }

    private static Jet unpack(double[] y) {
        return new Jet(new Complex(y[0], y[1]), new Complex(y[2], y[3]));
    }

    /** R, 𝒥R and 𝒥²R at a radius, with 𝒥 = ∂_r − iK/Δ. */
    private Complex[] radial(Jet atAnchor, double radius) {
        Complex r = new Complex(radius);
        Jet jet = carry(atAnchor, new Complex(anchor), r);
        Complex v = k(r).divide(delta(r)).multiplyPlusI();
        Complex dv = new Complex(0, 2 * omega * radius)
                .subtract(v.multiply(2 * (radius - 1)))
                .divide(delta(r));
        Complex once = jet.slope.subtract(v.multiply(jet.value));
        Complex slopeOfOnce = second(r, jet).subtract(dv.multiply(jet.value)).subtract(v.multiply(jet.slope));
        return new Complex[] {jet.value, once, slopeOfOnce.subtract(v.multiply(once))};
    }

    /** S, 𝓛₂S and 𝓛₁𝓛₂S. */
    private double[] angular(double theta) {
        double s = 0;
        double s1 = 0;
        double s0 = 0;
        for (int j = first; j < first + b.length; j++) {
            s += b[j - first] * SphericalHarmonics.value(-2, j, m, theta);
            s1 -= b[j - first] * Math.sqrt((j - 1.0) * (j + 2)) * SphericalHarmonics.value(-1, j, m, theta);
            s0 += b[j - first]
                    * Math.sqrt((j - 1.0) * j * (j + 1) * (j + 2))
                    * SphericalHarmonics.value(0, j, m, theta);
        }
        double cs = a * omega * Math.sin(theta);
        return new double[] {s, s1 + cs * s, s0 + 2 * cs * s1 + cs * cs * s};
    }

    Integrals project(Orbit orbit, int k, int n) {
        OrbitTorus torus = new OrbitTorus(Constants.of(orbit.a(), orbit.p(), orbit.e(), orbit.x()));
        double own = torus.frequency(m, k, n).hi();
        double energy = torus.constants().energy().hi();
        double momentum = torus.constants().angularMomentum().hi();
        OrbitTorus.PolarNode[] polar = torus.polarNodes(POLAR_NODES);
        double[][] harmonics =
                Arrays.stream(polar).map(z -> angular(Math.acos(z.z().hi()))).toArray(double[][]::new);
        Complex[] sums = {Complex.ZERO, Complex.ZERO};
        for (OrbitTorus.RadialNode r : torus.radialNodes(RADIAL_NODES)) {
            Complex[][] solutions = {radial(in, r.r().hi()), radial(up, r.r().hi())};
            for (int j = 0; j < polar.length; j++) {
                OrbitTorus.PolarNode z = polar[j];
                double sin = z.sin().hi();
                for (int quadrant = 0; quadrant < 4; quadrant++) {
                    int out = quadrant % 2 == 0 ? 1 : -1;
                    int south = quadrant < 2 ? 1 : -1;
                    double x = (r.potential().hi() + out * r.velocity().hi())
                            / r.delta().hi();
                    Complex y = new Complex(south * z.velocity().hi(), a * energy * sin - momentum / sin);
                    double phase = out * phase(r.phase(), n, own) + south * phase(z.phase(), k, own);
                    double weight = r.phase().weight().hi()
                            * z.phase().weight().hi()
                            / (4 * torus.averages().gamma().hi());
                    for (int side = 0; side < 2; side++) {
                        Complex f = source(
                                solutions[side],
                                harmonics[j],
                                x,
                                y,
                                new Complex(r.r().hi(), -a * z.z().hi()),
                                new Complex(0, a * sin));
                        sums[side] = sums[side].add(
                                f.multiply(new Complex(0, phase).exp()).multiply(weight));
                    }
                }
            }
        }
        return new Integrals(sums[0], sums[1]);
    }

    private double phase(OrbitTorus.Phase at, int harmonic, double own) {
        return harmonic * at.angle().hi()
                + own * at.time().hi()
                - m * at.azimuth().hi();
    }

    private static Complex source(Complex[] r, double[] s, double x, Complex y, Complex zeta, Complex sigma) {
        Complex ratio = zeta.divide(zeta.conjugate());
        Complex xx = r[0].multiply(x * x).multiply(zeta.multiply(s[2]).subtract(sigma.multiply(2 * s[1])));
        Complex yy = y.multiply(y).multiply(s[0]).multiply(zeta.multiply(r[2]).subtract(r[1].multiply(2)));
        Complex xy = zeta.multiply(s[1])
                .multiply(r[1])
                .subtract(ratio.add(1).multiply(s[1]).multiply(r[0]))
                .add(sigma.multiply(ratio.subtract(1)).multiply(s[0]).multiply(r[1]));
        return xx.add(yy)
                .subtract(xy.multiply(y).multiply(2 * x))
                .divide(zeta.conjugate().multiply(2));
    }

    /** Ĝ between two projections, of which the source has the polar number k. */
    Complex element(Integrals field, Integrals source, int k) {
        double c = a * omega;
        double d = Math.sqrt(
                (Math.pow(lambda + 2, 2) + 4 * m * c - 4 * c * c) * (lambda * lambda + 36 * m * c - 36 * c * c)
                        + (2 * lambda + 3) * (96 * c * c - 48 * m * c)
                        - 144 * c * c);
        Complex wronskian = up.slope.subtract(in.slope).divide(delta(new Complex(anchor)));
        return field.up
                .multiply(source.in)
                .add(field.in.multiply(source.up))
                .multiply(-8)
                .divide(wronskian.multiply(new Complex((l + m + k) % 2 == 0 ? d : -d, 12 * omega)));
    }
}
