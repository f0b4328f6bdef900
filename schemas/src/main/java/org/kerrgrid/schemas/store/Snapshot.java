package org.kerrgrid.schemas.store;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.selfchosen.EstimatedAccuracy;
import org.kerrgrid.schemas.store.internal.DataFile;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** One complete, unchanging state of a grid: a row of {@code points} for each of its orbits, and their other rows. */
public final class Snapshot {
    private final Storage storage;
    private final ManifestFile manifest;
    private @Nullable GridDefinition definition;
    private @Nullable SnapshotFiles files;

    Snapshot(Storage storage, ManifestFile manifest) {
        this.storage = storage;
        this.manifest = manifest;
    }

    public Manifest manifest() {
        return manifest;
    }

    /** The grid that was built. */
    public synchronized GridDefinition definition() {
        if (definition == null) {
            definition = GridDefinition.parse(manifest.grid());
        }
        return definition;
    }

    public List<Table> tables() {
        return manifest.tables();
    }

    /** The address of a directory that holds the table as plain Parquet files, and nothing else. */
    public String path(Table table) {
        manifest.require(table);
        return storage.address(GridDirectory.tablePath(manifest.snapshot(), table));
    }

    public long rowCount(Table table) {
        return manifest.files(table).stream().mapToLong(DataFile::rows).sum();
    }

    /** The size of all tables, and of the series that were fitted to them. */
    public long bytes() {
        return Stream.concat(
                        manifest.parts().stream().flatMap(part -> part.files().stream()),
                        manifest.attachments().files().stream())
                .mapToLong(DataFile::bytes)
                .sum();
    }

    /**
     * For kerrgrid's own use: the bytes of a file of series, if the snapshot has one of this name.
     *
     * @throws BadInputException if it is damaged
     */
    public Optional<byte[]> attachment(String name) {
        return files().attachment(name);
    }

    /** For kerrgrid's own use; like the type of its result, it may change. */
    public synchronized SnapshotFiles files() {
        if (files == null) {
            files = manifest.filesIn(storage);
        }
        return files;
    }

    /**
     * The errors that the build estimated for the worst inspiral on a grid that chose its own points, under the keys of
     * the manifest, such as {@code estimated_dephasing}. It is empty for any other grid.
     */
    public Map<String, Double> estimatedAccuracy() {
        EstimatedAccuracy accuracy = manifest.attachments().accuracy();
        return accuracy == null ? Map.of() : accuracy.asMap();
    }

    /**
     * Streams a table in the order of a, p, e and x. Close the stream if it is not read to its end.
     *
     * @param columns the columns to read; all if none is named
     * @throws BadInputException if the grid was built without this table, or a file is damaged
     */
    public Stream<Row> rows(Table table, String... columns) {
        return files().rows(table, manifest.files(table), List.of(columns));
    }
}
