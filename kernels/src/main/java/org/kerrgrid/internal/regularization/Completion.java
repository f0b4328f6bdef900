package org.kerrgrid.internal.regularization;

import java.io.Serializable;
import java.util.function.ToDoubleFunction;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.geodesic.OrbitTorus.PolarNode;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.ParticleSource;

/** The part of the field that no multipole holds: the change of the hole's mass and spin that is seen from outside. */
public final class Completion {
    private static final double TOLERANCE = 1e-15;

    private Completion() {}

    /** The completion's part of a Fourier mode of the pseudo-Hamiltonian, and its derivatives by the field's actions. */
    public record CompletionMode(double value, Triple byAction) implements Serializable {}

    /** z_comp. */
    public static double redshift(OrbitTorus torus) {
        Constants c = torus.constants();
        return outside(torus, HarmonicShift.NONE, c.energy(), c.angularMomentum());
    }

    /**
     * The mean of the completion outside and inside the orbit. Inside it is pure gauge and adds to d = 0 alone: if
     * z_comp = αE + βL, it is α of the source orbit times E of the field orbit, and likewise β and L.
     */
    public static CompletionMode mode(ParticleSource source, HarmonicShift d) {
        OrbitTorus torus = source.torus();
        Constants c = torus.constants();
        ToDoubleFunction<Orbit> half =
                orbit -> outside(source.on(orbit).torus(), d, c.energy(), c.angularMomentum()) / 2;
        double value = half.applyAsDouble(source.stencil().orbit());
        Triple byAction = source.stencil().gradient(half);
        if (!d.equals(HarmonicShift.NONE)) {
            return new CompletionMode(value, byAction);
        }
        double alpha = outside(torus, d, DD.ONE, DD.ZERO);
        double beta = outside(torus, d, DD.ZERO, DD.ONE);
        Triple inside =
                Geodesic.of(source.stencil().orbit()).frequencies().times(alpha).plus(new Triple(0, 0, beta));
        return new CompletionMode(2 * value, byAction.plus(inside.times(0.5)));
    }

    private static double outside(OrbitTorus torus, HarmonicShift d, DD mass, DD spin) {
        return TorusMean.of(torus, d, TOLERANCE, (r, z) -> density(torus.constants(), r, z, mass, spin))
                .value();
    }

    /**
     * The integrand of Γ z_comp at a point of an orbit, for changes δM of the mass and δS of the spin. With δa = δS − aδM,
     * it is half of (P² + ṙ²)(2a δa − 2r δM)/Δ² − 2P(2aE − L) δa/Δ + 2δa (E(aE sin²θ − L) + az²).
     */
    private static double density(Constants c, RadialNode r, PolarNode z, DD mass, DD spin) {
        double a = c.a();
        DD energy = c.energy();
        DD change = spin.sub(mass.mul(a));
        DD speed =
                r.potential().square().add(r.velocity().square()).div(r.delta().square());
        DD drag = r.potential().mul(energy.mul(2 * a).sub(c.angularMomentum())).div(r.delta());
        DD polar = energy.mul(energy.mul(a).mul(z.sin().square()).sub(c.angularMomentum()))
                .add(z.z().square().mul(a));
        return speed.mul(change.mul(a).sub(r.r().mul(mass)))
                .add(change.mul(polar.sub(drag)))
                .hi();
    }
}
