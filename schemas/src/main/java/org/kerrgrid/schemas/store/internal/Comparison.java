package org.kerrgrid.schemas.store.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** The differences between two states of a table. The rows of one orbit are in memory at a time. */
public final class Comparison {
    /**
     * What changed in one column, over the rows that both states have.
     *
     * @param rows the number of rows whose value differs in any bit, or is null on one side
     * @param largest the largest absolute change; null for text
     * @param largestRelative the largest change as a share of the larger of the two values
     * @param at the orbit of the largest absolute change, or else of the first change
     */
    public record Change(
            String column,
            long rows,
            @Nullable Double largest,
            @Nullable Double largestRelative,
            OrbitKey at) {}

    private final int keyColumns;
    private final List<ColumnTally> tallies = new ArrayList<>();
    private long common;
    private long removed;
    private long added;

    private Comparison(Table table) {
        keyColumns = table.key().size();
        table.columns().stream().skip(keyColumns).map(ColumnTally::new).forEach(tallies::add);
    }

    /** Compares two snapshots, which may be of different directories. */
    public static Comparison of(Table table, Storage oldStorage, ManifestFile old, Storage storage, ManifestFile now) {
        Comparison comparison = new Comparison(table);
        try (RowCursor before = new RowCursor(oldStorage, old.files(table), table.columns());
                RowCursor after = new RowCursor(storage, now.files(table), table.columns())) {
            for (Row row = before.peek(); row != null; row = before.peek()) {
                OrbitKey orbit = OrbitKey.of(row);
                for (Row next = after.peek();
                        next != null && OrbitKey.of(next).compareTo(orbit) < 0;
                        next = after.peek()) {
                    after.next();
                    comparison.added++;
                }
                comparison.compare(orbit, before.take(orbit), after.take(orbit));
            }
            after.forEachRemaining(row -> comparison.added++);
        }
        return comparison;
    }

    public long common() {
        return common;
    }

    public long removed() {
        return removed;
    }

    public long added() {
        return added;
    }

    /** One for each column that has changed. */
    public List<Change> changes() {
        return tallies.stream()
                .filter(tally -> tally.rows > 0)
                .map(ColumnTally::change)
                .toList();
    }

    private void compare(OrbitKey orbit, List<Row> before, List<Row> after) {
        Map<List<?>, Row> unmatched = new HashMap<>();
        before.forEach(row -> unmatched.put(key(row), row));
        long matched = 0;
        for (Row row : after) {
            Row old = unmatched.remove(key(row));
            if (old != null) {
                matched++;
                for (int i = 0; i < tallies.size(); i++) {
                    tallies.get(i).add(orbit, old.get(keyColumns + i), row.get(keyColumns + i));
                }
            }
        }
        common += matched;
        removed += before.size() - matched;
        added += after.size() - matched;
    }

    private List<?> key(Row row) {
        return IntStream.range(0, keyColumns).mapToObj(row::get).toList();
    }

    private static final class ColumnTally {
        private final Column column;
        private long rows;
        private double largest;
        private double largestRelative;
        private @Nullable OrbitKey at;

        ColumnTally(Column column) {
            this.column = column;
        }

        void add(OrbitKey orbit, @Nullable Object old, @Nullable Object now) {
            if (Objects.equals(old, now)) {
                return;
            }
            if (rows++ == 0) {
                at = orbit;
            }
            if (old instanceof List<?> first && now instanceof List<?> second) {
                for (int i = 0; i < Math.min(first.size(), second.size()); i++) {
                    measure(orbit, (Double) first.get(i), (Double) second.get(i));
                }
            } else if (old instanceof Number first && now instanceof Number second) {
                measure(orbit, first.doubleValue(), second.doubleValue());
            }
        }

        private void measure(OrbitKey orbit, double old, double now) {
            double change = Math.abs(now - old);
            if (change > largest) {
                largest = change;
                at = orbit;
            }
            if (change > 0) {
                largestRelative = Math.max(largestRelative, change / Math.max(Math.abs(old), Math.abs(now)));
            }
        }

        Change change() {
            OrbitKey where = Objects.requireNonNull(at);
            return column.type() == Column.Type.STRING
                    ? new Change(column.name(), rows, null, null, where)
                    : new Change(column.name(), rows, largest, largestRelative, where);
        }
    }
}
