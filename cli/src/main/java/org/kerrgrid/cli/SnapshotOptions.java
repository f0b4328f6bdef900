package org.kerrgrid.cli;

import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The grid to read and which of its snapshots, for a command to mix in. */
final class SnapshotOptions {
    @Parameters(index = "0", paramLabel = "DIR", description = "The directory that `build` wrote.")
    String directory;

    @Option(names = "--snapshot", paramLabel = "N", description = "An earlier snapshot (default: the newest).")
    @Nullable
    Integer number;

    Snapshot open() {
        return open(directory, number);
    }

    static Snapshot open(String directory, @Nullable Integer number) {
        StoredGrid grid = StoredGrid.open(directory);
        return number == null ? grid.latest() : grid.snapshot(number);
    }
}
