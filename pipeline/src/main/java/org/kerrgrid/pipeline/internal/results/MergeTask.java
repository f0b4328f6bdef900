package org.kerrgrid.pipeline.internal.results;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.UUID;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.schemas.store.internal.DataFile;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.PartWriter;
import org.kerrgrid.schemas.store.internal.RowCursor;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.schemas.table.internal.RowReader;

/**
 * Writes one part of a snapshot. The rows of each point come from the one source chosen for it, which drops every
 * duplicate. Sources are sorted, so each is streamed once. A part that is unchanged since an earlier snapshot is linked
 * in place of being written.
 *
 * @param picks in the order of the tables
 */
record MergeTask(List<Table> tables, List<Pick> picks) implements Cluster.Task<Storage, Part> {
    /** A point and its source. Of a failed point only the row of {@code points} is kept: the others are incomplete. */
    record Pick(OrbitKey orbit, Part source, boolean failed) implements Serializable {}

    /** Whether these picks are all the points of one published part, and no others. */
    static boolean isWholePart(List<Pick> picks) {
        Part source = picks.get(0).source;
        DataFile points = source.file(Table.POINTS);
        return !points.path().startsWith(GridDirectory.WORK + "/")
                && points.rows() == picks.size()
                && picks.stream().allMatch(pick -> pick.source.equals(source));
    }

    @Override
    public Part run(Storage storage) throws IOException {
        Part source = picks.get(0).source;
        if (isWholePart(picks) && tables.stream().allMatch(source::has) && hasTodaysColumns(storage, source)) {
            return link(storage, source);
        }
        try (PartWriter part = new PartWriter(storage, WorkArea.MERGED, tables)) {
            for (Table table : tables) {
                merge(storage, table, part);
            }
            return part.finish();
        }
    }

    /** All files of a table must have the same columns, or other programs could not read the directory as one. */
    private boolean hasTodaysColumns(Storage storage, Part source) throws IOException {
        for (Table table : tables) {
            try (RowReader reader =
                    new RowReader(storage.input(source.file(table).path()), table.columns())) {
                if (!reader.hasExactlyTheseColumns()) {
                    return false;
                }
            }
        }
        return true;
    }

    private Part link(Storage storage, Part source) throws IOException {
        String directory = WorkArea.MERGED + "/" + UUID.randomUUID();
        List<DataFile> files = new ArrayList<>();
        for (Table table : tables) {
            DataFile file = source.file(table);
            String path = directory + "/" + table.label() + ".parquet";
            storage.link(file.path(), path);
            files.add(file.at(path));
        }
        return new Part(files);
    }

    private void merge(Storage storage, Table table, PartWriter part) throws IOException {
        IdentityHashMap<Part, Integer> lastUse = new IdentityHashMap<>();
        for (int i = 0; i < picks.size(); i++) {
            lastUse.put(picks.get(i).source, i);
        }
        IdentityHashMap<Part, RowCursor> open = new IdentityHashMap<>();
        try {
            for (int i = 0; i < picks.size(); i++) {
                Pick pick = picks.get(i);
                if (!pick.source.has(table)) {
                    continue;
                }
                RowCursor rows = open.computeIfAbsent(
                        pick.source, source -> new RowCursor(storage, List.of(source.file(table)), table.columns()));
                if (table == Table.POINTS && !rows.seek(pick.orbit)) {
                    throw new IOException(
                            storage.address(pick.source.file(table).path()) + " lacks " + pick.orbit);
                }
                while ((table == Table.POINTS || !pick.failed) && rows.seek(pick.orbit)) {
                    part.write(table, rows.next());
                }
                if (lastUse.getOrDefault(pick.source, i) == i) {
                    rows.close();
                    open.remove(pick.source);
                }
            }
        } finally {
            open.values().forEach(RowCursor::close);
        }
    }
}
