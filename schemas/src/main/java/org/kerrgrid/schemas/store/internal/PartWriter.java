package org.kerrgrid.schemas.store.internal;

import java.io.Closeable;
import java.io.IOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.schemas.table.internal.RowWriter;

/** Writes a {@link Part} into a directory that no other writer, and no other attempt at the same task, can have. */
public final class PartWriter implements Closeable {
    private final Storage storage;
    private final String directory;
    private final Map<Table, OpenFile> outputs = new EnumMap<>(Table.class);

    private final class OpenFile {
        final String path;
        final MessageDigest digest = Sha256.start();
        final RowWriter writer;
        long rows;

        OpenFile(Table table) throws IOException {
            path = directory + "/" + table.label() + ".parquet";
            writer = new RowWriter(
                    new DigestOutputStream(storage.create(path), digest),
                    table.columns(),
                    Map.of("kerrgrid.table", table.label(), "kerrgrid.gauge", Kernel.GAUGE));
        }
    }

    public PartWriter(Storage storage, String parent, List<Table> tables) throws IOException {
        this.storage = storage;
        directory = parent + "/" + UUID.randomUUID();
        for (Table table : tables) {
            outputs.put(table, new OpenFile(table));
        }
    }

    public String directory() {
        return directory;
    }

    public void write(Table table, Row row) throws IOException {
        OpenFile output = Objects.requireNonNull(outputs.get(table), table::label);
        output.writer.write(row);
        output.rows++;
    }

    /** Makes the files durable and describes them. */
    public Part finish() throws IOException {
        List<DataFile> files = new ArrayList<>();
        for (Table table : List.copyOf(outputs.keySet())) {
            OpenFile output = outputs.remove(table);
            output.writer.close();
            long bytes = storage.input(output.path).getLength();
            files.add(new DataFile(table.label(), output.path, output.rows, bytes, Sha256.finish(output.digest)));
        }
        return new Part(files);
    }

    /** Removes the part if it was not finished. */
    @Override
    public void close() throws IOException {
        if (outputs.isEmpty()) {
            return;
        }
        for (OpenFile output : outputs.values()) {
            try {
                output.writer.close();
            } catch (IOException | RuntimeException e) {
                // The file is about to be deleted, and the failure that led here is the one to report.
            }
        }
        outputs.clear();
        storage.delete(directory);
    }
}
