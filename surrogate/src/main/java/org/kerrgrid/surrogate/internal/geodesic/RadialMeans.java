package org.kerrgrid.surrogate.internal.geodesic;

/**
 * The radial integrals of a geodesic. With u = 1/r = centre + width · cos ψ and g(u) = g0 + g1 u + g2 u² from the {@link
 * Potential}, Mino time advances as dλ/dψ = m(u) = g^(−1/2). Writing ⟨·⟩ for the mean over ψ, the components are
 *
 * <pre>
 * ⟨m⟩     ⟨m r⟩     ⟨m r²⟩     ⟨m r/Δ⟩     ⟨m/Δ⟩     J_r = width² ⟨A sin²ψ⟩, with A = r⁴/(mΔ)
 * </pre>
 *
 * The integrands are periodic, so the midpoint rule converges geometrically. For any function f of u, with a prime for
 * d/du, the derivatives in the parameters are
 *
 * <pre>
 * ∂⟨m f⟩/∂centre = ⟨(m f)′⟩     ∂⟨m f⟩/∂width² = ½⟨(m f)″ sin²ψ⟩     ∂⟨m f⟩/∂g_k = −½⟨m³ f u^k⟩
 * m′/m = −g′/(2g)               m″/m = 3(m′/m)² − g2/g                ∂J_r/∂width² = ½⟨A⟩
 * </pre>
 *
 * The second follows by parts from ⟨(m f)′ cos ψ⟩/(2 width), and unlike that is regular on circular orbits. The factors 1/Δ
 * enter through d = r²/Δ = 1/(1 − 2u + a²u²), for which
 *
 * <pre>
 * d′/d = 2(1 − a²u) d           d″/d = 2((d′/d)² − a²d)               ∂ ln d/∂a² = −u²d
 * </pre>
 */
record RadialMeans(Dual one, Dual r, Dual r2, Dual rOverDelta, Dual overDelta, Dual action) {
    /** The midpoint rule with n points errs by ρ^(−2n), where ln ρ is the distance of the nearest singularity from the real ψ axis. This is n ln ρ. */
    private static final double DECAY = 20;

    private static final int MAX_POINTS = 1 << 17;

    /** A mean, and its derivatives in the parameters of the potential. */
    private static final class Sum {
        double value;
        double centre;
        double width2;
        double g0;
        double g1;
        double g2;
        double spin2;

        /** Adds a term; {@code byPotential} is its derivative in the value of g0 + g1 u + g2 u². */
        void add(double term, double byCentre, double byWidth2, double bySpin2, double byPotential, double u) {
            value += term;
            centre += byCentre;
            width2 += byWidth2;
            spin2 += bySpin2;
            g0 += byPotential;
            g1 += byPotential * u;
            g2 += byPotential * u * u;
        }

        Dual mean(Potential v, int points) {
            return v.centre()
                    .chain(value, centre)
                    .chainAlso(width2, v.width2())
                    .chainAlso(g0, v.g0())
                    .chainAlso(g1, v.g1())
                    .chainAlso(g2, v.g2())
                    .chainAlso(2 * spin2 * v.spin().value(), v.spin())
                    .times(1.0 / points);
        }
    }

    /** dλ/dψ at one point, with its first two derivatives in u divided by itself. */
    private record Mino(double u, double sin2, double value, double slope, double curvature) {
        /** Adds a function, given with its first two derivatives in u and that in a². */
        void add(Sum sum, double f, double f1, double f2, double bySpin2) {
            sum.add(
                    value * f,
                    value * (f1 + f * slope),
                    value * (f2 + 2 * f1 * slope + f * curvature) * sin2 / 2,
                    value * bySpin2,
                    -f * value * value * value / 2,
                    u);
        }
    }

    static RadialMeans of(Potential v) {
        double centre = v.centre().value();
        double width2 = v.width2().value();
        double width = Math.sqrt(Math.max(0, width2));
        double a2 = v.spin().value() * v.spin().value();
        double g1 = v.g1().value();
        double g2 = v.g2().value();
        int points = Math.min(MAX_POINTS, 2 + points(Math.min(centre, v.innerLimit() - centre) / width));
        Sum[] sums = {new Sum(), new Sum(), new Sum(), new Sum(), new Sum(), new Sum()};
        double cos = Math.cos(Math.PI / (2 * points));
        double sin = Math.sin(Math.PI / (2 * points));
        double stepVersine = 2 * sin * sin;
        double stepSine = 2 * sin * cos;
        for (int i = 0; i < points; i++) {
            double u = centre + width * cos;
            double r = 1 / u;
            double r2 = r * r;
            double inverse = 1 / (v.g0().value() + u * (g1 + u * g2));
            double slope = -(g1 + 2 * u * g2) * inverse / 2;
            Mino mino = new Mino(u, sin * sin, Math.sqrt(inverse), slope, 3 * slope * slope - g2 * inverse);
            // d = r²/Δ
            double d = 1 / (1 - u * (2 - a2 * u));
            double logSlope = 2 * (1 - a2 * u) * d;
            double d1 = logSlope * d;
            double d2 = 2 * (logSlope * logSlope - a2 * d) * d;
            double logBySpin2 = -u * u * d;
            mino.add(sums[0], 1, 0, 0, 0);
            mino.add(sums[1], r, -r2, 2 * r2 * r, 0);
            mino.add(sums[2], r2, -2 * r2 * r, 6 * r2 * r2, 0);
            mino.add(sums[3], u * d, d + u * d1, 2 * d1 + u * d2, u * d * logBySpin2);
            mino.add(sums[4], u * u * d, u * (2 * d + u * d1), 2 * d + u * (4 * d1 + u * d2), u * u * d * logBySpin2);
            // J_r = width²⟨A sin²ψ⟩, and its derivative in width² is ½⟨A⟩.
            double area = r2 * d / mino.value();
            double term = width2 * area * mino.sin2();
            sums[5].add(term, term * (logSlope - 2 * r - slope), area / 2, term * logBySpin2, term * inverse / 2, u);

            double turn = stepVersine * cos + stepSine * sin;
            sin += stepSine * cos - stepVersine * sin;
            cos -= turn;
        }
        return new RadialMeans(
                sums[0].mean(v, points),
                sums[1].mean(v, points),
                sums[2].mean(v, points),
                sums[3].mean(v, points),
                sums[4].mean(v, points),
                sums[5].mean(v, points));
    }

    /** The points needed on half a period for a function of cos ψ that is singular at this |cos ψ| above 1. */
    static int points(double singularity) {
        return (int) Math.min(
                MAX_POINTS, Math.ceil(DECAY / Math.log(singularity + Math.sqrt(singularity * singularity - 1))));
    }
}
