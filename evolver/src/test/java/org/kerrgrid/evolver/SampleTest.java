package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Sample.Components;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

class SampleTest {
    private static final Axis P = new Axis(9, 14, 13);

    static Orbit randomOrbit(Lattice lattice, Random random) {
        double[] t = random.doubles(4, -1, 1).toArray();
        return lattice.orbitAt(t[0], t[1], t[2], t[3]);
    }

    static Triple triple(Components c) {
        return new Triple(c.r(), c.theta(), c.phi());
    }

    static double distance(Triple u, Triple v) {
        Triple difference = u.minus(v);
        return Math.sqrt(difference.dot(difference));
    }

    @Test
    void errorsFallExponentiallyAndStayWithinTheEstimate() {
        List<Double> shares = new ArrayList<>();
        for (boolean following : new boolean[] {false, true}) {
            double previous = 1;
            for (int n : new int[] {3, 5, 7}) {
                Axis a = new Axis(0, 0.6, n);
                Axis e = new Axis(0, 0.3, n);
                Axis x = new Axis(-1, 1, n);
                Lattice lattice = following
                        ? Lattice.aboveSeparatrix(a, new Axis(1, 14, n), e, x)
                        : Lattice.of(a, new Axis(9, 14, n), e, x);
                double worst = worstError(ToyGrid.of(lattice), shares);
                assertThat(worst).as("%s", lattice).isLessThan(previous / 5);
                previous = worst;
            }
        }
        assertHonest(shares);
    }

    /** Of errors divided by their estimates, nine in ten are below 1, all are below 3, and the median is above 0.1. */
    static void assertHonest(List<Double> shares) {
        List<Double> sorted = shares.stream().sorted().toList();
        assertThat(sorted.get(sorted.size() * 9 / 10)).isLessThan(1);
        assertThat(sorted.get(sorted.size() - 1)).isLessThan(3);
        assertThat(sorted.get(sorted.size() / 2)).isGreaterThan(0.1);
    }

    private static double worstError(InterpolatedGrid grid, List<Double> shares) {
        Random random = new Random(1);
        double worst = 0;
        for (int i = 0; i < 40; i++) {
            Orbit orbit = randomOrbit(grid.lattice(), random);
            PointResult exact = ToyGrid.point(orbit);
            Sample sample = grid.sample(orbit);
            double radial = Math.abs(sample.fluxes().actionRates().r()
                            / exact.fluxes().actionRates().r()
                    - 1);
            shares.add(radial / sample.fluxes().error());
            shares.add(Math.abs(sample.redshift().value() - exact.redshift().value())
                    / sample.redshift().error());
            shares.add(Math.abs(sample.actionShift().value().theta()
                            - exact.actionShift().value().theta())
                    / sample.actionShift().error());
            worst = Math.max(worst, radial);
        }
        return worst;
    }

    @Test
    void derivativesAreRegularOnCircularEquatorialAndPolarOrbits() {
        InterpolatedGrid box = ToyGrid.of(Lattice.of(Axis.fixed(0.6), P, new Axis(0, 0.3, 9), new Axis(-1, 1, 13)));
        for (InterpolatedGrid grid : List.of(box, ToyGrid.WIDE)) {
            for (double e : new double[] {0, 1e-9, 1e-4, 0.2}) {
                for (double x : new double[] {-1, -1e-9, 0, 0.4, 1 - 1e-9, 1}) {
                    Orbit orbit = new Orbit(0.6, 11, e, x);
                    Geodesic geodesic = Geodesic.of(orbit);
                    Sample sample = grid.sample(orbit);
                    assertThat(distance(triple(sample.frequencyShift().value()), ToyGrid.frequencyShift(geodesic)))
                            .as("%s", orbit)
                            .isLessThan(1e-6);
                    Triple rates = sample.fluxes().actionRates();
                    assertThat(rates.r()).isCloseTo(ToyGrid.rates(geodesic).r(), within(1e-8 * e * e));
                    assertThat(rates.theta()).isCloseTo(ToyGrid.rates(geodesic).theta(), within(1e-9 * (1 - x * x)));
                }
            }
        }
    }

    /** dE = Ω^i dJ_i along any family of orbits, which at first order and fixed frequencies is dE₁ = Ω^i dJ₁_i. */
    @Test
    void theFirstLawHolds() {
        Sample.FirstLaw below =
                ToyGrid.WIDE.sample(new Orbit(0.6, 8.999, 0.1999, 0.7001)).firstLaw();
        Sample.FirstLaw above =
                ToyGrid.WIDE.sample(new Orbit(0.6, 9.001, 0.2001, 0.6999)).firstLaw();
        Triple change =
                triple(above.actions().value()).minus(triple(below.actions().value()));
        double expected = Geodesic.of(new Orbit(0.6, 9, 0.2, 0.7)).frequencies().dot(change);
        assertThat(above.energy() - below.energy()).isCloseTo(expected, within(1e-4 * Math.abs(expected)));
    }

    @Test
    void theActionShiftRateIsTheChangeOfTheRatesAlongTheShift() {
        Orbit orbit = new Orbit(0.6, 9, 0.2, -0.4);
        // The toy shift is along the actions. Find the orbit whose actions are a little larger, and difference.
        double h = 1e-6;
        PhasePoint at = new PhasePoint(ToyGrid.WIDE.data(), Potential.of(Elements.of(orbit)), -1, Freedom.ALL);
        Geodesic here = Geodesic.of(orbit);
        Geodesic there =
                Geodesic.of(at.elements().moved(h, at.stepFor(here.actions())).orbit());
        assertThat(distance(there.actions(), here.actions().times(1 + h))).isLessThan(1e-4 * h);
        Triple expected = ToyGrid.rates(here).minus(ToyGrid.rates(there)).times(ToyGrid.shiftFactor(orbit) / h);
        assertThat(distance(triple(ToyGrid.WIDE.sample(orbit).actionShiftRate().value()), expected))
                .isLessThan(1e-4 * distance(expected, Triple.ZERO));
    }

    @Test
    void derivativesOffTheGridAreNull() {
        Orbit orbit = new Orbit(0.6, 11, 0.2, 1);
        Sample equatorial = ToyGrid.of(Lattice.of(Axis.fixed(0.6), P, new Axis(0, 0.3, 9), Axis.fixed(1)))
                .sample(orbit);
        Components shift = equatorial.frequencyShift().value();
        assertThat(shift.theta()).isNull();
        assertThat(equatorial.firstLaw().actions().value().theta()).isNull();
        assertThat(shift.r())
                .isCloseTo(ToyGrid.frequencyShift(Geodesic.of(orbit)).r(), within(1e-8));
        assertThat(shift.phi())
                .isCloseTo(ToyGrid.frequencyShift(Geodesic.of(orbit)).phi(), within(1e-8));

        Sample oneEccentricity = ToyGrid.of(Lattice.of(Axis.fixed(0.6), P, Axis.fixed(0.2), Axis.fixed(1)))
                .sample(orbit);
        assertThat(oneEccentricity.redshift().value())
                .isCloseTo(equatorial.redshift().value(), within(1e-10));
        assertThat(oneEccentricity.frequencyShift()).isNull();

        // Without spin Ω_θ = Ω_φ, so the frequencies do not tell the inclination.
        Sample spherical = ToyGrid.of(Lattice.of(Axis.fixed(0), P, Axis.fixed(0), new Axis(0, 1, 3)))
                .sample(new Orbit(0, 11, 0, 0.4));
        assertThat(spherical.frequencyShift().value().theta()).isNotNull();
        assertThat(spherical.firstLaw()).isNull();
    }

    @Test
    void refusesOrbitsOutsideAndSaysWhere() {
        assertThatThrownBy(() -> ToyGrid.WIDE.sample(new Orbit(0.6, 14.001, 0.1, 0.5)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("largest p, 14.0");
        assertThatThrownBy(() -> ToyGrid.WIDE.sample(new Orbit(0.6, 4, 0, 1)))
                .hasMessageContaining("0.3 above the separatrix");
        assertThatThrownBy(() -> ToyGrid.WIDE.sample(new Orbit(0.4, 10, 0, 1)))
                .hasMessageContaining("smallest a, 0.59");
        assertThatThrownBy(() -> ToyGrid.WIDE.sample(new Orbit(0.6, 10, 0.41, 1)))
                .hasMessageContaining("largest e, 0.4");
    }

    @Test
    void refusesAMissingPointAndSaysWhere() {
        Lattice lattice = Lattice.of(Axis.fixed(0.6), P, Axis.fixed(0), Axis.fixed(1));
        assertThatThrownBy(
                        () -> InterpolatedGrid.of(lattice, ToyGrid.rows(lattice).skip(1)))
                .hasMessageContaining("lacks the point a = 0.6, p = 9.0");
    }

    @Test
    void theSpectrumShowsWhichAxesMatter() {
        // The toy rate of J_θ + |J_φ| depends on e, and on nothing else but the power of p that is divided out.
        assertThat(ToyGrid.WIDE.spectrum(Product.FLUXES, 2)[2]).isGreaterThan(1e-2);
        assertThat(ToyGrid.WIDE.spectrum(Product.FLUXES, 1)[1]).isLessThan(1e-13);
        assertThat(ToyGrid.WIDE.spectrum(Product.REDSHIFT, 1)).hasSize(15).contains(1.0);
    }
}
