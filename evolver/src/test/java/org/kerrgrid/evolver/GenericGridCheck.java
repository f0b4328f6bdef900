package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;

/** Four-dimensional grids of real data. They take minutes, so this runs only when named: -Dtest=GenericGridCheck. */
class GenericGridCheck {
    private static final Settings FLUXES = Settings.of(List.of(Product.FLUXES));
    private static SolvedGrid solved;

    /** The range of a is so narrow that three nodes resolve it to 10⁻⁷. */
    private static Lattice lattice(int nodes) {
        return Lattice.aboveSeparatrix(
                new Axis(0.6, 0.63, nodes <= 5 ? Math.min(3, nodes) : 4),
                new Axis(5, 16, nodes),
                new Axis(0, 0.15, nodes),
                new Axis(0.6, 1, nodes));
    }

    @BeforeAll
    static void solve() {
        solved = SolvedGrid.of(
                lattice(5),
                Settings.of(List.of(Product.FLUXES, Product.REDSHIFT)).withFluxTolerance(1e-7));
    }

    @Test
    void ratesAgreeWithTheKernelsWithinTheEstimateAndConvergeExponentially() {
        Random random = new Random(7);
        List<SolvedGrid.Point> exact = Stream.generate(() -> SampleTest.randomOrbit(solved.lattice(), random))
                .limit(20)
                .map(orbit -> SolvedGrid.solve(orbit, FLUXES.withFluxTolerance(1e-10)))
                .toList();
        double[] largest = new double[8];
        for (int nodes : new int[] {2, 3, 5, 7}) {
            InterpolatedGrid grid =
                    (nodes <= 5 ? solved.on(lattice(nodes)) : SolvedGrid.of(lattice(nodes), FLUXES)).interpolated();
            double worst = 0;
            List<Double> excess = new ArrayList<>();
            for (SolvedGrid.Point point : exact) {
                Fluxes sample = grid.sample(point.orbit()).fluxes();
                Triple rates = point.result().fluxes().actionRates();
                double error = 0;
                for (int i = 0; i < 3; i++) {
                    error = Math.max(error, Math.abs(sample.actionRates().get(i) / rates.get(i) - 1));
                }
                assertThat(error).as("%d nodes, %s", nodes, point.orbit()).isLessThan(3 * sample.error());
                worst = Math.max(worst, error);
                excess.add(sample.error() / error);
            }
            excess.sort(null);
            System.out.printf(
                    "%d nodes: largest error %.1e; estimate/error from %.1f, median %.0f%n",
                    nodes, worst, excess.get(0), excess.get(excess.size() / 2));
            assertThat(excess.get(excess.size() / 10))
                    .as("nine in ten, on %d nodes", nodes)
                    .isGreaterThan(1);
            largest[nodes] = worst;
        }
        // The rates are nearly even in e, so degrees gain in pairs: a factor 4 for each node holds over two or more.
        assertThat(largest[3]).isLessThan(largest[2]);
        assertThat(largest[5]).isLessThan(largest[3] / 16).isLessThan(largest[2] / 64);
        assertThat(largest[7]).isLessThan(largest[5] / 16);
    }

    @Test
    void theGaugesDifferInPhaseByOrderQ() {
        InterpolatedGrid grid = solved.interpolated();
        Orbit start = new Orbit(0.615, 14, 0.12, 0.8);
        double[] differences = DoubleStream.of(1e-3, 1e-4, 1e-5)
                .map(q -> EvolverTest.gaugeDifference(grid, start, q, 300))
                .toArray();
        System.out.println("fc - ff in radians, for q = 1e-3, 1e-4 and 1e-5: " + Arrays.toString(differences));
        assertThat(differences[0] / differences[1]).isCloseTo(10, within(1.0));
        assertThat(differences[1] / differences[2]).isCloseTo(10, within(1.0));
    }
}
