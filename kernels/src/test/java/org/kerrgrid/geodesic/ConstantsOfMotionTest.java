package org.kerrgrid.geodesic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ConstantsOfMotionTest {
    @Test
    void theConstantsOfAnOrbitLeadBackToIt() {
        Random random = new Random(19);
        for (int trial = 0; trial < 300; trial++) {
            double a = trial % 5 == 0 ? 0.999 * random.nextInt(2) : random.nextDouble(0.999);
            double e = trial % 3 == 0 ? 0 : random.nextDouble(0.01, 0.9);
            double x = trial % 4 == 0 ? random.nextInt(-1, 2) : random.nextDouble(-1, 1);
            Orbit orbit = new Orbit(a, Separatrix.at(a, e, x) + Math.pow(10, random.nextDouble(-2, 3)), e, x);
            Geodesic geodesic = Geodesic.of(orbit);
            Orbit found = new ConstantsOfMotion(
                            geodesic.energy(), geodesic.angularMomentum(), geodesic.carterConstant())
                    .orbit(a);
            assertThat(found.p()).as("%s", orbit).isCloseTo(orbit.p(), within(1e-9 * orbit.p()));
            assertThat(found.e()).as("%s", orbit).isCloseTo(e, within(e == 0 ? 0 : 1e-9));
            assertThat(found.x()).as("%s", orbit).isCloseTo(x, within(1e-12));
        }
    }
}
