package org.kerrgrid.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.kerrgrid.pipeline.internal.PruneOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "prune",
        description = "Delete all but the newest snapshots of a grid, and the last that met its goal.",
        footer = "  kerrgrid prune grids/quickstart --keep 2")
final class PruneCommand implements Callable<Integer> {
    @Mixin
    PruneOptions options;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        output.print(options.prune(options.directory(), output::note));
        return Exit.DONE;
    }
}
