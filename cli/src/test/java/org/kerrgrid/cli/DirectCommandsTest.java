package org.kerrgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.Solver;

class DirectCommandsTest {
    private static final String CIRCULAR = "--a 0 --e 0 --x 1 --mass 1e6 --mu 10 --json";

    @TempDir
    static Path grid;

    @TempDir
    Path dir;

    @BeforeAll
    static void build() throws IOException {
        Lattice lattice = Lattice.of(Axis.fixed(0), new Axis(12, 20, 4), Axis.fixed(0), Axis.fixed(1));
        GridWriter.write(
                grid,
                GridDefinition.of(Settings.of(List.of(Product.FLUXES, Product.AMPLITUDES)), lattice),
                Solver.KERNELS);
    }

    private static Run run(String line, Object... more) {
        return Run.of(Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toArray());
    }

    @Test
    void savedOrbitsServeAWaveformAndSayWhenTheyDoNot() throws IOException {
        Path saved = dir.resolve("saved.orbits");
        String inspiral = " --direct --p 15 --years 1 " + CIRCULAR + " --solved-orbits";
        Run first = run("evolve" + inspiral, saved);
        assertThat(first.status()).isZero();
        assertThat(first.number("orbits_solved")).isPositive();
        assertThat(first.err()).contains("100%");

        Path wave = dir.resolve("wave.csv");
        Run again = run("waveform --phi-phi 1 --dt 1e5 --distance 1 --theta 1" + inspiral, saved, "--out", wave);
        assertThat(again.number("orbits_solved")).isZero();
        assertThat(again.number("phi_phi")).isCloseTo(first.number("phi_phi") + 1, within(1e-9));
        assertThat(JSON.std.mapFrom(dir.resolve("wave.csv.json").toFile()))
                .containsEntry("initial_a", 0.0)
                .containsEntry("initial_phi_phi", 1.0)
                .containsEntry("years", 1.0)
                .containsEntry("phase_tolerance", 0.01);

        Run finer = run("evolve --phase-tolerance 1e-6" + inspiral, saved);
        assertThat(finer.status()).isEqualTo(Exit.INCOMPLETE);
        assertThat(finer.err()).contains("misses the tolerance");
        Run other = run("evolve" + inspiral.replace("--p 15", "--p 17"), saved);
        assertThat(other.status()).isEqualTo(Exit.BAD_INPUT);
        assertThat(other.err()).contains("beyond its outer end");
        assertThat(run("evolve" + inspiral, wave).err()).contains("does not hold solved orbits");
    }

    @Test
    void aGridAndDirectExcludeEachOther() {
        assertThat(run("evolve --p 15 " + CIRCULAR).err()).contains("DIR is missing");
        assertThat(run("evolve --direct --p 15 " + CIRCULAR, grid).err()).contains("takes the place of a grid");
        assertThat(run("evolve --phase-tolerance 1 --p 15 " + CIRCULAR, grid).err())
                .contains("do nothing on a grid");
    }

    @Test
    void aTableOfRatesNeedsNoGridAndEndsTheInspiralAtItsEdge() throws IOException {
        Lattice lattice = Lattice.of(Axis.fixed(0), new Axis(14.9, 16, 3), Axis.fixed(0), Axis.fixed(1));
        Path table = Files.writeString(
                dir.resolve("rates.csv"),
                IntStream.range(0, 3)
                        .mapToObj(i -> "0," + lattice.orbit(i).p() + ",0,1,0,0,0\n")
                        .collect(Collectors.joining(
                                "", "a,p,e,x,action_r_rate_2,action_theta_rate_2,action_phi_rate_2\n", "")));
        Run run = run("evolve --direct --p 15 --model 1pa --phase-tolerance 1 " + CIRCULAR + " --second-order", table);
        assertThat(run.json().get(0)).containsEntry("stop_reason", "second_order_edge");
        assertThat(run.number("p")).isCloseTo(14.9, within(1e-9));
    }

    @Test
    void validateMeasuresWhatEvolveShowsAndTheReportKeepsIt() throws IOException {
        Path page = dir.resolve("report.html");
        String validate = "validate --inspirals 3 --seed 4 --mass 1e6 --mu 10 --json --solved-orbits";
        Run run = run(validate, dir.resolve("kept"), grid);
        assertThat(run.err()).contains("core-seconds");
        Map<String, Object> first = run.json().get(0);
        String inspiral = "evolve " + CIRCULAR + " --p " + first.get("p") + " --years " + first.get("years");
        double lag = run(inspiral, grid).number("phi_phi")
                - run(inspiral + " --direct --phase-tolerance 1e-3").number("phi_phi");
        assertThat(run.number("dephasing")).isGreaterThan(0.01).isCloseTo(Math.abs(lag), within(0.05 * Math.abs(lag)));
        assertThat(run.number("mismatch")).isBetween(0.0, 1e-6).isLessThan(run.number("mismatch_unaligned"));

        double largest = (double) run.json().get(3).get("dephasing_max");
        assertThat(run.json().subList(0, 3))
                .extracting(row -> (double) row.get("dephasing"))
                .contains(largest)
                .allMatch(each -> each <= largest);
        assertThat(run(validate, dir.resolve("kept"), grid).number("orbits_solved"))
                .isZero();
        assertThat(run("report --out", page, grid).status()).isZero();
        assertThat(Files.readString(page))
                .contains("Against 3 direct inspirals", "%.3g rad at most".formatted(largest));
    }

    @Test
    void aPrintedStateOnTheEdgeIsAValidStart() {
        Run back = run("evolve --p 19.99 --years -10 " + CIRCULAR, grid);
        assertThat(back.json().get(0)).containsEntry("stop_reason", "grid_edge");
        Run forwards = run("evolve --stop-p 19.99 --p " + back.number("p") + " " + CIRCULAR, grid);
        assertThat(forwards.status()).isZero();
        assertThat(forwards.number("t_seconds")).isCloseTo(-back.number("t_seconds"), within(1e-3));
    }

    @Test
    void aSourceFromBeyondTheGridStartsAtItsEdge() {
        String source = "evolve --a 0 --final-e 0 --final-x 1 --mass 1e6 --mu 10 --json --stop-p 13 --plunge-years ";
        assertThat(run(source + 100, grid).err()).contains("--start-at-edge");
        Run late = run(source + "100 --start-at-edge", grid);
        assertThat(late.status()).isZero();
        assertThat(late.number("initial_p")).isCloseTo(20, within(1e-9));
        assertThat(late.number("delay_seconds") + late.number("t_seconds"))
                .isCloseTo(100 * Binary.YEAR_SECONDS, within(1e-3));
        assertThat(late.err()).contains("of its 100.0 years are left out");

        Run part = run(source + "100 --start-at-edge --years 99", grid);
        assertThat(part.number("t_seconds")).isCloseTo(late.number("t_seconds") - Binary.YEAR_SECONDS, within(1e-3));
        assertThat(run(source + "100 --start-at-edge --years 1", grid).err()).contains("holds none of it");
        Run inside = run(source + "1 --start-at-edge", grid);
        assertThat(inside.number("delay_seconds")).isZero();
        assertThat(inside.err()).doesNotContain("left out");
        assertThat(run("evolve --start-at-edge --p 25 " + CIRCULAR, grid).err()).contains("given by its end");
    }

    @Test
    void aWaveformIsZeroUntilItsSourceReachesTheEdge() throws IOException {
        Path file = dir.resolve("wave.csv");
        String seen = " --mass 1e6 --mu 10 --json --stop-p 13 --distance 1 --theta 1 --out";
        Run late = run(
                "waveform --a 0 --final-e 0 --final-x 1 --plunge-years 100 --start-at-edge --dt 1e7" + seen,
                file,
                grid);
        List<String> rows = Files.readAllLines(file);
        int silent = (int) Math.ceil(late.number("delay_seconds") / 1e7);
        assertThat(rows).hasSize(2 + (int) (100 * Binary.YEAR_SECONDS / 1e7));
        assertThat(rows.subList(1, 1 + silent)).isNotEmpty().allMatch(row -> row.endsWith(",0.0,0.0"));

        // The first sample that is not zero is that of the source from the edge, at the time since it was there.
        double since = silent * 1e7 - late.number("delay_seconds");
        run("waveform --a 0 --e 0 --x 1 --p " + late.number("initial_p") + " --dt " + since + seen, file, grid);
        double expected = Double.parseDouble(Files.readAllLines(file).get(2).split(",", -1)[1]);
        assertThat(Double.parseDouble(rows.get(1 + silent).split(",", -1)[1]))
                .isCloseTo(expected, within(1e-4 * Math.abs(expected)));
    }

    @Test
    void tooManyRowsAreRefusedBeforeAnyOrbitIsSolved() {
        Path saved = dir.resolve("saved.orbits");
        for (String command : List.of("evolve", "waveform --distance 1 --theta 1")) {
            for (String length : List.of(" --p 15 --years 1 --dt 1e-9 ", " --plunge-years 10 --dt 1 ")) {
                Run run = run(
                        command + " --direct" + length + CIRCULAR + " --solved-orbits",
                        saved,
                        "--out",
                        dir.resolve("h.csv"));
                assertThat(run.err()).contains("more than the limit");
                assertThat(saved).doesNotExist();
            }
        }
    }

    @Test
    void aRowOutsideTheGridIsNamedByItsLineAndTheOthersAreEvolved() throws IOException {
        Path file = Files.writeString(dir.resolve("starts.csv"), "# Two.\na,p,e,x\n0,25,0,1\n\n0,18,0,1\n0,11,0,1\n");
        Run run = run("evolve --mass 1e6 --mu 10 --stop-p 13 --json --orbits", file, grid);
        assertThat(run.status()).isEqualTo(Exit.BAD_INPUT);
        assertThat(run.json()).hasSize(1);
        assertThat(run.err()).contains("line 3: the orbit", "line 6: the orbit", "outside the grid");
        assertThat(run("evolve --mass 1e6 --mu 10 --stop-p -1 --orbits", file, grid)
                        .err())
                .containsOnlyOnce("out of range");
    }

    @Test
    void evolvesEveryOrbitOfAFileAndWarnsOnceOfALargeMassRatio() throws IOException {
        Path file = Files.writeString(dir.resolve("starts.csv"), "a,p,e,x\n0,15,0,1\n0,18,0,1\n");
        Run many = run("evolve --mass 1e6 --mu 9e5 --stop-p 13 --json --orbits", file, grid);
        Run one = run("evolve --p 18 --stop-p 13 " + CIRCULAR.replace("--mu 10", "--mu 9e5"), grid);
        assertThat(many.json()).hasSize(2).endsWith(one.json().get(0));
        assertThat(many.err()).containsOnlyOnce("the expansion in q fails");
        assertThat(run("evolve --p 18 --stop-p 13 " + CIRCULAR, grid).err()).doesNotContain("expansion");
    }
}
