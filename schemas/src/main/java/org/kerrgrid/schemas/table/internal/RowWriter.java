package org.kerrgrid.schemas.table.internal;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;

/**
 * Streams rows into one Parquet file. There is no compression: labels and orbits shrink to almost nothing in Parquet's
 * dictionaries, and computed doubles do not compress.
 */
public final class RowWriter implements Closeable {
    /** What a writer or a reader holds in memory. */
    private static final long ROW_GROUP_BYTES = 16 << 20;

    private final OutputStream out;
    private final ParquetWriter<Row> writer;

    /** Takes over the stream. The metadata go into the file's footer. */
    public RowWriter(OutputStream out, List<Column> columns, Map<String, String> metadata) throws IOException {
        this.out = out;
        Builder builder = new Builder(new StreamFile(out), new Support(columns, metadata))
                .withConf(new PlainParquetConfiguration())
                .withRowGroupSize(ROW_GROUP_BYTES);
        // Amplitudes and couplings never repeat, and trying a dictionary for them takes longer than writing them.
        for (String[] path : ParquetSchema.of(columns).getPaths()) {
            if (path.length > 1 || path[0].endsWith("_re") || path[0].endsWith("_im")) {
                builder.withDictionaryEncoding(String.join(".", path), false);
            }
        }
        writer = builder.build();
    }

    public void write(Row row) throws IOException {
        writer.write(row);
    }

    @Override
    public void close() throws IOException {
        try (out) {
            writer.close();
        }
    }

    private static final class Support extends WriteSupport<Row> {
        private final List<Column> columns;
        private final WriteContext context;

        @SuppressWarnings("NullAway.Init") // Parquet calls prepareForWrite before write.
        private RecordConsumer consumer;

        Support(List<Column> columns, Map<String, String> metadata) {
            this.columns = columns;
            context = new WriteContext(ParquetSchema.of(columns), metadata);
        }

        @Override
        @SuppressWarnings("deprecation") // Deprecated, yet abstract.
        public WriteContext init(Configuration configuration) {
            return context;
        }

        @Override
        public WriteContext init(ParquetConfiguration configuration) {
            return context;
        }

        @Override
        public void prepareForWrite(RecordConsumer recordConsumer) {
            consumer = recordConsumer;
        }

        @Override
        public void write(Row row) {
            consumer.startMessage();
            for (int i = 0; i < columns.size(); i++) {
                Object value = row.get(i);
                if (value != null) {
                    Column column = columns.get(i);
                    consumer.startField(column.name(), i);
                    switch (column.type()) {
                        case DOUBLE -> consumer.addDouble((Double) value);
                        case INT -> consumer.addInteger((Integer) value);
                        case LONG -> consumer.addLong((Long) value);
                        case STRING -> consumer.addBinary(Binary.fromString((String) value));
                        case DOUBLE_LIST -> writeList((List<?>) value);
                    }
                    consumer.endField(column.name(), i);
                }
            }
            consumer.endMessage();
        }

        private void writeList(List<?> values) {
            consumer.startGroup();
            if (!values.isEmpty()) {
                consumer.startField("list", 0);
                for (Object value : values) {
                    consumer.startGroup();
                    consumer.startField("element", 0);
                    consumer.addDouble((Double) value);
                    consumer.endField("element", 0);
                    consumer.endGroup();
                }
                consumer.endField("list", 0);
            }
            consumer.endGroup();
        }
    }

    private static final class Builder extends ParquetWriter.Builder<Row, Builder> {
        private final Support support;

        Builder(OutputFile file, Support support) {
            super(file);
            this.support = support;
        }

        @Override
        protected Builder self() {
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // Deprecated, yet abstract.
        protected WriteSupport<Row> getWriteSupport(Configuration configuration) {
            return support;
        }

        @Override
        protected WriteSupport<Row> getWriteSupport(ParquetConfiguration configuration) {
            return support;
        }
    }

    /** An open stream as Parquet's file, which Parquet cannot close. */
    private static final class StreamFile extends PositionOutputStream implements OutputFile {
        private final OutputStream out;
        private long position;

        StreamFile(OutputStream out) {
            this.out = out;
        }

        @Override
        public long getPos() {
            return position;
        }

        @Override
        public void write(int value) throws IOException {
            out.write(value);
            position++;
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            position += length;
        }

        @Override
        public PositionOutputStream create(long blockSize) {
            return this;
        }

        @Override
        public PositionOutputStream createOrOverwrite(long blockSize) {
            return this;
        }

        @Override
        public boolean supportsBlockSize() {
            return false;
        }

        @Override
        public long defaultBlockSize() {
            return 0;
        }
    }
}
