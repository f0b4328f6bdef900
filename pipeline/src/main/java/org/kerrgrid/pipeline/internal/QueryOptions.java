package org.kerrgrid.pipeline.internal;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.pipeline.internal.query.Query;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.schemas.internal.export.Format;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.internal.export.TableWriter;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import picocli.CommandLine.Option;

/** The arguments of {@code kerrgrid query}, besides the grid and the SQL. This class loads without Spark. */
public final class QueryOptions {
    @Option(names = "--out", paramLabel = "FILE", description = "The file to write (default: standard output).")
    @Nullable
    Path out;

    @Option(
            names = "--format",
            paramLabel = "csv|parquet",
            description = "The default is parquet for a file that ends in .parquet, and otherwise csv.")
    @Nullable
    String formatName;

    @Option(
            names = "--master",
            paramLabel = "URL",
            defaultValue = "local[*]",
            description = "local[N] for N cores, or spark://HOST:PORT (default: all cores of this machine).")
    String master;

    /** Answers the query on a snapshot, which for null is the newest. */
    public void answer(String address, @Nullable Integer snapshot, String sql, Writer stdout, Consumer<String> notes)
            throws IOException {
        Format format = Format.of(formatName, out);
        if (format == Format.HDF5) {
            throw new BadInputException("query writes CSV or Parquet, not HDF5; end --out in .csv or .parquet");
        } else if (format == Format.PARQUET && out == null) {
            throw new BadInputException("Parquet cannot go to standard output; give --out FILE.parquet");
        }
        GridDirectory directory = GridDirectory.open(address);
        directory.requireUnpacked();
        ManifestFile manifest = directory.require(snapshot);
        try (Cluster cluster = new Cluster(master, Deadline.NEVER, notes)) {
            Query query = Query.of(cluster, directory, manifest, sql, format);
            if (out == null) {
                try (TableWriter writer = TableWriter.csv(stdout, query.columns())) {
                    query.writeTo(writer);
                }
            } else {
                Map<String, ?> attributes =
                        Map.of("query", sql, "grid", directory.storage().address(""), "snapshot", manifest.snapshot());
                OutputFile.write(out, file -> {
                    try (TableWriter writer = format.open(file, query.columns(), attributes)) {
                        query.writeTo(writer);
                    }
                });
            }
        }
    }
}
