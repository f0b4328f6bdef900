package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.schemas.table.internal.RowReader;

/** The rows of some files, in the order of their orbits. One file of each {@link DataFile#run} is open at a time. */
public final class RowCursor implements Iterator<Row>, AutoCloseable {
    private final Storage storage;
    private final List<Column> columns;

    /** Those and, if there are runs to merge, the columns of the orbit. */
    private final List<Column> read;

    private final List<Run> runs;

    /** The run of the last row, and the first orbit that another run has yet to give. */
    private @Nullable Run current;

    private @Nullable OrbitKey limit;
    private @Nullable Row ahead;

    private final class Run {
        final Iterator<DataFile> files;
        String path = "";

        @Nullable
        RowReader reader;

        @Nullable
        Row next;

        Run(List<DataFile> files) {
            this.files = files.iterator();
        }

        @Nullable
        Row peek() {
            while (next == null && (reader != null || files.hasNext())) {
                try {
                    if (reader == null) {
                        path = files.next().path();
                        reader = new RowReader(storage.input(path), read);
                    }
                    next = reader.next();
                } catch (IOException | RuntimeException e) {
                    throw new BadInputException(
                            "cannot read " + storage.address(path) + " (" + e.getMessage()
                                    + "); `kerrgrid verify` checks the grid, and `kerrgrid build` repairs it",
                            e);
                }
                if (next == null) {
                    close();
                }
            }
            return next;
        }

        OrbitKey orbit() {
            return OrbitKey.of(Objects.requireNonNull(peek()));
        }

        void close() {
            try {
                if (reader != null) {
                    reader.close();
                    reader = null;
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public RowCursor(Storage storage, List<DataFile> files, List<Column> columns) {
        this.storage = storage;
        this.columns = columns;
        runs = files.stream().collect(Collectors.groupingBy(DataFile::run)).values().stream()
                .map(run -> new Run(run))
                .toList();
        read = runs.size() < 2
                ? columns
                : Stream.concat(columns.stream(), Table.POINTS.key().stream())
                        .distinct()
                        .toList();
    }

    /** The next row, which stays the next; null at the end. */
    public @Nullable Row peek() {
        if (ahead == null) {
            if (current == null
                    || current.peek() == null
                    || (limit != null && current.orbit().compareTo(limit) > 0)) {
                List<Run> left = runs.stream()
                        .filter(run -> run.peek() != null)
                        .sorted(Comparator.comparing(Run::orbit))
                        .toList();
                current = left.isEmpty() ? null : left.get(0);
                limit = left.size() < 2 ? null : left.get(1).orbit();
            }
            if (current != null) {
                Row row = Objects.requireNonNull(current.next);
                current.next = null;
                ahead = read.size() == columns.size()
                        ? row
                        : new Row(
                                columns,
                                IntStream.range(0, columns.size())
                                        .mapToObj(row::get)
                                        .toArray());
            }
        }
        return ahead;
    }

    /** Skips the rows of earlier orbits, and tells whether the next row is of this one. */
    public boolean seek(OrbitKey orbit) {
        for (Row row = peek(); row != null; row = peek()) {
            int order = OrbitKey.of(row).compareTo(orbit);
            if (order >= 0) {
                return order == 0;
            }
            ahead = null;
        }
        return false;
    }

    /** Skips the rows of earlier orbits, and reads all of this one. */
    public List<Row> take(OrbitKey orbit) {
        List<Row> rows = new ArrayList<>();
        while (seek(orbit)) {
            rows.add(next());
        }
        return rows;
    }

    @Override
    public boolean hasNext() {
        return peek() != null;
    }

    @Override
    public Row next() {
        Row row = peek();
        if (row == null) {
            throw new NoSuchElementException();
        }
        ahead = null;
        return row;
    }

    @Override
    public void close() {
        runs.forEach(Run::close);
    }
}
