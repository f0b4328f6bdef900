package org.kerrgrid.geodesic;

import java.io.Serializable;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.OrbitAverages;

/**
 * The constants, frequencies and actions of an orbit, per unit mass of the particle and correct to rounding.
 *
 * @param angularMomentum L_z, which is also the action J_φ
 * @param frequencies Ω^i, with respect to Boyer–Lindquist time
 * @param actions J_i
 * @param z0 the redshift ⟨dτ/dt⟩ = E − Ω^i J_i
 */
public record Geodesic(
        Orbit orbit,
        double separatrix,
        double energy,
        double angularMomentum,
        double carterConstant,
        Triple frequencies,
        Triple actions,
        double z0)
        implements Serializable {

    /** The closed formula for the ISCO, in doubles, is good to this share. */
    private static final double AT_ISCO = 1e-13;

    public static Geodesic of(Orbit orbit) {
        Constants c = Constants.of(orbit.a(), orbit.p(), orbit.e(), orbit.x());
        OrbitAverages mean = OrbitAverages.of(c);
        double angularMomentum = c.angularMomentum().hi();
        double separatrix = Separatrix.at(orbit.a(), orbit.e(), orbit.x());
        // Ω_r goes as the root of the distance from the ISCO, so the rounding of p alone would make it 10⁻⁹.
        boolean isco = orbit.p() <= separatrix * (1 + AT_ISCO);
        return new Geodesic(
                orbit,
                separatrix,
                c.energy().hi(),
                angularMomentum,
                c.carter().hi(),
                new Triple(
                        isco ? 0 : mean.omegaR().hi(),
                        mean.omegaTheta().hi(),
                        mean.omegaPhi().hi()),
                new Triple(mean.actionR(), mean.actionTheta(), angularMomentum),
                mean.sigma() / mean.gamma().hi());
    }
}
