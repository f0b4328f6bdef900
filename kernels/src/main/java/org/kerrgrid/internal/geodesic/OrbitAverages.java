package org.kerrgrid.internal.geodesic;

import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Periodic;

/**
 * The Mino-time frequencies of a geodesic and its averages over the torus.
 *
 * @param gamma ⟨dt/dλ⟩
 * @param sigma ⟨Σ⟩
 * @param z2 ⟨cos²θ⟩
 * @param cot2 L⟨cot²θ⟩, which is ±Υ_θ on polar orbits
 */
public record OrbitAverages(
        DD upsilonR,
        DD upsilonTheta,
        DD upsilonPhi,
        DD gamma,
        double actionR,
        double actionTheta,
        double sigma,
        double z2,
        double cot2) {

    public static OrbitAverages of(Constants c) {
        RadialMotion radial = RadialMotion.balanced(c);
        DD[] r = Periodic.means(cos -> {
            RadialMotion.RadialPoint at = radial.at(cos);
            DD mino = at.mino();
            DD action = at.slope().square().mul(DD.ONE.sub(cos.square())).div(mino.mul(at.delta()));
            return new DD[] {
                mino,
                mino.mul(at.time()),
                mino.mul(at.azimuth()),
                mino.mul(at.r().square()),
                action
            };
        });
        PolarMotion polar = new PolarMotion(c);
        DD[] z = Periodic.means(cos -> {
            PolarMotion.PolarPoint at = polar.at(cos);
            return new DD[] {
                at.mino(), at.mino().mul(at.time()), at.twist(), at.mino().mul(at.z2())
            };
        });
        DD polarAzimuth = z[2].add(polar.sense()).div(z[0]);
        DD z2 = z[3].div(z[0]);
        DD cot2 = polarAzimuth.sub(c.angularMomentum());
        // Υ_θ J_θ = ⟨θ̇²⟩ = Q − a²(1 − E²)⟨z²⟩ − L²⟨cot²θ⟩
        DD kinetic = c.carter()
                .sub(c.spin2().mul(c.binding()).mul(z2))
                .sub(c.angularMomentum().mul(cot2));
        boolean equatorial = c.zMax2().hi() == 0;
        return new OrbitAverages(
                r[0].reciprocal(),
                z[0].reciprocal(),
                r[2].div(r[0]).add(polarAzimuth),
                r[1].div(r[0]).add(z[1].div(z[0])),
                r[4].hi(),
                equatorial ? 0 : kinetic.mul(z[0]).hi(),
                r[3].div(r[0]).add(c.spin2().mul(z2)).hi(),
                z2.hi(),
                equatorial ? 0 : cot2.hi());
    }

    public DD omegaR() {
        return upsilonR.div(gamma);
    }

    public DD omegaTheta() {
        return upsilonTheta.div(gamma);
    }

    public DD omegaPhi() {
        return upsilonPhi.div(gamma);
    }
}
