package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.parquet.io.SeekableInputStream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/**
 * What is needed to read a snapshot, in a form that can be sent to an executor.
 *
 * @param outline the grid without the points that it has chosen
 */
public record SnapshotFiles(
        Storage storage, GridDefinition outline, int points, List<Part> parts, Attachments attachments)
        implements Serializable {
    public SnapshotFiles with(List<DataFile> attached) {
        return new SnapshotFiles(storage, outline, points, parts, new Attachments(attached, attachments.accuracy()));
    }

    public boolean has(Table table) {
        return parts.get(0).has(table);
    }

    /** The files of a table. One that the grid was built without is a {@link BadInputException}. */
    public List<DataFile> files(Table table) {
        if (!has(table)) {
            throw new BadInputException("the snapshot has no table " + table.label()
                    + "; add its product to the grid file and build again");
        }
        return parts.stream().map(part -> part.file(table)).toList();
    }

    /** The rows of some files of a table, with the named columns or else with all. Close the stream. */
    public Stream<Row> rows(Table table, List<DataFile> files, List<String> columns) {
        RowCursor cursor = new RowCursor(storage, files, columns.isEmpty() ? table.columns() : table.columns(columns));
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(cursor, Spliterator.ORDERED), false)
                .onClose(cursor::close);
    }

    /**
     * The bytes of an attachment, if there is one of this name.
     *
     * @throws BadInputException if it is damaged
     */
    public Optional<byte[]> attachment(String name) {
        try {
            return attachments.read(storage, name);
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    /** Some bytes of an attachment, unchecked. */
    public byte[] range(String name, long offset, int length) {
        try (SeekableInputStream in =
                storage.input(attachments.find(name).orElseThrow().path()).newStream()) {
            byte[] bytes = new byte[length];
            in.seek(offset);
            in.readFully(bytes);
            return bytes;
        } catch (IOException e) {
            throw unusable(e);
        }
    }

    private UncheckedIOException unusable(IOException e) {
        return new UncheckedIOException("cannot use " + storage.address("") + ": " + e.getMessage(), e);
    }
}
