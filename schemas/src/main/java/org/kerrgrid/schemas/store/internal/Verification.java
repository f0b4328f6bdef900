package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.schemas.table.internal.RowReader;

/** Reads all of a snapshot and finds what is wrong with it: files first, then schemas, rows and physics. */
public final class Verification {
    /**
     * One finding.
     *
     * @param file the full address
     * @param repairable whether {@code build} mends it; a violated identity would come out the same again
     */
    public record Problem(String file, String text, boolean repairable) {}

    /** Rows that are wrong in one file are mostly wrong for one reason. */
    private static final int MAX_ROW_PROBLEMS_PER_PART = 10;

    private final Storage storage;
    private final List<Problem> problems = new ArrayList<>();
    private final List<OrbitKey> orbits = new ArrayList<>();

    private Verification(Storage storage) {
        this.storage = storage;
    }

    public static List<Problem> of(GridDirectory directory, ManifestFile manifest) throws IOException {
        Verification run = new Verification(directory.storage());
        for (String path : directory.damagedDocuments(manifest.snapshot())) {
            run.report(path, run.storage.exists(path) ? "is truncated or altered" : "is missing", true);
        }
        for (int number : directory.lost()) {
            if (number > manifest.snapshot()) {
                run.report(GridDirectory.snapshotPath(number), "has lost its manifest and the copy of it", true);
            }
        }
        for (String path : directory.strayFiles(manifest)) {
            run.report(path, "is not in the manifest, and a Parquet reader would take it for part of the table", true);
        }
        run.checkFiles(new Part(manifest.attachments().files()));
        boolean whole = true;
        for (Part part : manifest.parts()) {
            whole &= run.checkFiles(part) && run.checkRows(part, manifest.tables());
        }
        if (whole) {
            run.checkCoverage(manifest);
        }
        return run.problems;
    }

    private boolean checkFiles(Part part) throws IOException {
        int before = problems.size();
        for (DataFile file : part.files()) {
            file.check(storage).ifPresent(text -> report(file.path(), text, true));
        }
        return problems.size() == before;
    }

    private boolean checkRows(Part part, List<Table> tables) throws IOException {
        int before = problems.size();
        for (Table table : tables) {
            checkSchema(part.file(table), table)
                    .ifPresent(text -> report(part.file(table).path(), text, false));
        }
        if (problems.size() > before) {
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
                    if (problems.size() < before + MAX_ROW_PROBLEMS_PER_PART) {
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

    private void checkCoverage(ManifestFile manifest) {
        String path = GridDirectory.tablePath(manifest.snapshot(), Table.POINTS);
        int defined = GridDefinition.parse(manifest.grid()).size();
        if (orbits.size() != defined || orbits.size() != manifest.points()) {
            report(path, "has " + orbits.size() + " orbits, and the grid has " + defined, false);
        }
        IntStream.range(1, orbits.size())
                .filter(i -> orbits.get(i - 1).compareTo(orbits.get(i)) >= 0)
                .findFirst()
                .ifPresent(i -> report(path, "repeats, or has out of order, " + orbits.get(i), false));
    }

    private void report(String path, String text, boolean repairable) {
        problems.add(new Problem(storage.address(path), text, repairable));
    }
}
