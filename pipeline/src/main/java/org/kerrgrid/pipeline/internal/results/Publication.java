package org.kerrgrid.pipeline.internal.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.Part;
import org.kerrgrid.schemas.store.internal.WriterLock;
import org.kerrgrid.schemas.table.Table;

/**
 * Makes a snapshot of a complete inventory. Its parts are ranges of orbits, so the rows and their order are the same
 * however the points were computed. A part of an earlier snapshot is taken over whole if no point in its range has
 * changed, and only the other ranges are written.
 *
 * @param minPartSeconds the least computing time that is worth files of its own
 */
public record Publication(GridDirectory directory, Cluster cluster, GridPoints points, double minPartSeconds) {
    /** A changed point or a damaged file costs the writing of its part, so a grid worth the trouble gets this many. */
    private static final int MIN_PARTS = 64;

    /** An old part smaller than this share of a full one joins a changed neighbour, or small parts would pile up. */
    private static final double SMALL_PART = 0.25;

    private static final double MAX_PART_BYTES = 64e6;
    private static final int MAX_PART_POINTS = 100_000;

    /** What is done to a snapshot between the placing of its tables and its manifest. */
    public interface Completion {
        ManifestFile of(ManifestFile draft) throws IOException;

        /** Whether every earlier part is kept whole, though new points fall between its own. See {@link DataFile#run}. */
        default boolean allowsRuns() {
            return false;
        }
    }

    public ManifestFile publish(Inventory inventory, String grid, int number, WriterLock lock, Completion completion)
            throws IOException {
        List<MergeTask.Pick> picks = picks(inventory);
        List<MergeTask> tasks = completion.allowsRuns() ? tasksInRuns(picks) : tasks(picks);
        List<Part> merged = inRuns(tasks, cluster.run(directory.storage(), tasks, "default"));
        lock.confirm();
        directory.markUnpublished(number);
        Part[] placed = new Part[merged.size()];
        StorageCalls.forEach(
                IntStream.range(0, placed.length).boxed().toList(),
                i -> placed[i] = directory.place(merged.get(i), number, i));
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        for (Status status : Status.values()) {
            counts.put(status, inventory.count(status));
        }
        ManifestFile manifest =
                completion.of(ManifestFile.of(number, grid, points.settings(), counts, List.of(placed)));
        lock.confirm();
        directory.publish(manifest);
        return manifest;
    }

    /** Neighbouring points, by index, that come from the same stored part. */
    private record PointRange(int start, int end, boolean unchanged) {}

    private List<MergeTask.Pick> picks(Inventory inventory) {
        return points.all()
                .mapToObj(i -> new MergeTask.Pick(
                        points.orbit(i),
                        inventory.source(i).part(),
                        inventory.source(i).status() == Status.FAILED))
                .toList();
    }

    /** Gives each part the first run that it can follow on in. The tasks are in the order of their first orbits. */
    private static List<Part> inRuns(List<MergeTask> tasks, List<Part> parts) {
        List<OrbitKey> ends = new ArrayList<>();
        List<Part> result = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            List<MergeTask.Pick> picks = tasks.get(i).picks();
            int run = 0;
            while (run < ends.size() && ends.get(run).compareTo(picks.get(0).orbit()) > 0) {
                run++;
            }
            if (run == ends.size()) {
                ends.add(picks.get(0).orbit());
            }
            ends.set(run, picks.get(picks.size() - 1).orbit());
            result.add(parts.get(i).inRun(run));
        }
        return result;
    }

    private double partSeconds() {
        return Math.max(minPartSeconds, points.seconds(points.all()) / MIN_PARTS);
    }

    /** A task for each earlier part that is whole, and tasks for all the other points. */
    private List<MergeTask> tasksInRuns(List<MergeTask.Pick> picks) {
        IdentityHashMap<Part, List<MergeTask.Pick>> bySource = new IdentityHashMap<>();
        picks.forEach(pick -> bySource.computeIfAbsent(pick.source(), any -> new ArrayList<>())
                .add(pick));
        bySource.values().removeIf(own -> !MergeTask.isWholePart(own));
        List<List<MergeTask.Pick>> parts = new ArrayList<>(bySource.values());
        int[] others = points.all()
                .filter(i -> !bySource.containsKey(picks.get(i).source()))
                .toArray();
        List<Integer> cuts = new ArrayList<>(List.of(0));
        cut(0, others.length, i -> others[i], partSeconds(), cuts);
        IntStream.range(1, cuts.size())
                .forEach(i -> parts.add(Arrays.stream(others, cuts.get(i - 1), cuts.get(i))
                        .mapToObj(picks::get)
                        .toList()));
        return parts.stream()
                .sorted(Comparator.comparing(part -> part.get(0).orbit()))
                .map(part -> new MergeTask(Table.of(points.settings()), part))
                .toList();
    }

    private List<MergeTask> tasks(List<MergeTask.Pick> picks) {
        double partSeconds = partSeconds();
        List<PointRange> ranges = ranges(picks);
        List<Integer> cuts = new ArrayList<>(List.of(0));
        int written = 0;
        for (int i = 0; i < ranges.size(); i++) {
            PointRange range = ranges.get(i);
            boolean besideChange =
                    (i > 0 && !ranges.get(i - 1).unchanged) || (i + 1 < ranges.size() && !ranges.get(i + 1).unchanged);
            if (range.unchanged && !(besideChange && fullParts(range.start, range.end, partSeconds) < SMALL_PART)) {
                cut(written, range.start, index -> index, partSeconds, cuts);
                cuts.add(range.end);
                written = range.end;
            }
        }
        cut(written, picks.size(), index -> index, partSeconds, cuts);
        return IntStream.range(1, cuts.size())
                .mapToObj(i -> new MergeTask(
                        Table.of(points.settings()), List.copyOf(picks.subList(cuts.get(i - 1), cuts.get(i)))))
                .toList();
    }

    private static List<PointRange> ranges(List<MergeTask.Pick> picks) {
        List<PointRange> ranges = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= picks.size(); end++) {
            if (end == picks.size()
                    || !picks.get(end).source().equals(picks.get(start).source())) {
                ranges.add(new PointRange(start, end, MergeTask.isWholePart(picks.subList(start, end))));
                start = end;
            }
        }
        return ranges;
    }

    /** Cuts the points from start to end into full parts and a remainder, and adds the end of each to the cuts. */
    private void cut(int start, int end, IntUnaryOperator point, double partSeconds, List<Integer> cuts) {
        double seconds = 0;
        double bytes = 0;
        int count = 0;
        for (int i = start; i < end; i++) {
            seconds += points.seconds(point.applyAsInt(i));
            bytes += points.bytes(point.applyAsInt(i));
            if (++count == MAX_PART_POINTS || seconds >= partSeconds || bytes >= MAX_PART_BYTES || i == end - 1) {
                cuts.add(i + 1);
                seconds = 0;
                bytes = 0;
                count = 0;
            }
        }
    }

    /** The size of a range of points in units of a full part, by whichever limit it comes closest to. */
    private double fullParts(int start, int end, double partSeconds) {
        double bytes = IntStream.range(start, end).mapToDouble(points::bytes).sum();
        return Math.max(
                points.seconds(IntStream.range(start, end)) / partSeconds,
                Math.max(bytes / MAX_PART_BYTES, (double) (end - start) / MAX_PART_POINTS));
    }
}
