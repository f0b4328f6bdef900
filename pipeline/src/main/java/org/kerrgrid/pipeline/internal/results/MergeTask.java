package org.kerrgrid.pipeline.internal.results;

import java.io.IOException;
import java.io.Serializable;
import java.util.IdentityHashMap;
import java.util.List;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.PartWriter;
import org.kerrgrid.schemas.store.internal.RowCursor;
import org.kerrgrid.schemas.store.internal.Storage;
import org.kerrgrid.schemas.table.Table;

/**
 * Writes one part of a snapshot. The rows of each point come from the one source chosen for it, which drops every
 * duplicate. Sources are sorted, so each is streamed once.
 *
 * @param picks in the order of the tables
 */
record MergeTask(List<Table> tables, List<Pick> picks) implements Cluster.Task<Storage, Part> {
    /** A point and its source. Of a failed point only the row of {@code points} is kept: the others are incomplete. */
    record Pick(OrbitKey orbit, Part source, boolean failed) implements Serializable {}

    @Override
    public Part run(Storage storage) throws IOException {
        try (PartWriter part = new PartWriter(storage, WorkArea.MERGED, tables)) {
            for (Table table : tables) {
                merge(storage, table, part);
            }
            return part.finish();
        }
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
