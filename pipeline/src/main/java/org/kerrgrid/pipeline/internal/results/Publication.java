package org.kerrgrid.pipeline.internal.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.WriterLock;
import org.kerrgrid.schemas.table.Table;

/**
 * Makes a snapshot of a complete inventory. Its parts are ranges of orbits that depend on the grid alone, so the rows
 * and their order are the same however the points were computed.
 *
 * @param minPartSeconds the least computing time that is worth files of its own
 */
public record Publication(GridDirectory directory, Cluster cluster, GridPoints points, double minPartSeconds) {
    /** Parts are written at once, and a damaged file costs its part: so a grid worth the trouble gets this many. */
    private static final int MIN_PARTS = 8;

    private static final double MAX_PART_BYTES = 256e6;
    private static final int MAX_PART_POINTS = 100_000;

    public ManifestFile publish(Inventory inventory, String grid, int number, WriterLock lock) throws IOException {
        List<Part> merged = cluster.run(directory.storage(), tasks(inventory), "default");
        lock.confirm();
        Part[] placed = new Part[merged.size()];
        StorageCalls.forEach(
                IntStream.range(0, placed.length).boxed().toList(),
                i -> placed[i] = directory.place(merged.get(i), number, i));
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        for (Status status : Status.values()) {
            counts.put(status, inventory.count(status));
        }
        ManifestFile manifest = ManifestFile.of(number, grid, points.settings(), counts, List.of(placed));
        lock.confirm();
        directory.publish(manifest);
        return manifest;
    }

    private List<MergeTask> tasks(Inventory inventory) {
        double partSeconds = Math.max(minPartSeconds, points.seconds(points.all()) / MIN_PARTS);
        List<MergeTask> tasks = new ArrayList<>();
        List<MergeTask.Pick> picks = new ArrayList<>();
        double seconds = 0;
        double bytes = 0;
        for (int i = 0; i < points.size(); i++) {
            Inventory.StoredPoint source = inventory.source(i);
            picks.add(new MergeTask.Pick(points.orbit(i), source.part(), source.status() == Status.FAILED));
            seconds += points.seconds(i);
            bytes += points.bytes(i);
            if (seconds >= partSeconds
                    || bytes >= MAX_PART_BYTES
                    || picks.size() == MAX_PART_POINTS
                    || i == points.size() - 1) {
                tasks.add(new MergeTask(Table.of(points.settings()), picks));
                picks = new ArrayList<>();
                seconds = 0;
                bytes = 0;
            }
        }
        return tasks;
    }
}
