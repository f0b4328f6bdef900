package org.kerrgrid.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "snapshots",
        description = "List the snapshots of a grid, oldest first. Commands that read a grid take --snapshot N.",
        footer = "  kerrgrid snapshots grids/quickstart")
final class SnapshotsCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The directory that `build` wrote.")
    String directory;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        List<Snapshot> snapshots = StoredGrid.open(directory).snapshots();
        snapshots.forEach(snapshot -> output.print(StatusCommand.describe(snapshot)));
        GridDirectory grid = GridDirectory.open(directory);
        List<Integer> lost = grid.lost();
        lost.forEach(number -> output.note(grid.describeLost(number)));
        if (snapshots.isEmpty() && lost.isEmpty()) {
            output.note(directory + " has no complete snapshot yet");
        }
        return Exit.DONE;
    }
}
