package org.kerrgrid.pipeline.internal.compute;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.kerrgrid.pipeline.internal.results.GridPoints;

/**
 * Points cut into units of work, the most expensive first.
 *
 * @param split the points that are spread over tasks by multipole
 * @param batches runs of neighbouring points for one task each. Neighbours end in the same file of the snapshot, so
 *     that merging reads each batch about once
 */
record Schedule(List<Integer> split, List<List<Integer>> batches) {
    /** With so many batches for each core, the idle time at the end is a few percent. */
    private static final int BATCHES_PER_CORE = 24;

    /** A task writes a few files, which takes tens of milliseconds. */
    private static final double MIN_BATCH_SECONDS = 1;

    private static final int MAX_BATCH_POINTS = 10_000;

    /** A point is split if it is more than this share of one core's work. */
    private static final double MAX_SHARE = 0.5;

    /** Below this, the waits between the waves of a split point cost more than they gain. */
    private static final double MIN_SPLIT_SECONDS = 5;

    /** Schedules points, given by rising index. */
    static Schedule of(GridPoints points, int[] todo, int cores, Tuning tuning) {
        double perCore = points.seconds(Arrays.stream(todo)) / cores;
        double splitAbove = Math.min(tuning.splitSeconds(), Math.max(MIN_SPLIT_SECONDS, MAX_SHARE * perCore));
        double batchSeconds =
                Math.min(tuning.durableSeconds(), Math.max(MIN_BATCH_SECONDS, perCore / BATCHES_PER_CORE));
        List<Integer> split = Arrays.stream(todo)
                .filter(i -> points.seconds(i) > splitAbove)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -points.seconds(i)))
                .toList();
        int[] whole =
                Arrays.stream(todo).filter(i -> points.seconds(i) <= splitAbove).toArray();

        record RankedBatch(List<Integer> indices, double dearest) {}
        List<RankedBatch> batches = new ArrayList<>();
        int start = 0;
        while (start < whole.length) {
            int end = start + 1;
            double seconds = points.seconds(whole[start]);
            while (end < whole.length
                    && end - start < MAX_BATCH_POINTS
                    && seconds + points.seconds(whole[end]) <= batchSeconds) {
                seconds += points.seconds(whole[end++]);
            }
            List<Integer> indices = Arrays.stream(whole, start, end).boxed().toList();
            batches.add(new RankedBatch(
                    indices, indices.stream().mapToDouble(points::seconds).max().orElseThrow()));
            start = end;
        }
        batches.sort(Comparator.comparingDouble(batch -> -batch.dearest));
        return new Schedule(split, batches.stream().map(RankedBatch::indices).toList());
    }
}
