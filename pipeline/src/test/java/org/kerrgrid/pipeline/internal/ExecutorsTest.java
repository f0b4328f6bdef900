package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.table.Table;

/** Executors that run out of memory, do not see the grid, or verify it. */
class ExecutorsTest extends Builds {
    @Test
    void aShortageOfMemoryIsTriedAgainAndNeverStored() throws IOException {
        ToySolver.outcome = orbit -> {
            if (orbit.p() == 8 && TaskContext.get().attemptNumber() == 0) {
                throw new OutOfMemoryError();
            }
            return Status.OK;
        };
        assertThat(build(grid(2), out()).allOk()).isTrue();
        assertThat(ToySolver.CALLS).hasSize(3);

        ToySolver.outcome = orbit -> {
            throw new IllegalStateException(new OutOfMemoryError());
        };
        assertThatThrownBy(() -> build(grid(3), out())).hasMessageContaining("raise spark.executor.memory");
        assertThat(StoredGrid.open(out()).snapshots()).hasSize(1);
    }

    @Test
    void anyTaskThatDoesNotSeeTheGridStopsTheBuildBeforeItComputes() {
        MockStore.readHook = (step, path) -> {
            if (step.equals("stat") && TaskContext.getPartitionId() == 1) {
                throw new FileNotFoundException(path);
            }
        };
        ToySolver.outcome = orbit -> {
            sleep(100);
            return Status.OK;
        };
        assertThatThrownBy(() -> build(grid(33), mock()))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("the executor on 127.0.0.1 does not see");
        assertThat(ToySolver.CALLS).hasSizeLessThan(32);
    }

    @Test
    void executorsFindWhatOneProcessFinds() throws IOException {
        build(grid(5), out());
        GridDirectory directory = GridDirectory.open(out());
        ManifestFile manifest = directory.require(null);
        assertThat(VerifySummary.on(cluster(MASTER), directory, manifest).problems())
                .isEmpty();
        Files.writeString(Path.of(out(), manifest.files(Table.GREEN).get(1).path()), "damaged");
        assertThat(VerifySummary.on(cluster(MASTER), directory, manifest).problems())
                .hasSize(1)
                .isEqualTo(verify(out()));
    }
}
