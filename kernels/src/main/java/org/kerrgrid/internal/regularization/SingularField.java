package org.kerrgrid.internal.regularization;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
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
    private SingularField() {}

    /**
     * B = −⟨Σ/𝓁⟩/Γ for d = 0, and the limit of the terms of [H]_d for other shifts, to a tolerance relative to B.
     */
    public static Estimate limit(OrbitTorus torus, HarmonicShift d, double tolerance) {
        return TorusMean.of(torus, d, tolerance, (r, z) -> {
            NullCone cone = new NullCone(torus.constants(), r, z, tolerance);
            return -cone.sigma
                    * cone.means(k -> new Complex[] {cone.action(k).value().reciprocal()})[0];
        });
    }

    /**
     * The limits B_i for the action shift, to a relative tolerance. The derivative by ω moves k off the plane k·u = 0, so
     * B_i = ⟨ṫ (u·ξ_i + (N′ − 𝓁′/𝓁) k·ξ_i)/𝓁⟩/2Γ. Here ξ_i = ∂x/∂φ^i at fixed t, a prime is the derivative along u, and
     * N = (1 + 2 (u·k)(u·n)/(k·n))² is the polarisation sum of the radiation gauge with the principal null direction n.
     */
    public static List<Estimate> actionShiftLimits(OrbitTorus torus, double tolerance) {
        record Place(RadialNode r, PolarNode z) {}
        Map<Place, double[]> known = new HashMap<>();
        return IntStream.range(0, 3)
                .mapToObj(i -> (i == 0 && torus.circular()) || (i == 1 && torus.equatorial())
                        ? new Estimate(0, 0)
                        : TorusMean.of(
                                torus,
                                HarmonicShift.NONE,
                                tolerance,
                                (r, z) -> known.computeIfAbsent(
                                                new Place(r, z), place -> densities(torus, r, z, tolerance))[i]))
                .toList();
    }

    private static double[] densities(OrbitTorus torus, RadialNode r, PolarNode z, double tolerance) {
        NullCone cone = new NullCone(torus.constants(), r, z, tolerance);
        NullCone.Covector u = cone.momentum;
        double rate = r.time().hi() + z.time().hi();
        // A step in a Mino angle also moves t; going back along the orbit by as much leaves ξ.
        OrbitTorus.CoordinateStep[] steps = {torus.step(r), torus.step(z), new OrbitTorus.CoordinateStep(0, 0, 0, 1)};
        return cone.means(wave -> {
            NullCone.Covector k = cone.lower(wave);
            NullCone.AngularAction action = cone.action(wave);
            Complex inverse = action.value().reciprocal();
            Complex slope =
                    polarisation(cone.velocity, wave).subtract(action.change().multiply(inverse));
            Complex[] densities = new Complex[steps.length];
            for (int i = 0; i < steps.length; i++) {
                OrbitTorus.CoordinateStep v = steps[i];
                Complex along = u.dot(v).add(v.t() * cone.sigma / rate);
                densities[i] =
                        along.add(slope.multiply(k.dot(v))).multiply(inverse).multiply(rate / 2);
            }
            return densities;
        });
    }

    /** N′ = −4 (u·n)/(k·n), averaged over the two principal null directions, which the ways out and back exchange. */
    private static Complex polarisation(FrameVector u, FrameVector k) {
        Complex outgoing = u.k0().subtract(u.k1()).divide(k.k0().subtract(k.k1()));
        return outgoing.add(u.k0().add(u.k1()).divide(k.k0().add(k.k1()))).multiply(-2);
    }
}
