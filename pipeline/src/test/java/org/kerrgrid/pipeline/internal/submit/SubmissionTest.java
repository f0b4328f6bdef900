package org.kerrgrid.pipeline.internal.submit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.Solver;

/** The parts of cluster mode that need no cluster; scripts/checks/cluster-mode runs the whole. */
class SubmissionTest {
    private static final Map<String, String> CLUSTER = Map.of("spark.submit.deployMode", "cluster");

    @TempDir
    Path temp;

    private Path conf;
    private StringWriter out;
    private StringWriter err;

    @BeforeEach
    void writeAGridFile() throws IOException {
        conf = Files.writeString(temp.resolve("grid.toml"), "products = []\n[grid]\na = 0\np = 10\ne = 0\nx = 1\n");
    }

    @Test
    void aDriverInTheClusterRefusesPathsOfItsOwnMachine() {
        assertThat(run(CLUSTER, conf, "--out", "grid")).isEqualTo(2);
        assertThat(run(CLUSTER, conf, "--out", temp.resolve("absent"))).isEqualTo(2);
        assertThat(err.toString()).contains("driver's own machine");
        assertThat(run(CLUSTER, "absent.toml", "--out", temp)).isEqualTo(2);
        assertThat(err.toString()).contains("absent.toml", "scripts/submit");
    }

    @Test
    void aHandoverCarriesTheRequestOutAndTheAnswerBack() throws IOException {
        Path grid = temp.resolve("grid");
        for (int i = 0; i < 2; i++) {
            GridWriter.write(grid, GridDefinition.read(conf), Solver.KERNELS);
        }
        String address = leave("prune", grid, "--keep", 1);
        assertThat(run(step("take", address), "prune", "elsewhere", "--keep", 1))
                .isZero();
        assertThat(run(step("collect", address), "prune", grid, "--keep", 1)).isZero();
        assertThat(out.toString()).isEqualTo("{\"deleted\":[1]}\n");
        assertThat(Path.of(address)).doesNotExist();

        address = leave("prune", grid, "--keep", 0);
        run(step("take", address), "prune", grid, "--keep", 0);
        assertThat(run(step("collect", address), "prune", grid, "--keep", 0)).isEqualTo(2);
        assertThat(err.toString()).contains("--keep 0");
    }

    @Test
    void aDriverThatNeverAnswersIsAnError() throws IOException {
        String address = leave(conf, "--out", temp.resolve("grid"));
        assertThat(GridDefinition.parse(Handover.at(address).request().grid())).isEqualTo(GridDefinition.read(conf));
        assertThat(run(step("take", temp.resolve("unseen").toString()), conf)).isEqualTo(2);
        assertThat(temp.resolve("unseen")).doesNotExist();
        assertThat(run(step("collect", address), conf)).isEqualTo(1);
        assertThat(err.toString()).contains("left no answer");
    }

    private String leave(Object... words) {
        assertThat(run(step("leave", ""), words)).isZero();
        return out.toString().strip().substring(Submission.ADDRESS.length() + 1);
    }

    private static Map<String, String> step(String step, String address) {
        return Map.of(Submission.STEP, step, Submission.ADDRESS, address);
    }

    private int run(Map<String, String> settings, Object... words) {
        out = new StringWriter();
        err = new StringWriter();
        return new Submission(settings, new PrintWriter(out), new PrintWriter(err))
                .run(Arrays.stream(words).map(String::valueOf).toArray(String[]::new));
    }
}
