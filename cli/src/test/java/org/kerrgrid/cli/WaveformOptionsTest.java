package org.kerrgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.jr.ob.JSON;
import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.evolver.EmriGenerator;
import org.kerrgrid.evolver.EmriParameters;
import org.kerrgrid.evolver.InterpolatedGrid;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.input.NumericTable;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.Solver;

class WaveformOptionsTest {
    private static final String SOURCE = "--p 10.5 --mass 1e6 --mu 10 --years 1e-3 --dt 20 ";
    private static final String SKY = "--sky-theta 0.8 --sky-phi 2 --spin-theta 1.3 --spin-phi 0.4 ";

    @TempDir
    static Path grid;

    @TempDir
    Path dir;

    /** Retrograde circular orbits, whose separatrix is at p = 7.55. */
    @BeforeAll
    static void build() throws IOException {
        Settings settings = Settings.of(List.of(Product.FLUXES, Product.AMPLITUDES))
                .withFluxTolerance(1e-4)
                .withAmplitudeFloor(1e-3);
        Lattice lattice = Lattice.aboveSeparatrix(Axis.fixed(0.5), new Axis(2, 11, 3), Axis.fixed(0), Axis.fixed(-1));
        GridWriter.write(grid, GridDefinition.of(settings, lattice), Solver.KERNELS);
    }

    private Run run(String options) {
        return Run.line("waveform " + grid + " --a 0.5 --e 0 --x -1 --distance 1 --json " + options.strip());
    }

    private Run write(String options, String name) {
        Run run = run(options.strip() + " --out " + dir.resolve(name));
        assertThat(run.status()).as(run.err()).isZero();
        return run;
    }

    private double[] column(String file, String name) {
        return NumericTable.read(dir.resolve(file), List.of(List.of(name))).column(name);
    }

    @Test
    void theSkyAnglesAndTotalMassGiveTheGeneratorsWaveform() {
        write(SOURCE + SKY + "--mass-convention total --phi-phi 1 --phi-theta 2", "h.csv");
        Snapshot snapshot = StoredGrid.open(grid).latest();
        double[] expected = EmriGenerator.of(InterpolatedGrid.read(snapshot), Amplitudes.read(snapshot))
                .generate(new EmriParameters(1e6, 10, 0.5, 10.5, 0, -1, 1, 0.8, 2, 1.3, 0.4, 1, 2, 0), 1e-3)
                .strain(20, false);
        assertThat(column("h.csv", "h_plus")[1500]).isCloseTo(expected[3000], within(1e-29));
        assertThat(column("h.csv", "h_cross")[1500]).isCloseTo(-expected[3001], within(1e-29));
    }

    @Test
    void theCountOfSamplesFollowsFromTheRequest() {
        String list = " --theta 1 --list-modes " + dir.resolve("modes.csv");
        for (String mass : List.of("1e7", "3e6", "2e6", "1e6")) {
            for (String years : List.of("", " --years 0.001")) {
                Run run = run("--mass " + mass + " --mu 1 --plunge-years 0.001 --dt 3.6" + years + list);
                assertThat(run.status()).isZero();
                assertThat(run.number("samples")).isEqualTo(8767);
            }
        }
        assertThat(run("--p 11 --mass 1e7 --mu 1 --years 2.01 --dt 24" + list).number("samples"))
                .isEqualTo(2_642_950);
    }

    @Test
    void padFillsTheTimeAfterThePlungeWithZeros() {
        String plunge = "--mass 1e6 --mu 10 --plunge-years 1e-3 --years 2e-3 --dt 36 --theta 1";
        assertThat(write(plunge + " --pad", "h.csv").number("samples")).isEqualTo(1754);
        double[] plus = column("h.csv", "h_plus");
        assertThat(Arrays.copyOfRange(plus, 0, 877)).doesNotContain(0);
        assertThat(Arrays.copyOfRange(plus, 877, plus.length)).hasSize(877).containsOnly(0);
        assertThat(column("h.csv", "t_seconds")).endsWith(1753 * 36);
        Run cut = run(plunge + " --out " + dir.resolve("h.csv"));
        assertThat(cut.status()).isEqualTo(Exit.INCOMPLETE);
        assertThat(cut.number("samples")).isEqualTo(877);
    }

    @Test
    void modesAreListedGivenAndWeighted() throws IOException {
        Path list = dir.resolve("modes.csv");
        Run chosen = write(SOURCE + "--theta 1 --power 0.99 --list-modes " + list, "h.csv");
        assertThat(Files.readAllLines(list)).contains("l,m,k,n", "2,2,0,0").hasSize((int) chosen.number("modes") + 1);
        Run frozen = write(SOURCE + "--theta 3.1 --use-modes " + list, "h.csv");
        assertThat(frozen.number("modes")).isEqualTo(chosen.number("modes"));

        // This detector hears the harmonic m = 3, at 2.9 mHz, and no other.
        Path noise = Files.writeString(dir.resolve("noise.csv"), "frequency,psd\n2.6e-3,1e-40\n3.2e-3,1e-40\n");
        write(SOURCE + "--theta 1 --noise-table " + noise + " --list-modes " + list, "h.csv");
        assertThat(column("modes.csv", "m")).containsOnly(3);

        Files.writeString(list, "l,m,k,n\n2,2,0,0\n2,2,0,7\n");
        assertThat(write(SOURCE + "--theta 1 --use-modes " + list, "h.csv").err())
                .contains("1 of the 2 rows");
    }

    @Test
    void aFileHoldsTheCommandThatMakesItAgain() throws IOException {
        write(SOURCE + SKY + "--phi-phi 0.3 --noise lisa", "h.csv");
        String table = Files.readString(dir.resolve("h.csv"));
        Map<String, Object> attributes =
                JSON.std.mapFrom(dir.resolve("h.csv.json").toFile());
        assertThat(attributes).containsEntry("sky_theta", 0.8).containsEntry("noise", "lisa");
        Files.delete(dir.resolve("h.csv"));
        Run.line(attributes.get("command").toString().substring("kerrgrid ".length()));
        assertThat(dir.resolve("h.csv")).hasContent(table);

        write(SOURCE + "--theta 1", "it's.h5");
        try (HdfFile hdf = new HdfFile(dir.resolve("it's.h5"))) {
            assertThat(hdf.getAttribute("theta").getData()).isEqualTo(1.0);
            assertThat(hdf.getAttribute("command").getData().toString()).endsWith("it'\\''s.h5'");
        }
    }

    @Test
    void badInputIsRefused() throws IOException {
        Path modes = Files.writeString(dir.resolve("modes.csv"), "l,m,k,n\n2,2,0,0\n2,2,0.5,0\n");
        Path noise = Files.writeString(dir.resolve("noise.csv"), "f,asd\n1e-3,1e-20\n2e-3,0\n");
        Path deaf = Files.writeString(dir.resolve("deaf.csv"), "f,psd\n10,1\n100,1\n");
        Path mine = Files.writeString(dir.resolve("mine.csv.json"), "{}");
        String out = " --out " + dir.resolve("h.csv");
        Map.of(
                        "--sky-theta 1" + out, "--sky-phi is missing",
                        SKY + "--theta 1" + out, "one kind or the other",
                        "--theta 1 --use-modes " + modes + out, "line 3: k = 0.5",
                        "--theta 1 --noise-table " + noise + out, "line 3: the noise 0.0",
                        "--theta 1 --noise-table " + deaf + out, "none of this signal's modes",
                        "--theta 1 --noise ligo" + out, "did you mean lisa",
                        "--theta 1 --noise lisa --use-modes " + modes + out, "keep one",
                        "--theta 1 --mass-convention total --model conservative" + out, "twice",
                        "--theta 1 --out " + dir.resolve("mine.csv"), "kerrgrid did not write")
                .forEach((options, cause) -> {
                    Run run = run(SOURCE + options);
                    assertThat(run.status()).as(options).isEqualTo(Exit.BAD_INPUT);
                    assertThat(run.err()).contains(cause);
                });
        assertThat(run("--p 10 --mass 1e6 --mu 10 --dt 10 --theta 1 --pad" + out)
                        .err())
                .contains("give a positive --years");
        assertThat(mine).hasContent("{}");
        assertThat(dir.resolve("h.csv")).doesNotExist();
    }
}
