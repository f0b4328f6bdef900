package org.kerrgrid.schemas.table.internal;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;

/**
 * Streams some columns of one Parquet file, checking the checksum of each page. A column that the file lacks reads as
 * null, so that files stay readable when a table gains columns.
 */
public final class RowReader implements Closeable {
    private final List<Column> columns;
    private final ParquetFileReader file;
    private final MessageType stored;
    private final @Nullable ColumnReader[] readers;
    private long leftInGroup;

    public RowReader(InputFile input, List<Column> columns) throws IOException {
        this.columns = List.copyOf(columns);
        file = ParquetFileReader.open(
                input,
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .usePageChecksumVerification(true)
                        .build());
        MessageType schema = file.getFileMetaData().getSchema();
        List<Column> present = columns.stream()
                .filter(column -> schema.containsField(column.name()))
                .toList();
        for (Column column : present) {
            if (!schema.getType(column.name()).equals(ParquetSchema.of(column))) {
                file.close();
                throw new IOException("the column " + column.name() + " is not of the type " + column.type());
            }
        }
        stored = ParquetSchema.of(present);
        file.setRequestedSchema(stored);
        readers = new ColumnReader[columns.size()];
    }

    /** Whether the file holds a column that was asked for. */
    public boolean has(Column column) {
        return stored.containsField(column.name());
    }

    /** Whether the file has the columns that were asked for, in their order, and no others. */
    public boolean hasExactlyTheseColumns() {
        return file.getFileMetaData()
                .getSchema()
                .getFields()
                .equals(ParquetSchema.of(columns).getFields());
    }

    /** The next row, or null at the end. */
    public @Nullable Row next() throws IOException {
        if (leftInGroup == 0 && !nextGroup()) {
            return null;
        }
        leftInGroup--;
        @Nullable Object[] values = new Object[readers.length];
        for (int i = 0; i < values.length; i++) {
            ColumnReader reader = readers[i];
            if (reader != null) {
                values[i] = read(reader, columns.get(i).type());
            }
        }
        return new Row(columns, values);
    }

    private boolean nextGroup() throws IOException {
        PageReadStore pages = file.readNextRowGroup();
        if (pages == null) {
            return false;
        }
        leftInGroup = pages.getRowCount();
        ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                pages,
                new DummyRecordConverter(stored).getRootConverter(),
                stored,
                file.getFileMetaData().getCreatedBy());
        int next = 0;
        for (int i = 0; i < readers.length; i++) {
            if (has(columns.get(i))) {
                readers[i] = store.getColumnReader(stored.getColumns().get(next++));
            }
        }
        return true;
    }

    private static @Nullable Object read(ColumnReader reader, Column.Type type) {
        Object value = null;
        if (reader.getCurrentDefinitionLevel() > 0) {
            switch (type) {
                case DOUBLE -> value = reader.getDouble();
                case INT -> value = reader.getInteger();
                case LONG -> value = reader.getLong();
                case STRING -> value = reader.getBinary().toStringUsingUTF8();
                case DOUBLE_LIST -> {
                    return readList(reader);
                }
            }
        }
        reader.consume();
        return value;
    }

    private static List<Double> readList(ColumnReader reader) {
        List<Double> values = new ArrayList<>();
        do {
            if (reader.getCurrentDefinitionLevel() > 1) {
                values.add(reader.getDouble());
            }
            reader.consume();
        } while (reader.getCurrentRepetitionLevel() > 0);
        return Collections.unmodifiableList(values);
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
