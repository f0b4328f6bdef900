package org.kerrgrid.schemas.internal.export;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.internal.RowWriter;

/** Parquet, with the attributes as text in its footer. */
final class ParquetTableWriter implements TableWriter {
    private final List<Column> columns;
    private final RowWriter rows;

    ParquetTableWriter(Path file, List<Column> columns, Map<String, ?> attributes) throws IOException {
        Map<String, String> metadata = new TreeMap<>();
        attributes.forEach((key, value) -> metadata.put(key, String.valueOf(value)));
        this.columns = List.copyOf(columns);
        rows = new RowWriter(new BufferedOutputStream(Files.newOutputStream(file)), this.columns, metadata);
    }

    @Override
    public void write(@Nullable Object... row) throws IOException {
        rows.write(new Row(columns, row));
    }

    @Override
    public void close() throws IOException {
        rows.close();
    }
}
