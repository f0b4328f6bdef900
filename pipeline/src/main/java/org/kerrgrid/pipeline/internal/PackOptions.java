package org.kerrgrid.pipeline.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.pack.Packing;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import picocli.CommandLine.Option;

/** The arguments of {@code kerrgrid pack}, besides the grid. This class loads without Spark. */
public final class PackOptions {
    @Option(names = "--out", paramLabel = "FILE", required = true, description = "The pack to write.")
    Path out;

    @Option(
            names = "--master",
            paramLabel = "URL",
            defaultValue = "local[*]",
            description = "Where Spark runs, as for build (default: all cores of this machine).")
    String master;

    /** Packs a snapshot, which for null is the newest, and returns what to print. */
    public Map<String, Object> pack(String address, @Nullable Integer snapshot, Consumer<String> notes)
            throws IOException {
        GridDirectory directory = GridDirectory.open(address);
        ManifestFile manifest = directory.require(snapshot);
        try (Cluster cluster = new Cluster(master, Deadline.NEVER, notes)) {
            return new Packing(cluster, directory, manifest, notes).writeTo(out);
        }
    }
}
