package org.kerrgrid.schemas.internal.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.table.Column;

/** The kinds of file that a user can ask a table in. */
public enum Format {
    CSV,
    PARQUET,
    HDF5;

    /** Endings that promise a format, so that other programs would not read text under such a name. */
    private static final String FORMAT_ENDINGS =
            "(?is).*\\.(np[yz]|pkl|pickle|mat|fits?|nc|feather|arrow|orc|avro|jsonl?|xlsx?|ods"
                    + "|gz|bz2|xz|zst|zip|png|jpe?g|svg|pdf|wav|html?|parquet|pq|h5|hdf5?)";

    /** Whether a file's name promises something other than plain text. */
    public static boolean isPromisedBy(@Nullable Path file) {
        return String.valueOf(file).matches(FORMAT_ENDINGS);
    }

    /** The format with this name or, without one, that of the file's ending; CSV if neither names a format. */
    public static Format of(@Nullable String name, @Nullable Path file) {
        if (name != null) {
            return Names.choose(
                    "format", name, List.of(values()), format -> format.name().toLowerCase(Locale.ROOT));
        }
        String path = String.valueOf(file);
        if (path.matches("(?is).*\\.(parquet|pq)")) {
            return PARQUET;
        } else if (path.matches("(?is).*\\.(h5|hdf5?)")) {
            return HDF5;
        } else if (isPromisedBy(file)) {
            throw new BadInputException(
                    file + " names a format that kerrgrid does not write; end it in .csv, .parquet or"
                            + " .h5, or give --format");
        }
        return CSV;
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
