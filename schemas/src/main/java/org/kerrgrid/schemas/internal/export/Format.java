package org.kerrgrid.schemas.internal.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.table.Column;

/** The kinds of file that a user can ask a table in. */
public enum Format {
    CSV,
    PARQUET,
    HDF5;

    /** The format with this name or, without one, that of the file's ending; CSV if neither says. */
    public static Format of(@Nullable String name, @Nullable Path file) {
        if (name != null) {
            return Names.choose(
                    "format", name, List.of(values()), format -> format.name().toLowerCase(Locale.ROOT));
        }
        String path = String.valueOf(file);
        return path.matches("(?is).*\\.(parquet|pq)") ? PARQUET : path.matches("(?is).*\\.(h5|hdf5?)") ? HDF5 : CSV;
    }

    /** A writer to a new file. Parquet and HDF5 keep the attributes, which are strings and numbers. */
    public TableWriter open(Path file, List<Column> columns, Map<String, ?> attributes) throws IOException {
        return switch (this) {
            case CSV -> TableWriter.csv(file, columns);
            case PARQUET -> new ParquetTableWriter(file, columns, attributes);
            case HDF5 -> TableWriter.hdf5(file, columns, attributes);
        };
    }
}
