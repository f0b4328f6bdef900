package org.kerrgrid.surrogate.internal.geodesic;

import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;

/**
 * The constants of motion and the radial potential in u = 1/r: u⁴ṙ² = (width2 − (u − centre)²)(g0 + g1 u + g2 u²). They
 * are those of the kernels, in double precision and with derivatives, and are NaN where there is no such orbit.
 *
 * @param total T = L/x, which stays finite on polar orbits
 * @param binding 1 − E²
 * @param centre 1/p
 * @param width2 e²/p²
 */
public record Potential(
        Elements elements,
        Dual spin,
        Dual energy,
        Dual total,
        Dual binding,
        Dual centre,
        Dual width2,
        Dual g0,
        Dual g1,
        Dual g2) {

    /** Above the largest separatrix. */
    private static final double FAR = 12;

    /** The secant method converges so fast that the step after one of this size is lost in rounding. */
    private static final double LAST_STEP = 1e-10;

    private static final double FIRST_STEP = 1e-4;
    private static final int MAX_STEPS = 40;

    /** The derivatives of g0, g1, g2 and of the two conditions on them in one of the constants of motion. */
    private record Slopes(double g0, double g1, double g2, double first, double second) {
        /** From the slopes of 1 − E², L, L − aE and Q, the middle two times their values. */
        static Slopes of(
                double a2,
                double sum,
                double product,
                double binding,
                double momentum,
                double lMinusAE,
                double carter) {
            double g2 = a2 * carter;
            double g1 = sum * g2 - 2 * (2 * lMinusAE + carter);
            double g0 = a2 * binding + 2 * momentum + carter + sum * g1 - product * g2;
            return new Slopes(g0, g1, g2, product * g0 - binding, sum * g0 - product * g1);
        }
    }

    /**
     * Matching u⁴ṙ² = −(1 − E²) + 2u − (a²(1 − E²) + L² + Q)u² + 2((L − aE)² + Q)u³ − a²Qu⁴ from the highest power down
     * gives g2, g1 and g0, and leaves two conditions. The derivatives of the constants are those that keep both.
     */
    public static Potential of(Elements at) {
        MotionConstants c = MotionConstants.of(at.a(), at.p(), at.e2(), at.x());
        double bindingValue = c.binding();
        double t = c.total();
        double e = Math.sqrt(1 - bindingValue);
        Dual a = new Dual(at.a(), 1, 0, 0, 0);
        Dual a2 = a.square();
        Dual centre = Dual.ONE.over(at.dualP());
        Dual width2 = at.dualE2().times(centre.square());
        Dual sum = centre.times(2);
        Dual product = centre.square().minus(width2);
        Dual zMax2 = at.dualX().square().complement();

        // At fixed E and T.
        Dual momentum = at.dualX().times(t);
        Dual lMinusAE = momentum.plus(-e, a);
        Dual carter = zMax2.times(a2.times(bindingValue).plus(t * t));
        Dual g2 = a2.times(carter);
        Dual g1 = sum.times(g2).plus(-2, lMinusAE.square().plus(carter));
        Dual g0 = carter.plus(bindingValue, a2)
                .plus(momentum.square())
                .plus(sum.times(g1))
                .minus(product.times(g2));
        Dual first = product.times(g0);
        Dual second = sum.times(g0).minus(product.times(g1));

        Slopes byBinding = Slopes.of(
                a2.value(),
                sum.value(),
                product.value(),
                1,
                0,
                lMinusAE.value() * at.a() / (2 * e),
                zMax2.value() * a2.value());
        Slopes byT = Slopes.of(
                a2.value(),
                sum.value(),
                product.value(),
                0,
                momentum.value() * at.x(),
                lMinusAE.value() * at.x(),
                2 * zMax2.value() * t);
        double inverse = 1 / (byBinding.first * byT.second - byT.first * byBinding.second);
        Dual binding = first.chain(bindingValue, -byT.second * inverse).chainAlso(byT.first * inverse, second);
        Dual total = first.chain(t, byBinding.second * inverse).chainAlso(-byBinding.first * inverse, second);
        return new Potential(
                at,
                a,
                binding.chain(e, -0.5 / e),
                total,
                binding,
                centre,
                width2,
                g0.chainAlso(byBinding.g0, binding).chainAlso(byT.g0, total),
                g1.chainAlso(byBinding.g1, binding).chainAlso(byT.g1, total),
                g2.chainAlso(byBinding.g2, binding).chainAlso(byT.g2, total));
    }

    /** Whether this is a bound stable orbit. */
    public boolean isStable() {
        return elements.e2() < 1
                && total.value() > 0
                && binding.value() > 0
                && (1 + elements.e()) * centre.value() < innerLimit();
    }

    /** The smallest u at which the radial integrands are singular: the third root of ṙ², or the horizon. */
    double innerLimit() {
        double discriminant = g1.value() * g1.value() - 4 * g0.value() * g2.value();
        double root = 2 * g0.value() / (Math.sqrt(Math.max(0, discriminant)) - g1.value());
        return Math.min(root, 1 / (1 + Math.sqrt(1 - spin.value() * spin.value())));
    }

    /** A measure of the distance from the separatrix; at a = 0 it is p − 6 − 2e. */
    public Dual stability() {
        Dual u = centre.times(elements.dualE().plus(1));
        return g0.plus(u.times(g1.plus(u.times(g2)))).over(centre.times(total.square()));
    }

    /**
     * The geometric mean of {@link #stability()} and of the same at −e. It too vanishes on the separatrix, and unlike that it
     * is smooth in e²; at a = 0 it is √((p − 6)² − 4e²).
     */
    public Dual evenStability() {
        Dual even = g0.plus(centre.times(g1)).plus(g2.times(centre.square().plus(width2)));
        Dual odd = g1.plus(2, g2.times(centre));
        return even.square().minus(width2.times(odd.square())).sqrt().over(centre.times(total.square()));
    }

    /** The separatrix at the a, e and x of a stable orbit, with its derivatives. */
    public static Dual separatrixWithSlopes(Elements at) {
        double p = separatrix(at);
        Dual s = of(new Elements(at.a(), p, at.e2(), at.x())).stability();
        return new Dual(p, -s.da() / s.dp(), 0, -s.de2() / s.dp(), -s.dx() / s.dp());
    }

    /**
     * The separatrix at the a, e and x of a stable orbit, by the secant method from that orbit. Hipparchus's solvers need a
     * bracket, and inside the separatrix there is soon no orbit to evaluate; finding one is what makes the kernels' slower.
     */
    public static double separatrix(Elements at) {
        double e = at.e();
        double p = Math.min(at.p(), FAR);
        double previous = p + FIRST_STEP;
        double before = MotionConstants.stability(at.a(), previous, e, at.x());
        for (int i = 0; i < MAX_STEPS; i++) {
            double value = MotionConstants.stability(at.a(), p, e, at.x());
            double step = value * (p - previous) / (value - before);
            previous = p;
            before = value;
            p -= step;
            if (Math.abs(step) < LAST_STEP) {
                return p;
            }
        }
        Orbit shape = new Elements(at.a(), FAR, at.e2(), at.x()).orbit();
        return Separatrix.at(shape.a(), shape.e(), shape.x());
    }
}
