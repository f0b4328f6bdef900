package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.store.internal.Verification.Problem;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.schemas.table.internal.RowReader;

/** Reads all of one part and finds what is wrong with it: files first, then schemas, rows and physics. */
public final class PartCheck {
    /** Rows that are wrong in one file are mostly wrong for one reason. */
    private static final int MAX_ROW_PROBLEMS = 10;

    /**
     * What a check found.
     *
     * @param orbits as the part has them; null if it could not be read to its end
     */
    public record Findings(List<Problem> problems, @Nullable List<OrbitKey> orbits) implements Serializable {}

    private final Storage storage;
    private final Part part;
    private final List<Problem> problems = new ArrayList<>();
    private final List<OrbitKey> orbits = new ArrayList<>();

    private PartCheck(Storage storage, Part part) {
        this.storage = storage;
        this.part = part;
    }

    public static Findings of(Storage storage, Part part) throws IOException {
        PartCheck check = new PartCheck(storage, part);
        for (DataFile file : part.files()) {
            file.check(storage).ifPresent(text -> check.report(file.path(), text, true));
        }
        boolean whole = check.problems.isEmpty()
                && check.checkRows(
                        Arrays.stream(Table.values()).filter(part::has).toList());
        return new Findings(check.problems, whole ? check.orbits : null);
    }

    private boolean checkRows(List<Table> tables) throws IOException {
        for (Table table : tables) {
            checkSchema(part.file(table), table)
                    .ifPresent(text -> report(part.file(table).path(), text, false));
        }
        if (!problems.isEmpty()) {
            return false;
        }
        Map<Table, RowCursor> cursors = new EnumMap<>(Table.class);
        Map<Table, Long> counts = new EnumMap<>(Table.class);
        tables.forEach(table -> cursors.put(table, new RowCursor(storage, List.of(part.file(table)), table.columns())));
        try {
            RowCursor points = cursors.get(Table.POINTS);
            for (Row row = points == null ? null : points.peek(); points != null && row != null; row = points.peek()) {
                OrbitKey orbit = OrbitKey.of(row);
                orbits.add(orbit);
                Map<Table, List<Row>> rows = new EnumMap<>(Table.class);
                cursors.forEach((table, cursor) -> rows.put(table, cursor.take(orbit)));
                rows.forEach((table, list) -> counts.merge(table, (long) list.size(), Long::sum));
                Identities.check(rows, (table, text) -> {
                    if (problems.size() < MAX_ROW_PROBLEMS) {
                        report(part.file(table).path(), "at " + orbit + ": " + text, false);
                    }
                });
            }
        } catch (BadInputException unreadable) {
            report(part.file(Table.POINTS).path(), String.valueOf(unreadable.getMessage()), false);
            return false;
        } finally {
            cursors.values().forEach(RowCursor::close);
        }
        for (Table table : tables) {
            DataFile file = part.file(table);
            long found = counts.getOrDefault(table, 0L);
            if (found != file.rows()) {
                report(file.path(), "has " + found + " rows in the order of the points, not " + file.rows(), false);
            }
        }
        return true;
    }

    /** A later release may add columns, so only the key is required; every column present must have its type. */
    private Optional<String> checkSchema(DataFile file, Table table) {
        try (RowReader reader = new RowReader(storage.input(file.path()), table.columns())) {
            return table.key().stream()
                    .filter(column -> !reader.has(column))
                    .map(Column::name)
                    .map(name -> "lacks the column " + name)
                    .findFirst();
        } catch (IOException | RuntimeException e) {
            return Optional.of("does not have the schema of " + table.label() + ": " + e.getMessage());
        }
    }

    private void report(String path, String text, boolean repairable) {
        problems.add(new Problem(storage.address(path), text, repairable));
    }
}
