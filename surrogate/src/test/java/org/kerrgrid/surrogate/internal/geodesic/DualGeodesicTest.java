package org.kerrgrid.surrogate.internal.geodesic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;

class DualGeodesicTest {
    /** Orbits all over the domain, with its faces and corners. */
    private static List<Orbit> orbits(int count) {
        Random random = new Random(3);
        List<Orbit> orbits = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            double a = pick(random, 0.999 * random.nextDouble(), 0, 0.999);
            double e = pick(random, 0.8 * random.nextDouble(), 0, 0.8);
            double x = pick(random, 2 * random.nextDouble() - 1, -1, 0, 1);
            orbits.add(new Orbit(a, Separatrix.at(a, e, x) + Math.pow(10, 5 * random.nextDouble() - 2), e, x));
        }
        return orbits;
    }

    private static double pick(Random random, double usual, double... special) {
        return random.nextInt(3) > 0 ? usual : special[random.nextInt(special.length)];
    }

    private static List<Dual> functions(Elements at, int sense) {
        DualGeodesic geodesic = new DualGeodesic(Potential.of(at), sense);
        DualTriple actions = geodesic.actions();
        DualTriple frequencies = geodesic.frequencies();
        return List.of(
                actions.r(), actions.theta(), actions.phi(), frequencies.r(), frequencies.theta(), frequencies.phi());
    }

    @Test
    void agreesWithTheKernels() {
        for (Orbit orbit : orbits(1500)) {
            Geodesic exact = Geodesic.of(orbit);
            Potential potential = Potential.of(Elements.of(orbit));
            DualGeodesic geodesic =
                    new DualGeodesic(potential, Elements.of(orbit).sense());
            assertThat(potential.isStable()).isTrue();
            assertThat(Potential.separatrix(potential.elements()))
                    .as("%s", orbit)
                    .isCloseTo(exact.separatrix(), within(1e-11));
            for (int i = 0; i < 3; i++) {
                double frequency = exact.frequencies().get(i);
                assertThat(geodesic.frequencies().value().get(i))
                        .as("frequency %d of %s", i, orbit)
                        .isCloseTo(frequency, within(1e-10 * Math.abs(frequency)));
                assertThat(geodesic.actions().value().get(i))
                        .as("action %d of %s", i, orbit)
                        .isCloseTo(exact.actions().get(i), within(1e-11));
            }
        }
    }

    @Test
    void derivativesAreThoseOfTheValues() {
        for (Orbit orbit : orbits(200)) {
            Elements at = Elements.of(orbit);
            double gap = Math.min(1, orbit.p() - Separatrix.at(orbit.a(), orbit.e(), orbit.x()));
            double h = 1e-5 * gap;
            List<Dual> exact = functions(at, at.sense());
            for (int i = 0; i < exact.size(); i++) {
                Dual f = exact.get(i);
                check(at, i, f.da(), -h / 10, s -> new Elements(at.a() + s, at.p(), at.e2(), at.x()));
                check(at, i, f.dp(), h, s -> new Elements(at.a(), at.p() + s, at.e2(), at.x()));
                check(at, i, f.de2(), h * gap, s -> new Elements(at.a(), at.p(), at.e2() + s, at.x()));
                check(at, i, f.dx(), h, s -> new Elements(at.a(), at.p(), at.e2(), at.x() + s));
            }
        }
    }

    /** A one-sided difference, which can start on a face of the domain. */
    private static void check(Elements at, int function, double slope, double h, DoubleFunction<Elements> line) {
        double[] f = new double[3];
        for (int k = 0; k < 3; k++) {
            f[k] = functions(line.apply(k * h), at.sense()).get(function).value();
        }
        double size = Math.abs(f[0]) + (function < 3 ? Math.sqrt(at.p()) : 0);
        double rounding = 1e-14
                * size
                / Math.abs(h)
                * (1 + 1 / Potential.of(at).stability().value());
        assertThat(slope)
                .as("function %d at %s", function, at)
                .isCloseTo((4 * f[1] - 3 * f[0] - f[2]) / (2 * h), within(1e-6 * Math.abs(slope) + rounding));
    }

    @Test
    void orbitsPastTheSeparatrixAreNotStable() {
        for (Orbit orbit : orbits(300)) {
            double separatrix = Separatrix.at(orbit.a(), orbit.e(), orbit.x());
            for (double depth : new double[] {1e-6, 0.01, 0.3, 1, 3, 20}) {
                Elements inside = new Elements(orbit.a(), separatrix - depth, orbit.e() * orbit.e(), orbit.x());
                assertThat(Potential.of(inside).isStable()).as("%s", inside).isFalse();
            }
        }
    }
}
