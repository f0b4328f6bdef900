package org.kerrgrid.cli;

import java.io.IOException;
import java.util.Map;
import java.util.concurrent.Callable;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.Pruning;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "prune",
        description = "Delete all but the newest snapshots of a grid.",
        footer = "  kerrgrid prune grids/quickstart --keep 2")
final class PruneCommand implements Callable<Integer> {
    @Parameters(paramLabel = "DIR", description = "The directory that `build` wrote.")
    String directory;

    @Option(names = "--keep", paramLabel = "N", required = true, description = "How many to keep, at least 1.")
    int keep;

    @Option(names = "--keep-usable", description = "Also keep the last snapshot that the evolver can use throughout.")
    boolean keepUsable;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        Pruning pruning = Pruning.of(GridDirectory.open(directory), keep, keepUsable);
        pruning.notes().forEach(output::note);
        output.print(Map.of("deleted", pruning.deleted()));
        return Exit.DONE;
    }
}
