package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.kerrgrid.pipeline.internal.results.WorkArea;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** Nothing that may be a user's only copy is deleted. */
class SafekeepingTest extends Builds {
    @ParameterizedTest
    @ValueSource(strings = {"receipt.json", "manifest"})
    void aFileThatCannotBeOpenedForNowIsNotTakenForMissing(String name) throws IOException {
        build(grid(2), out());
        leaveUnpublishedWork(grid(3));
        List<Path> files = files(temp);
        MockStore.readHook = (step, path) -> {
            if (step.equals("open") && path.contains(name)) {
                throw new FileNotFoundException(path + " (Stale file handle)");
            }
        };
        assertThatThrownBy(() -> build(grid(3), mock())).hasMessageContaining("Stale file handle");
        assertThat(files(temp)).isEqualTo(files);
        assertThat(build(grid(3), out()).computed()).isZero();
    }

    @Test
    void aLocalReceiptThatCannotBeOpenedStopsTheBuild() throws IOException {
        leaveUnpublishedWork(grid(2));
        Path receipt = files(temp).stream()
                .filter(file -> file.endsWith("receipt.json"))
                .findFirst()
                .orElseThrow();
        Path aside = Files.move(receipt, temp.resolve("aside"));
        Files.createSymbolicLink(receipt, receipt);
        assertThatThrownBy(() -> build(grid(2), out())).hasMessageContaining(receipt.toString());
        Files.move(aside, receipt, StandardCopyOption.REPLACE_EXISTING);
        assertThat(build(grid(2), out()).computed()).isZero();
    }

    @Test
    void aSnapshotWithoutManifestsIsNamedAndOutlivesBuildAndPrune() throws IOException {
        build(grid(2), out());
        Map<Table, List<Row>> tables = tables(out());
        Path snapshot = Path.of(out(), "snapshots/000001");
        Path aside = Files.move(snapshot.resolve("manifest.json"), temp.resolve("aside"));
        Files.delete(snapshot.resolve("manifest.copy.json"));
        assertThatThrownBy(() -> tables(out())).hasMessageContaining(snapshot + " has files, but its manifest");

        assertThat(build(grid(3), out()).snapshot()).isEqualTo(2);
        assertThat(log.toString()).contains(snapshot + " has files");
        assertThat(prune(out())).isEmpty();
        Files.move(aside, snapshot.resolve("manifest.json"));
        assertThat(tables(StoredGrid.open(out()).snapshot(1))).isEqualTo(tables);
    }

    @Test
    void onlyTheMultipolesOfPublishedPointsAreDeleted() throws IOException {
        OrbitKey orbit = OrbitKey.of(grid(2).orbit(0));
        Storage storage = Storage.at(out());
        new GridDirectory(storage).claim();
        String finished = WorkArea.multipoles(orbit, grid(2).settings()) + "/rows";
        String tighter = WorkArea.multipoles(orbit, grid(2).settings().withRedshiftTolerance(1e-9)) + "/rows";
        String foreign = WorkArea.POINTS + "/notes.txt";
        for (String path : List.of(finished, tighter, foreign)) {
            storage.touch(path);
        }
        build(grid(2), out());
        assertThat(files(Path.of(out(), "work"))).containsExactly(Path.of(out(), tighter), Path.of(out(), foreign));
    }

    @Test
    void everyNameInASnapshotIsOnTheDiskBeforeWorkIsDeleted() throws IOException {
        leaveUnpublishedWork(grid(2));
        Path events = temp.resolve("syncs.jfr");
        try (Recording recording = new Recording()) {
            recording.enable("jdk.FileForce").withoutThreshold();
            recording.start();
            build(grid(2), out());
            recording.dump(events);
        }
        // A deletion in work/points is followed by a sync of that directory.
        List<String> synced = RecordingFile.readAllEvents(events).stream()
                .sorted(Comparator.comparing(RecordedEvent::getStartTime))
                .map(event -> event.getString("path").replace(out(), ""))
                .toList();
        assertThat(synced).contains("/work/points");
        assertThat(synced.subList(0, synced.indexOf("/work/points")))
                .containsSubsequence("/snapshots", "/snapshots/000001/green", "/snapshots/000001")
                .contains("/snapshots/000001/points", "/snapshots/000001/multipoles");
    }

    private void leaveUnpublishedWork(GridDefinition grid) {
        MockStore.hook = (step, path) -> {
            if (path.contains("work/merged/")) {
                throw new IOException("dead");
            }
        };
        assertThatThrownBy(() -> build(grid, mock())).hasMessageContaining("dead");
        MockStore.hook = MockStore.IDLE;
    }
}
