package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.angles.Transformation;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.EmriGenerator;
import org.kerrgrid.evolver.EmriParameters;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.InterpolatedGrid;
import org.kerrgrid.evolver.Model;
import org.kerrgrid.evolver.Osculation;
import org.kerrgrid.evolver.ResonantJumps;
import org.kerrgrid.evolver.Sample;
import org.kerrgrid.evolver.SecondOrder;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.Validation;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.pipeline.internal.compute.Tuning;
import org.kerrgrid.pipeline.internal.pack.Packing;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.Solver;

/** One small generic grid that chooses its own points, with every product, against the kernels. It takes minutes, so CI names it. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SelfChosenGridCheck {
    private static final double GOAL = 0.3;
    private static final double MISMATCH = 1e-4;
    private static final double LAST_E = 0.1;
    private static final GridDefinition FILE = GridDefinition.parse("""
            products = ["fluxes", "redshift", "action-shift", "amplitudes", "transformation", "resonances"]
            [grid]
            a = { min = 0, max = 0.4 }
            p = { above_separatrix = 3, max = 13 }
            e = { min = 0, max = 0.14, max_at_plunge = 0.1 }
            x = { min = -1, max = 1 }
            [accuracy]
            phase = 0.3
            redshift = 1e-5
            [resonances]
            ratios = ["2:3"]
            """);
    private static final Binary BINARY = new Binary(1e6, 10);
    private static final Orbit GENERIC = new Orbit(0.3, 10, 0.08, 0.6);

    private Path temp;
    private Snapshot directory;
    private Snapshot pack;
    private InterpolatedGrid grid;
    private Amplitudes amplitudes;

    @BeforeAll
    void build(@TempDir Path given) throws IOException {
        temp = given;
        String address = temp.resolve("grid").toString();
        BuildSummary summary =
                Builds.build(FILE, address, Builds.MASTER, new Tuning(30, 60, 5, Solver.KERNELS), Deadline.NEVER);
        assertThat(summary.allOk()).as("%s %s", summary, Builds.log).isTrue();
        assertThat(Builds.verify(address)).isEmpty();
        GridDirectory stored = GridDirectory.open(address);
        Builds.cluster(Builds.MASTER).requireShared(stored.storage(), "kerrgrid.json");
        new Packing(Builds.cluster(Builds.MASTER), stored, stored.require(null), note -> {})
                .writeTo(temp.resolve("grid.pack"));
        directory = StoredGrid.open(address).latest();
        pack = StoredGrid.open(temp.resolve("grid.pack")).latest();
        grid = InterpolatedGrid.read(pack);
        amplitudes = Amplitudes.read(pack);
    }

    @Test
    void trueErrorsMeetTheGoalAndAreAsEstimated() {
        Random random = new Random(1);
        double[] ratios = new double[10];
        for (int i = 0; i < ratios.length; i++) {
            Validation validation = Validation.draw(grid, BINARY, 4, random);
            Validation.Discrepancy found =
                    validation.compare(validation.solve(true, 2, (count, expected) -> {}), amplitudes);
            assertThat(found.dephasing()).isLessThan(GOAL);
            assertThat(found.mismatch()).isLessThan(MISMATCH);
            assertThat(found.amplitudeDeviation()).isBetween(found.amplitudeError() / 10, found.amplitudeError());
            ratios[i] = validation.onGrid().phaseError() / found.dephasing();
        }
        Arrays.sort(ratios);
        // An estimate that covers 19 in 20 has a median of 3, and misses at most two of ten 99 times in 100.
        assertThat(ratios[2]).isGreaterThan(1);
        assertThat(ratios[ratios.length / 2]).isLessThan(10);
    }

    @Test
    void theDomainHoldsTheInspiralsThatEndBelowTheLastEccentricity() {
        Evolver evolver = Evolver.of(grid, BINARY);
        for (double x : List.of(-0.9, 0.1, 1.0)) {
            Orbit last = new Orbit(0.35, Separatrix.at(0.35, LAST_E, x) + 3, LAST_E, x);
            Orbit start = evolver.withStopP(last.p() + 1).evolve(last).end().orbit();
            assertThat(start.e()).isGreaterThan(1.05 * LAST_E);
            assertThat(evolver.evolve(start).stopReason()).isEqualTo(StopReason.SEPARATRIX);
            assertThatThrownBy(() -> evolver.evolve(new Orbit(start.a(), start.p(), 1.03 * start.e(), start.x())))
                    .hasMessageContaining("from which inspirals plunge with e = 0.1");
        }
    }

    private double[] strain(Amplitudes from, double a, double x, double polarPhase) {
        return EmriGenerator.of(grid, from)
                .generate(new EmriParameters(1e6, 10, a, 11.5, 0.08, x, 1, 0.8, 1, 1.6, 2, 0.3, polarPhase, 0.7), 0.002)
                .strain(50, false);
    }

    private static double difference(double[] one, double[] other) {
        return MathArrays.distance(one, other) / MathArrays.safeNorm(one);
    }

    @Test
    void exactSymmetriesHoldExactly() {
        for (double x : List.of(1.0, 0.6, -0.2)) {
            assertThat(difference(strain(amplitudes, 1e-12, x, 0.4), strain(amplitudes, -1e-12, x, 0.4)))
                    .as("across a = 0")
                    .isLessThan(1e-7);
        }
        for (double x : List.of(1.0, -1.0)) {
            assertThat(difference(strain(amplitudes, 0.3, x, 0), strain(amplitudes, 0.3, x, 1)))
                    .as("the polar phase")
                    .isLessThan(1e-9);
        }
        assertThat(amplitudes
                        .at(new Orbit(0.3, 10, 0, 0.6), new ModeIndex(2, 2, 0, 1))
                        .norm())
                .isZero();
    }

    @Test
    void thePackIsTheDirectory() {
        assertThat(strain(Amplitudes.read(directory), 0.3, 0.6, 0)).isEqualTo(strain(amplitudes, 0.3, 0.6, 0));
    }

    @Test
    void resonantJumpsAreThoseThatAreSolvedAtTheCrossing() {
        Evolver evolver = Evolver.of(grid, BINARY).withStopP(9.3);
        Function<ResonantJumps, Triple> jump =
                jumps -> evolver.withResonances(jumps.withRatios(List.of(new Resonance(2, 3))))
                        .withPhaseTolerance(1e-4)
                        .evolve(new Orbit(0.35, 10, 0.1, 0.5))
                        .crossings()
                        .get(0)
                        .jump();
        Triple solved = jump.apply(ResonantJumps.solved());
        Triple tabulated = jump.apply(ResonantJumps.read(pack));
        assertThat(tabulated.r()).isNotEqualTo(solved.r()).isCloseTo(solved.r(), withinPercentage(5));
    }

    @Test
    void thePositionIsThatOfTheKernelsTransformation() {
        Binary heavy = new Binary(1e6, 1e3);
        Inspiral inspiral = Evolver.of(grid, heavy)
                .withModel(Model.CONSERVATIVE)
                .withPhases(new Triple(1, 2, 0.5))
                .withYears(1e-4)
                .evolve(GENERIC);
        Osculation osculation = Osculation.read(pack, inspiral);
        assertThat(osculation.whyGeodesic()).isNull();
        PointResult point = PointSolver.solve(
                GENERIC, Settings.of(List.of(Product.ACTION_SHIFT, Product.TRANSFORMATION)), ModeSink.NONE, 2);
        Triple exact = Transformation.of(point)
                .trajectory(heavy.massRatio(), new Triple(1, 2, 0.5))
                .position();
        Triple geodesic = Osculation.geodesic(inspiral).at(inspiral.at(0)).position();
        Triple miss = osculation.at(inspiral.at(0)).position().minus(exact);
        Triple displacement = exact.minus(geodesic);
        assertThat(miss.dot(miss)).isLessThan(0.01 * displacement.dot(displacement));
    }

    @Test
    void theKnownRateIsThatOfAGridWithNodesAndCompletesASecondOrderTable() throws IOException {
        Lattice lattice =
                Lattice.of(Axis.fixed(0.3), new Axis(9.7, 10.3, 3), new Axis(0.06, 0.1, 2), new Axis(0.55, 0.65, 2));
        Settings settings = Settings.of(List.of(Product.FLUXES, Product.ACTION_SHIFT, Product.TRANSFORMATION))
                .withRedshiftTolerance(1e-5);
        GridWriter.write(temp.resolve("nodes"), GridDefinition.of(settings, lattice), Solver.KERNELS);
        Sample.Derived onNodes =
                InterpolatedGrid.read(temp.resolve("nodes")).sample(GENERIC).knownRate();
        Sample.Derived fitted = grid.sample(GENERIC).knownRate();
        assertThat(fitted.value().phi())
                .isCloseTo(onNodes.value().phi(), within(Math.hypot(fitted.error(), onNodes.error())));
        assertThat(fitted.error()).isLessThan(Math.abs(onNodes.value().phi()));

        String rows = IntStream.range(0, lattice.size())
                .mapToObj(lattice::orbit)
                .map(at -> at.a() + "," + at.p() + "," + at.e() + "," + at.x() + ",0,0,0\n")
                .collect(Collectors.joining("", "a,p,e,x,action_r_rate_2,action_theta_rate_2,action_phi_rate_2\n", ""));
        Function<Path, Double> lastAction = table -> Evolver.of(grid, BINARY)
                .withModel(Model.POST_ADIABATIC)
                .withSecondOrder(SecondOrder.read(table, grid))
                .withYears(0.01)
                .evolve(GENERIC)
                .end()
                .actions()
                .phi();
        double change = lastAction.apply(Files.writeString(
                        temp.resolve("k.csv"), "# gauge: no-string-irg\n# omits: known-rate\n" + rows))
                - lastAction.apply(Files.writeString(temp.resolve("zero.csv"), rows));
        double time = 0.01 * Binary.YEAR_SECONDS / BINARY.timeUnit();
        assertThat(change / (Math.pow(BINARY.massRatio(), 2) * time))
                .isCloseTo(fitted.value().phi(), withinPercentage(2));
    }
}
