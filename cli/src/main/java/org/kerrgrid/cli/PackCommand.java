package org.kerrgrid.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.kerrgrid.pipeline.internal.PackOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "pack",
        description = "Compress a grid into one file, which sample, evolve and waveform take in the place of DIR.",
        footer = "  kerrgrid pack grids/quickstart --out quickstart.pack")
final class PackCommand implements Callable<Integer> {
    @Mixin
    SnapshotOptions grid;

    @Mixin
    PackOptions options;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        output.print(options.pack(grid.directory, grid.number, output::note));
        return Exit.DONE;
    }
}
