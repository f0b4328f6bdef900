package org.kerrgrid.surrogate.internal;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/**
 * The tables of a grid, stored or not.
 *
 * @param points the number of orbits
 * @param maxShift the largest |d_n| and |d_k| of the table {@code transformation}, if there is one
 * @param reader opens a table, with all its columns or with those that are named
 */
public record Tables(Set<Table> held, int points, int maxShift, BiFunction<Table, List<String>, Stream<Row>> reader) {
    public static Tables of(SnapshotFiles files) {
        return new Tables(
                Stream.of(Table.values()).filter(files::has).collect(Collectors.toSet()),
                files.points(),
                files.outline().settings().transformationShift(),
                (table, columns) -> files.rows(table, files.files(table), columns));
    }

    public boolean has(Table table) {
        return held.contains(table);
    }

    /** What a function makes of the rows of a table. */
    public <T> T read(Table table, Function<Stream<Row>, T> function) {
        return read(table, List.of(), function);
    }

    /** The same with some columns only. */
    public <T> T read(Table table, List<String> columns, Function<Stream<Row>, T> function) {
        try (Stream<Row> rows = reader.apply(table, columns)) {
            return function.apply(rows);
        }
    }
}
