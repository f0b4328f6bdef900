package org.kerrgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.Solver;

/** No output may destroy an input, or carry a name that promises another format. */
class OutputSafetyTest {
    @TempDir
    Path dir;

    private Path grid;

    @BeforeEach
    void writeAGrid() throws IOException {
        grid = dir.resolve("grid");
        GridWriter.write(
                grid, GridDefinition.of(Settings.of(List.of()), List.of(new Orbit(0, 10, 0, 1))), Solver.KERNELS);
    }

    @Test
    void anInputIsNotOverwrittenUnderAnySpellingOfItsPath() throws IOException {
        Path table = Files.writeString(dir.resolve("t.csv"), "kept");
        for (Path out : List.of(
                table,
                grid.resolve("../t.csv"),
                Files.createSymbolicLink(dir.resolve("soft.csv"), table),
                Files.createLink(dir.resolve("hard.csv"), table),
                Files.createSymbolicLink(dir.resolve("here"), dir).resolve("t.csv"))) {
            Run run = Run.of("evolve", grid, "--mass", 1e6, "--mu", 10, "--second-order", table, "--out", out);
            assertRefused(run, "is the same file as --second-order");
        }
        assertThat(table).hasContent("kept");
    }

    @Test
    void twoOutputsMayNotShareAName() {
        Run run = Run.of(
                "evolve",
                grid,
                "--mass",
                1e6,
                "--mu",
                10,
                "--out",
                dir.resolve("a.png"),
                "--plot",
                grid.resolve("../a.png"));
        assertRefused(run, "is the same file as --plot");
    }

    @Test
    void nothingIsWrittenAmongAGridsOwnFiles() throws IOException {
        Path part = grid.resolve("snapshots/000001/points/part-00000.parquet");
        for (Path out : List.of(
                part,
                part.resolveSibling("new.csv"),
                grid.resolve("kerrgrid.json"),
                Files.createSymbolicLink(dir.resolve("link.csv"), part),
                Files.createSymbolicLink(dir.resolve("tables"), part.getParent())
                        .resolve("../manifest.json"))) {
            assertRefused(Run.of("export", grid, "--format", "csv", "--out", out), "among the stored files");
            assertRefused(Run.of("report", grid, "--out", out), "among the stored files");
        }
        assertThat(Run.of("export", grid, "--out", grid.resolve("points.csv")).status())
                .isZero();
        assertThat(Run.of("verify", grid).status()).isZero();
    }

    @Test
    void aNameThatPromisesAnotherFormatIsRefused() {
        assertRefused(Run.of("export", grid, "--out", dir.resolve("w.npy")), "does not write");
        assertRefused(Run.of("export", grid, "--out", dir.resolve("w.csv.gz")), "does not write");
        assertRefused(Run.of("report", grid, "--out", dir.resolve("r.pdf")), "ends in .html");
        assertThat(dir.resolve("w.npy")).doesNotExist();
        assertThat(Run.of("export", grid, "--out", dir.resolve("w.dat")).status())
                .isZero();
    }

    private static void assertRefused(Run run, String cause) {
        assertThat(run.err()).contains(cause);
        assertThat(run.status()).isEqualTo(Exit.BAD_INPUT);
    }
}
