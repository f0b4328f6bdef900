package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.kerrgrid.evolver.SampleTest.distance;
import static org.kerrgrid.evolver.SampleTest.triple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;

class DirectTest {
    private static final Binary BINARY = new Binary(1e6, 10);
    private static final Evolver DIRECT = Evolver.direct(BINARY);

    /** Eccentric, inclined and cheap. It passes through x = 0. */
    private static final Orbit START = new Orbit(0.7, 30, 0.05, 1e-4);

    private static final Binary HEAVY = new Binary(1e6, 1e3);
    private static final double YEARS = 1;
    private static final Inspiral GENERIC =
            Evolver.direct(HEAVY).withAmplitudes(true).withYears(YEARS).evolve(START);

    @TempDir
    Path directory;

    /** The reference is a quadrature of the fluxes of S. Hughes and others in the Black Hole Perturbation Toolkit. */
    @Test
    void meetsItsToleranceOnACircularInspiral() {
        Inspiral inspiral = DIRECT.withStopP(3).evolve(new Orbit(0.9, 9, 0, 1));
        assertThat(inspiral.phaseError()).isBetween(1e-4, 0.01);
        assertThat(inspiral.end().phases().phi()).isCloseTo(832076.355, within(0.01));
    }

    @Test
    void followsTheKernelsBetweenItsOrbitsAndThroughThePolarOrbit() {
        assertThat(GENERIC.end().orbit().x()).isNegative();
        assertThat(GENERIC.phaseError()).isLessThan(0.01);
        State before = GENERIC.atProgress(0.7699);
        State after = GENERIC.atProgress(0.7701);
        SolvedGrid.Point exact = SolvedGrid.solve(
                GENERIC.atProgress(0.77).orbit(), Settings.of(List.of(Product.FLUXES, Product.AMPLITUDES)));
        Triple rates =
                after.actions().minus(before.actions()).times(1 / (HEAVY.massRatio() * (after.time() - before.time())));
        Triple expected = exact.result().fluxes().actionRates();
        assertThat(distance(rates, expected)).isLessThan(1e-6 * distance(expected, Triple.ZERO));

        SphericalProjection projection = new SphericalProjection(exact.orbit());
        exact.amplitudes().forEach(projection::amplitude);
        Amplitudes amplitudes = GENERIC.solvedOrbits().amplitudes();
        projection
                .amplitudes()
                .forEach((mode, amplitude) -> assertThat(
                                amplitudes.at(exact.orbit(), mode.index(-1)).norm())
                        .as("%s", mode)
                        .isCloseTo(amplitude.norm(), within(3e-5)));
    }

    /** The margin is that of FastEMRIWaveforms. The reference stops where the phases still matter. */
    @Test
    void theLastHourDoesNotSpoilTheYearsBeforeItAndThePhasesAreSmooth() {
        Binary binary = new Binary(1.25e5, 1.28);
        Orbit start = new Orbit(0.4, 18, 0.32, 1);
        Inspiral whole = Evolver.direct(binary).withSeparatrixMargin(0.002).evolve(start);
        assertThat(whole.phaseError()).isLessThan(0.01);
        Inspiral early =
                Evolver.direct(binary).withStopP(7).withPhaseTolerance(1e-3).evolve(start);
        assertThat(distance(
                        triple(whole.at(early.seconds()).phases()),
                        triple(early.end().phases())))
                .isLessThan(whole.phaseError() + early.phaseError());

        // Steps of 0.03 rad in 3·10⁶, across all the pieces of the tube.
        Evolver reuse = Evolver.of(whole.solvedOrbits(), binary).withSeparatrixMargin(0.002);
        double[] phases = IntStream.range(0, 12)
                .mapToDouble(i -> reuse.evolve(new Orbit(0.4, 18 - 5e-8 * i, 0.32, 1))
                        .end()
                        .phases()
                        .phi())
                .toArray();
        for (int i = 2; i < phases.length; i++) {
            assertThat(phases[i] - phases[i - 1]).isCloseTo(phases[1] - phases[0], within(1e-5));
        }
    }

    @Test
    void itsAmplitudesFollowTheSpinTheEccentricityAndTheInclination() {
        Orbit centre = GENERIC.atProgress(0.4).orbit();
        Amplitudes amplitudes = GENERIC.solvedOrbits().amplitudes();
        for (Orbit beside : List.of(
                new Orbit(centre.a() + 0.005, centre.p(), centre.e(), centre.x()),
                new Orbit(centre.a(), centre.p(), centre.e() + 0.005, centre.x()),
                new Orbit(centre.a(), centre.p(), centre.e(), centre.x() + 0.005))) {
            SphericalProjection projection = new SphericalProjection(beside);
            SolvedGrid.solve(beside, Settings.of(List.of(Product.FLUXES, Product.AMPLITUDES)))
                    .amplitudes()
                    .forEach(projection::amplitude);
            int sense = SphericalProjection.sense(beside);
            double change = 0;
            double error = 0;
            for (var exact : projection.amplitudes().entrySet()) {
                ModeIndex mode = exact.getKey().index(sense);
                double size = exact.getValue().norm();
                // Weaker modes are near the floor of the cross-sections.
                if (size > 1e-3) {
                    change = Math.hypot(
                            change, size - amplitudes.at(centre, mode).norm());
                    error = Math.hypot(error, size - amplitudes.at(beside, mode).norm());
                }
            }
            assertThat(error).as("%s", beside).isLessThan(0.03 * change);
        }
    }

    @Test
    void aSourceFromBeyondItsRangeStartsAtTheEdge() {
        Evolver evolver = Evolver.direct(HEAVY).withStopP(100).withPhaseTolerance(1);
        DelayedStart start = evolver.enteringAt(1e4, 0.5, 0.89, 1);
        Inspiral inspiral = evolver.evolveDelayed(start);
        assertThat(start.orbit().e()).isCloseTo(0.9, within(1e-9));
        assertThat(inspiral.end().orbit().e()).isCloseTo(0.89, within(1e-9));
        assertThat(inspiral.seconds()).isPositive();
        assertThat(inspiral.delaySeconds() + inspiral.seconds()).isCloseTo(1e4 * Binary.YEAR_SECONDS, within(1.0));
        assertThat(inspiral.phaseError()).isLessThan(1);
        assertThatThrownBy(() -> Evolver.of(inspiral.solvedOrbits(), HEAVY)
                        .withStopP(100)
                        .endingAt(1e4, 0.5, 0.89, 1))
                .hasMessageContaining("largest e, 0.9; give a shorter time, or --start-at-edge");
    }

    /** The file and the phase are those of commit 6283d17. */
    @Test
    void orbitsOfFormat2GiveWhatTheyGave() {
        SolvedOrbits old = SolvedOrbits.read(Path.of("src/test/resources/format-2.orbits"));
        Inspiral inspiral = Evolver.of(old, BINARY).withStopP(3).evolve(old.start());
        assertThat(inspiral.end().phases().phi()).isCloseTo(832076.355419966, within(1e-5));
        assertThat(inspiral.phaseError()).isLessThan(0.01);
        assertThat(old.amplitudes().at(old.start(), new ModeIndex(2, 2, 0, 0))).isNotEqualTo(Complex.ZERO);
    }

    @Test
    void givesANeighbourAsItsOwnSolveDoesAndKnowsHowWell() {
        Orbit start = new Orbit(0.5, 20, 0.1, 1);
        Evolver direct = DIRECT.withYears(20);
        Inspiral first = direct.evolve(start);
        Orbit neighbour = new Orbit(0.5001, 20.001, 0.1002, 1);
        Inspiral own = direct.evolve(neighbour);
        Inspiral reused = Evolver.of(first.solvedOrbits(), BINARY).withYears(20).evolve(neighbour);
        double moved = distance(triple(own.end().phases()), triple(first.end().phases()));
        double error = distance(triple(own.end().phases()), triple(reused.end().phases()));
        assertThat(error).isLessThan(1e-4 * moved).isLessThan(3 * (reused.phaseError() + own.phaseError()));
    }

    @Test
    void refusesWhatLeavesItsOrbits() {
        Evolver reuse = Evolver.of(GENERIC.solvedOrbits(), HEAVY).withYears(YEARS);
        assertThatThrownBy(() -> reuse.evolve(new Orbit(0.75, 30, 0.05, 0)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("its wall in a");
        assertThatThrownBy(() -> reuse.withYears(2 * YEARS).evolve(START)).hasMessageContaining("its inner end");
        assertThatThrownBy(() -> reuse.withModel(Model.CONSERVATIVE).evolve(START))
                .hasMessageContaining("lack the product \"redshift\"");
        assertThatThrownBy(() -> DIRECT.evolve(new Orbit(0.5, 20, 0.91, 1))).hasMessageContaining("largest e, 0.9");
        assertThatThrownBy(() -> DIRECT.withSeparatrixMargin(1e-5).evolve(START))
                .hasMessageContaining("at least 0.001");
    }

    @Test
    void savedOrbitsGiveTheSameBitsAndAreRefusedWhenAltered() throws IOException {
        Path file = directory.resolve("orbits");
        GENERIC.solvedOrbits().write(file);
        SolvedOrbits read = SolvedOrbits.read(file);
        assertThat(Evolver.of(read, HEAVY).withYears(YEARS).evolve(START).end()).isEqualTo(GENERIC.end());
        ModeIndex mode = new ModeIndex(3, 2, -1, 1);
        assertThat(read.amplitudes().at(START, mode))
                .isEqualTo(GENERIC.solvedOrbits().amplitudes().at(START, mode))
                .isNotEqualTo(Complex.ZERO);

        byte[] bytes = Files.readAllBytes(file);
        Map.of(0, "does not hold solved orbits", 26, "format 7", bytes.length / 2, "damaged")
                .forEach((place, cause) -> {
                    byte[] altered = bytes.clone();
                    altered[place] ^= 4;
                    assertThatThrownBy(() -> SolvedOrbits.read(Files.write(file, altered)))
                            .isInstanceOf(BadInputException.class)
                            .hasMessageContaining(cause);
                });
        assertThatThrownBy(() -> SolvedOrbits.read(Files.write(file, Arrays.copyOf(bytes, 1000))))
                .hasMessageContaining("cut short");
    }

    @Test
    void findsAStartFromItsEndWithOneSolve() {
        List<Integer> solves = new ArrayList<>();
        Evolver evolver = DIRECT.withStopP(19).withProgress((count, expected) -> {
            if (count == expected) {
                solves.add(count);
            }
        });
        Inspiral inspiral = evolver.evolve(evolver.endingAt(5, 0.3, 0.05, -1));
        assertThat(solves).containsExactly(inspiral.solvedOrbits().count());
        assertThat(inspiral.seconds()).isCloseTo(5 * Binary.YEAR_SECONDS, within(0.01));
        assertThat(inspiral.end().orbit().e()).isCloseTo(0.05, within(1e-10));

        Orbit start = inspiral.atProgress(0).orbit();
        assertThat(evolver.plungingAfter(5, 0.3, start.e(), -1).p()).isCloseTo(start.p(), within(1e-6));
    }

    /** The shift is from a separate mode-sum code in 80-bit arithmetic. */
    @Test
    void runsBackwardsWithTheConservativeTermsOnAnyNumberOfThreads() {
        Orbit start = new Orbit(0, 10, 0, 1);
        Evolver evolver = DIRECT.withModel(Model.CONSERVATIVE).withYears(-0.1);
        Inspiral inspiral = evolver.withThreads(1).evolve(start);
        double shift = inspiral.at(0).frequencies().phi()
                - Geodesic.of(start).frequencies().phi();
        assertThat(shift / BINARY.massRatio()).isCloseTo(-0.0383904551, within(1e-4));
        assertThat(inspiral.end().deltaMass()).isNegative();
        assertThat(evolver.withThreads(3).evolve(start).end()).isEqualTo(inspiral.end());
    }

    @Test
    void stopsWhenItsThreadIsInterrupted() {
        Orbit start = new Orbit(0, 20, 0, 1);
        for (int threads : new int[] {1, 2}) {
            List<Integer> counts = new ArrayList<>();
            Evolver evolver = DIRECT.withYears(1).withThreads(threads);
            evolver.withProgress((count, expected) -> counts.add(count)).evolve(start);
            for (int last : new int[] {1, counts.get(counts.size() - 1)}) {
                counts.clear();
                Evolver interrupted = evolver.withProgress((count, expected) -> {
                    counts.add(count);
                    if (count == last) {
                        Thread.currentThread().interrupt();
                    }
                });
                assertThatThrownBy(() -> interrupted.evolve(start)).isInstanceOf(CancellationException.class);
                assertThat(Thread.interrupted()).isTrue();
                assertThat(counts)
                        .containsExactlyElementsOf(
                                IntStream.rangeClosed(1, last).boxed().toList());
            }
        }
    }
}
