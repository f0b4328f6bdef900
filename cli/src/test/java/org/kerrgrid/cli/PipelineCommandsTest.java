package org.kerrgrid.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.internal.GridWriter;

/** The commands around {@code build}, none of which may need Spark: it is not on this class path. */
class PipelineCommandsTest {
    @TempDir
    Path temp;

    private Path grid;

    /** Two snapshots, of 3 and 5 points, whose made-up z1 is p and then 1.25 p. */
    @BeforeEach
    void writeTwoSnapshots() throws IOException {
        grid = temp.resolve("grid");
        write(3, 1);
        write(5, 1.25);
    }

    @Test
    void statusGivesCountsAndPathsOfAnySnapshot() {
        Map<String, Object> status = Run.of("status", grid, "--json").json().get(0);
        assertThat(status).containsAllEntriesOf(Map.of("points", 5, "ok", 5, "failed", 0, "snapshot", 2));
        assertThat(Path.of((String) ((Map<?, ?>) status.get("tables")).get("points")))
                .isDirectoryContaining("glob:**.parquet");
        assertThat(Run.of("status", grid, "--snapshot", 1, "--json").number("points"))
                .isEqualTo(3);
        assertThat(Run.of("status", grid, "--snapshot", 3).status()).isEqualTo(2);
        assertThat(Run.of("status", temp).err()).contains("not a kerrgrid directory");
    }

    @Test
    void statusNamesATruncatedFileAndLostManifests() throws IOException {
        Path file = Files.writeString(grid.resolve("snapshots/000002/points/part-00000.parquet"), "PAR1");
        Run truncated = Run.of("status", grid, "--json");
        assertThat(truncated.status()).isEqualTo(3);
        assertThat(truncated.err()).contains(file + " is truncated");
        assertThat(truncated.json().get(0)).containsEntry("bad_files", List.of(file.toString()));

        for (String snapshot : List.of("snapshots/000002", "snapshots/000001")) {
            Files.writeString(grid.resolve(snapshot + "/manifest.json"), "{");
            Files.writeString(grid.resolve(snapshot + "/manifest.copy.json"), "{");
            for (String command : List.of("status", "snapshots")) {
                assertThat(Run.of(command, grid).err())
                        .contains("snapshots/000002", "manifest")
                        .doesNotContain("no complete snapshot");
            }
        }
    }

    @Test
    void compareGivesTheLargestChangeOfEachChangedColumn() {
        List<Map<String, Object>> lines = Run.of("compare", grid, "--json").json();
        assertThat(lines).hasSize(2);
        assertThat(lines.get(0)).containsAllEntriesOf(Map.of("common", 3, "added", 2, "removed", 0));
        assertThat(lines.get(1))
                .containsAllEntriesOf(Map.of("column", "z1", "changed", 3, "largest_change", 5.0, "p", 20.0));
        assertThat((Double) lines.get(1).get("largest_relative_change")).isCloseTo(0.2, within(1e-15));
        assertThat(Run.of("compare", grid, "--from", 2, "--to", 1, "--json").number("removed"))
                .isEqualTo(2);
        assertThat(Run.of("compare", grid, grid, "--json").json()).hasSize(1);
    }

    @Test
    void pruneKeepsTheNewest() {
        assertThat(Run.of("prune", grid, "--keep", 0).status()).isEqualTo(2);
        assertThat(Run.of("snapshots", grid, "--json").json()).hasSize(2);
        assertThat(Run.of("prune", grid, "--keep", 1, "--json").out()).isEqualTo("{\"deleted\":[1]}\n");
        assertThat(Run.of("snapshots", grid, "--json").number("snapshot")).isEqualTo(2);
    }

    @Test
    void verifyNamesAMissingFileAndExits3() throws IOException {
        assertThat(Run.of("verify", grid).status()).isZero();
        Path file = grid.resolve("snapshots/000002/points/part-00000.parquet");
        Files.delete(file);
        Run run = Run.of("verify", grid, "--json");
        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains(file + " is missing");
        assertThat(run.json().get(0)).containsEntry("bad_files", List.of(file.toString()));
    }

    @Test
    void planCountsWhatIsDone() throws IOException {
        Run run = Run.of("plan", conf(9), "--out", grid, "--json");
        assertThat(run.json().get(0)).containsAllEntriesOf(Map.of("points", 9, "done", 5, "to_compute", 4));
    }

    @Test
    void buildRefusesBadInputBeforeAnyWork() throws IOException {
        Path out = temp.resolve("new");
        assertThat(Run.of("build", conf(3), "--out", out, "--max-minutes", 0).status())
                .isEqualTo(2);
        Path inside = Files.writeString(conf(3), Files.readString(conf(3)).replace("min = 8", "min = 2"));
        Run run = Run.of("build", inside, "--out", out);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("separatrix");
        assertThat(out).doesNotExist();
    }

    private Path conf(int nodes) throws IOException {
        return Files.writeString(temp.resolve("grid.toml"), """
                products = []
                [grid]
                a = 0.5
                p = { min = 8, max = 20, nodes = %s }
                e = 0
                x = 1
                """.formatted(nodes));
    }

    private void write(int nodes, double factor) throws IOException {
        GridWriter.write(grid, GridDefinition.read(conf(nodes)), (orbit, settings, sink) -> {
            Estimate z1 = new Estimate(factor * orbit.p(), 0);
            return new PointResult(
                    Geodesic.of(orbit), null, z1, null, null, List.of(), List.of(), null, 0, Status.OK, null);
        });
    }
}
