package org.kerrgrid.internal.regularization;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.geodesic.OrbitTorus.PolarNode;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;
import org.kerrgrid.internal.regularization.NullCone.FrameVector;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.point.Estimate;

/**
 * The limits of the terms y_l, from the particle's own Coulomb field. Since l counts spheroidal harmonics, they are means
 * over the {@link NullCone} weighted by 1/𝓁, where 𝓁 is a wave vector's angular action.
 */
public final class SingularField {
    private static final int COMPONENTS = 4;

    private SingularField() {}

    /** The covector b at one node, as it acts on a step once that has been taken back along the orbit to the same t. */
    public record SlopeCovector(double t, double r, double theta, double phi) {
        private double dot(OrbitTorus.CoordinateStep step) {
            return t * step.t() + r * step.r() + theta * step.theta() + phi * step.phi();
        }

        /** b·ξ_i, where ξ_i = ∂x/∂φ^i at fixed t. It is zero for a motion that the orbit lacks. */
        public Triple alongAngles(OrbitTorus torus, RadialNode atR, PolarNode atZ) {
            return new Triple(
                    torus.circular() ? 0 : dot(torus.step(atR)), torus.equatorial() ? 0 : dot(torus.step(atZ)), phi);
        }
    }

    /** B = ⟨fṫ⟩/Γ for d = 0, and the limit B_d of the terms of [H]_d for other shifts, to a tolerance relative to B. */
    public static Estimate limit(OrbitTorus torus, HarmonicShift d, double tolerance) {
        return TorusMean.of(torus, d, tolerance, (r, z) -> density(torus, r, z, tolerance));
    }

    /** fṫ = −Σ/𝓁, where f is the limit of the multipoles of H at one point of the orbit. */
    public static double density(OrbitTorus torus, RadialNode r, PolarNode z, double tolerance) {
        NullCone cone = new NullCone(torus.constants(), r, z, tolerance);
        return -cone.sigma
                * cone.means(k -> new Complex[] {cone.action(k).value().reciprocal()})[0];
    }

    /** The limits B_i = ⟨ṫ b·ξ_i⟩/Γ for the action shift, to a relative tolerance. */
    public static List<Estimate> actionShiftLimits(OrbitTorus torus, double tolerance) {
        record Place(RadialNode r, PolarNode z) {}
        Map<Place, Triple> known = new HashMap<>();
        Function<Place, Triple> densities = at -> {
            List<SlopeCovector> ways = slopeCovectors(torus, at.r, at.z, tolerance);
            return ways.get(0)
                    .alongAngles(torus, at.r, at.z)
                    .plus(ways.get(1).alongAngles(torus, at.r, at.z))
                    .times((at.r.time().hi() + at.z.time().hi()) / 2);
        };
        return IntStream.range(0, 3)
                .mapToObj(i -> TorusMean.of(
                        torus,
                        HarmonicShift.NONE,
                        tolerance,
                        (r, z) -> known.computeIfAbsent(new Place(r, z), densities)
                                .get(i)))
                .toList();
    }

    /**
     * The limit of −½ ∂_ω of the multipoles of H, each wave weighted by its k. The derivative by ω moves k off the plane
     * k·u = 0, so b = (u + (N′ − 𝓁′/𝓁) k)/2𝓁, where a prime is the derivative along u. N = (1 + 2 (u·k)(u·n)/(k·n))² is the
     * polarisation sum of the radiation gauge, and n the outgoing principal null direction.
     *
     * @return b on the way out, and then the mirror image in ṙ of b on the way back, which is b with the ingoing n
     */
    public static List<SlopeCovector> slopeCovectors(OrbitTorus torus, RadialNode r, PolarNode z, double tolerance) {
        NullCone cone = new NullCone(torus.constants(), r, z, tolerance);
        FrameVector v = cone.velocity;
        double[] means = cone.means(wave -> {
            NullCone.Covector k = cone.lower(wave);
            NullCone.AngularAction action = cone.action(wave);
            Complex inverse = action.value().reciprocal();
            Complex[] parts = new Complex[1 + 2 * COMPONENTS];
            parts[0] = inverse;
            for (int way = 0; way < 2; way++) {
                double sign = 2 * way - 1;
                Complex polarisation = v.k0().add(v.k1().multiply(sign))
                        .divide(wave.k0().add(wave.k1().multiply(sign)))
                        .multiply(-4);
                Complex slope =
                        polarisation.subtract(action.change().multiply(inverse)).multiply(inverse);
                int at = 1 + COMPONENTS * way;
                parts[at] = slope.multiply(k.omega());
                parts[at + 1] = slope.multiply(k.r());
                parts[at + 2] = slope.multiply(k.theta());
                parts[at + 3] = slope.multiply(k.m());
            }
            return parts;
        });
        NullCone.Covector u = cone.momentum;
        // Going back along the orbit by a time t changes u·step by t dτ/dt.
        double back = cone.sigma / (r.time().hi() + z.time().hi());
        return IntStream.of(1, 1 + COMPONENTS)
                .mapToObj(at -> new SlopeCovector(
                        ((back - u.omega().getReal()) * means[0] - means[at]) / 2,
                        (u.r().getReal() * means[0] + means[at + 1]) / 2,
                        (u.theta().getReal() * means[0] + means[at + 2]) / 2,
                        (u.m().getReal() * means[0] + means[at + 3]) / 2))
                .toList();
    }
}
