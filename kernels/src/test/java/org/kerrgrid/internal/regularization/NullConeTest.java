package org.kerrgrid.internal.regularization;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.elliptic.legendre.LegendreEllipticIntegral;
import org.junit.jupiter.api.Test;
import org.kerrgrid.TestOrbits;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.source.ParticleSource;

class NullConeTest {
    private static Stream<NullCone> cones(Orbit orbit) {
        OrbitTorus torus = new ParticleSource(orbit).torus();
        return Stream.of(torus.radialNodes(3))
                .map(r -> new NullCone(torus.constants(), r, torus.polarNodes(3)[0], 1e-14));
    }

    private static Complex dot(NullCone.FrameVector u, NullCone.FrameVector v) {
        return u.k1().multiply(v.k1())
                .add(u.k2().multiply(v.k2()))
                .add(u.k3().multiply(v.k3()))
                .subtract(u.k0().multiply(v.k0()));
    }

    private static NullCone.FrameVector moved(NullCone.FrameVector k, double step, NullCone.FrameVector u) {
        return new NullCone.FrameVector(
                k.k0().add(u.k0().multiply(step)),
                k.k1().add(u.k1().multiply(step)),
                k.k2().add(u.k2().multiply(step)),
                k.k3().add(u.k3().multiply(step)));
    }

    @Test
    void itsVectorsAreNullAndOrthogonalToTheVelocityAlongWhichTheActionIsDifferentiated() {
        double h = 1e-5;
        TestOrbits.generic(5, 3, 0.7).flatMap(NullConeTest::cones).forEach(cone -> {
            assertThat(dot(cone.velocity, cone.velocity).getReal()).isCloseTo(-1, within(1e-13));
            var unused = cone.means(k -> {
                assertThat(dot(k, k).norm() + dot(k, cone.velocity).norm()).isLessThan(1e-13);
                Complex difference = cone.action(moved(k, h, cone.velocity))
                        .value()
                        .subtract(cone.action(moved(k, -h, cone.velocity)).value());
                assertThat(difference
                                .divide(2 * h)
                                .subtract(cone.action(k).change())
                                .norm())
                        .isLessThan(1e-7);
                return new Complex[] {Complex.ONE};
            });
        });
    }

    /** Without spin 𝓁 is the total angular momentum of the wave, and the mean of 1/𝓁 is an elliptic integral. */
    @Test
    void withoutSpinTheMeanIsTheTextbookOne() {
        Orbit orbit = new Orbit(0, 9, 0.5, 0.4);
        double total = Geodesic.of(orbit).angularMomentum() / orbit.x();
        cones(orbit).forEach(cone -> {
            double square = cone.sigma + total * total;
            double textbook = 2 / Math.PI * LegendreEllipticIntegral.bigK(total * total / square) / Math.sqrt(square);
            double mean = cone.means(k -> new Complex[] {cone.action(k).value().reciprocal()})[0];
            assertThat(mean).isCloseTo(textbook, within(1e-14));
        });
    }
}
