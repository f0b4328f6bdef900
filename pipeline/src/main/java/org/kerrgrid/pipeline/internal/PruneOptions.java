package org.kerrgrid.pipeline.internal;

import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.Pruning;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments that {@code kerrgrid prune} and spark-submit share. This class loads without Spark. */
public final class PruneOptions {
    @Parameters(paramLabel = "DIR", description = "The directory that `build` wrote.")
    String directory;

    @Option(names = "--keep", paramLabel = "N", required = true, description = "How many to keep, at least 1.")
    int keep;

    @Option(
            names = "--keep-usable",
            description =
                    "Also keep the last snapshot that the evolver can use throughout, and any with chosen points that no newer one has.")
    boolean keepUsable;

    public String directory() {
        return directory;
    }

    /** Prunes the grid at an address, and returns what to print. */
    public Map<String, Object> prune(String address, Consumer<String> notes) throws IOException {
        Pruning pruning = Pruning.of(GridDirectory.open(address), keep, keepUsable);
        pruning.notes().forEach(notes);
        return Map.of("deleted", pruning.deleted());
    }
}
