package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.kerrgrid.BadInputException;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.store.internal.WriterLock;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

class AtomicityTest extends Builds {
    @Test
    void beforeEveryStepOfARefreshAndAPruneAReaderSeesTheOldTablesOrTheNew() throws IOException {
        Map<Table, List<Row>> next = undisturbed(grid(3));
        build(grid(2), out());
        Map<Table, List<Row>> old = tables(out());
        Set<Map<Table, List<Row>>> seen = ConcurrentHashMap.newKeySet();
        Queue<String> strays = new ConcurrentLinkedQueue<>();
        MockStore.hook = (step, path) -> {
            for (Snapshot snapshot : StoredGrid.open(out()).snapshots()) {
                seen.add(tables(snapshot));
            }
            GridDirectory directory = GridDirectory.open(out());
            strays.addAll(directory.strayFiles(directory.require(null)));
        };
        build(grid(3), mock());
        prune(mock());
        assertThat(seen).isEqualTo(Set.of(old, next));
        assertThat(strays).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "write, work/points/.*green, 1",
        "write, receipt, 1",
        "write, work/merged, 0",
        "write, 000002/green/part-00001, 0",
        "write, 000002/manifest.json, 0",
        "write, 000002/manifest.copy, 0",
        "delete, work/points, 0"
    })
    void aWriterThatDiesAtAnyStageLeavesWhatTheNextCanFinish(String fatalStep, String place, int lost)
            throws IOException {
        Map<Table, List<Row>> next = undisturbed(grid(3));
        build(grid(2), out());
        Map<Table, List<Row>> old = tables(out());
        AtomicBoolean dead = new AtomicBoolean();
        MockStore.hook = (step, path) -> {
            dead.compareAndSet(false, step.equals(fatalStep) && path.matches(".*" + place + ".*"));
            if (dead.get() && !path.contains("/locks/")) {
                throw new IOException("dead");
            }
        };
        try {
            build(grid(3), mock());
        } catch (IOException e) {
            assertThat(e).hasMessageContaining("dead");
        }
        assertThat(dead).isTrue();
        assertThat(tables(out())).isIn(old, next);

        assertThat(build(grid(3), out()).computed()).isEqualTo(lost);
        assertThat(tables(out())).isEqualTo(next);
        assertThat(verify(out())).isEmpty();
        assertThat(files(Path.of(out(), "work"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"work/points", "work/merged", "000002/green", "000002/manifest.json"})
    void aFullDiskGivesAClearErrorAndLeavesTheLastSnapshotWhole(String place) throws IOException {
        build(grid(2), out());
        List<Path> files = files(Path.of(out(), "snapshots"));
        MockStore.hook = (step, path) -> {
            if (step.equals("write") && path.contains(place)) {
                throw new IOException("No space left on device");
            }
        };
        assertThatThrownBy(() -> build(grid(3), mock()))
                .isInstanceOf(IOException.class)
                .hasMessageContaining("stopped: No space left on device. Published snapshots");
        assertThat(files(Path.of(out(), "snapshots"))).isEqualTo(files);
        assertThat(files(Path.of(out(), "locks"))).isEmpty();
        assertThat(verify(out())).isEmpty();
    }

    @Test
    void aFullDiskCanBePruned() throws IOException {
        build(grid(2), out());
        build(grid(3), out());
        MockStore.hook = (step, path) -> {
            if (step.equals("write")) {
                throw new IOException("No space left on device");
            }
        };
        assertThat(prune(mock())).containsExactly(1);
    }

    @Test
    void retriedTasksLeaveNoDuplicate() throws IOException {
        Map<Table, List<Row>> expected = undisturbed(grid(5));
        // Each first attempt fails while it writes its files; that of a merge too.
        MockStore.hook = (step, path) -> {
            TaskContext task = TaskContext.get();
            if (task != null && task.attemptNumber() == 0 && (step.equals("delete") || path.contains("green"))) {
                throw new IOException("the executor was lost");
            }
        };
        assertThat(build(grid(5), mock()).computed()).isEqualTo(5);
        assertThat(tables(out())).isEqualTo(expected);
    }

    @Test
    void anAttemptThatFinishesBesideTheAcceptedOneLeavesNoDuplicate() throws IOException {
        Map<Table, List<Row>> expected = undisturbed(grid(5));
        // The first attempt commits its point and is then lost, as a speculative twin is.
        ToySolver.outcome = orbit -> {
            TaskContext task = TaskContext.get();
            if (task.attemptNumber() == 0) {
                task.addTaskCompletionListener((TaskCompletionListener) ended -> {
                    throw new IllegalStateException("lost after its commit");
                });
            }
            return Status.OK;
        };
        assertThat(build(grid(5), out()).computed()).isEqualTo(5);
        assertThat(ToySolver.CALLS).hasSize(10);
        assertThat(tables(out())).isEqualTo(expected);
        assertThat(files(Path.of(out(), "work"))).isEmpty();
    }

    @Test
    void aSecondWriterIsRefused() throws IOException {
        build(grid(2), out());
        try (WriterLock lock = WriterLock.acquire(Storage.at(out()))) {
            assertThatThrownBy(() -> build(grid(3), out()))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("locked by another writer (process "
                            + ProcessHandle.current().pid());
            assertThatThrownBy(() -> prune(out())).hasMessageContaining("locked");
            assertThat(lock.isHeld()).isTrue();
        }
    }

    @Test
    void aWriterThatHasLostItsLockPublishesNothing() throws IOException {
        build(grid(2), out());
        MockStore.hook = (step, path) -> {
            if (path.contains("receipt")) {
                for (Path file : files(Path.of(out(), "locks"))) {
                    Files.delete(file);
                }
            }
        };
        assertThatThrownBy(() -> build(grid(3), mock())).hasMessageContaining("taken over");
        assertThat(StoredGrid.open(out()).snapshots()).hasSize(1);
    }
}
