package org.kerrgrid.geodesic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kerrgrid.TestOrbits;

class GeodesicTest {
    /** From the test data of KerrGeoPy (S. Park and Z. Nasipak, MIT licence). */
    @ParameterizedTest
    @CsvSource({
        "0.35, 0.88, 0.7, 6.690856749574613",
        "0.74, 0.14, -0.24, 6.557333764887109",
        "0.92, 0.15, 0.5, 3.8185217018425357"
    })
    void separatrixMatchesKerrGeoPy(double a, double e, double x, double p) {
        assertThat(Separatrix.at(a, e, x)).isCloseTo(p, within(1e-11));
    }

    @Test
    void schwarzschildHasItsClosedForms() {
        double p = 9;
        double e = 0.6;
        Geodesic g = Geodesic.of(new Orbit(0, p, e, -0.3));
        double total = p / Math.sqrt(p - 3 - e * e);
        assertThat(g.separatrix()).isCloseTo(6 + 2 * e, within(1e-14));
        assertThat(g.energy())
                .isCloseTo(Math.sqrt(((p - 2) * (p - 2) - 4 * e * e) / (p * (p - 3 - e * e))), within(1e-15));
        assertThat(g.angularMomentum()).isCloseTo(-0.3 * total, within(1e-15));
        assertThat(g.actions().theta()).isCloseTo(0.7 * total, within(1e-14));
        assertThat(g.frequencies().phi()).isEqualTo(-g.frequencies().theta());
    }

    @Test
    void circularKerrOrbitsHaveTheirEpicyclicFrequencies() {
        double a = 0.9;
        double r = 4;
        Geodesic g = Geodesic.of(new Orbit(a, r, 0, 1));
        double omega = 1 / (8 + a);
        assertThat(g.frequencies().phi()).isCloseTo(omega, within(1e-16));
        assertThat(g.frequencies().r()).isCloseTo(omega * Math.sqrt(1 - 6 / r + a - 3 * a * a / 16), within(1e-16));
        assertThat(g.frequencies().theta()).isCloseTo(omega * Math.sqrt(1 - a / 2 + 3 * a * a / 16), within(1e-16));
        assertThat(g.actions()).isEqualTo(new Triple(0, 0, g.angularMomentum()));
    }

    @Test
    void frequenciesAreTheGradientOfTheEnergyByTheActions() {
        TestOrbits.generic(1, 40, 0.9).forEach(o -> {
            double h = 1e-5;
            Geodesic g = Geodesic.of(o);
            Geodesic up = Geodesic.of(new Orbit(o.a(), o.p() + h, o.e() + h / 2, o.x() + h / 3));
            Geodesic down = Geodesic.of(new Orbit(o.a(), o.p() - h, o.e() - h / 2, o.x() - h / 3));
            double work = g.frequencies().dot(up.actions().minus(down.actions()));
            assertThat(work).isCloseTo(up.energy() - down.energy(), within(1e-13));
            assertThat(g.z0()).isCloseTo(g.energy() - g.frequencies().dot(g.actions()), within(1e-14));
        });
    }

    @Test
    void aPolarOrbitIsTheLimitFromAbove() {
        Geodesic polar = Geodesic.of(new Orbit(0.9, 8, 0.2, -0.0));
        Geodesic near = Geodesic.of(new Orbit(0.9, 8, 0.2, 1e-12));
        assertThat(polar.frequencies().phi()).isCloseTo(near.frequencies().phi(), within(1e-13));
        assertThat(polar.actions().theta()).isCloseTo(near.actions().theta(), within(1e-11));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 | 6.1 | 0.25 | 1 | at p = 6.5",
                "0.5 | -3 | 0 | 1 | inside the separatrix",
                "0.5 | NaN | 0 | 1 | p = NaN",
                "0.5 | 10 | 1 | 1 | e = 1.0",
                "0.5 | 10 | 0 | 1.5 | x = 1.5",
                "1 | 10 | 0 | 1 | a = 1.0",
                "-0.5 | 10 | 0 | 0.25 | a = 0.5, x = -0.25"
            })
    void badElementsAreNamed(double a, double p, double e, double x, String message) {
        assertThatThrownBy(() -> new Orbit(a, p, e, x))
                .isInstanceOf(InvalidOrbitException.class)
                .hasMessageContaining(message);
    }

    @Test
    void nothingInsideTheSeparatrixIsAccepted() {
        TestOrbits.generic(2, 60, 0.95).forEach(o -> {
            double separatrix = Separatrix.at(o.a(), o.e(), o.x());
            for (double p = 0.05; p < separatrix; p += 0.11) {
                double inside = p;
                assertThatThrownBy(() -> new Orbit(o.a(), inside, o.e(), o.x()))
                        .isInstanceOf(InvalidOrbitException.class);
            }
        });
    }
}
