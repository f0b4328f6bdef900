package org.kerrgrid.pipeline.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.internal.selfchosen.EstimatedAccuracy;

/**
 * What a build did. Each point is computed, reused or remaining.
 *
 * @param failed the points of the grid that now have this status; likewise {@code inaccurate}
 * @param snapshot the snapshot that holds the grid; null if time ran out
 * @param published whether that snapshot is new
 * @param split the computed points that were spread over tasks
 * @param vectorised whether every task ran the vector kernels; null if there was no task
 * @param kernelSeconds summed over tasks, without the writing of rows
 * @param taskSeconds summed over all tasks: those of the kernels, and those that merge, fit, judge and choose
 * @param seconds the whole build, without the start of Spark
 * @param reached null unless the grid chooses its own points; its points are then those chosen so far
 */
public record BuildSummary(
        String directory,
        int points,
        int computed,
        int reused,
        int failed,
        int inaccurate,
        @Nullable Integer snapshot,
        boolean published,
        long split,
        @Nullable Boolean vectorised,
        int cores,
        double kernelSeconds,
        double taskSeconds,
        double seconds,
        @Nullable Reached reached) {

    /** The accuracy of the newest snapshot, if there is one, and whether it is the last that the goal needs, or the last that is tried. */
    public record Reached(@Nullable EstimatedAccuracy accuracy, boolean goalMet, boolean givenUp) {}

    public int remaining() {
        return points - computed - reused;
    }

    public boolean allOk() {
        return remaining() == 0 && failed == 0 && inaccurate == 0 && (reached == null || reached.goalMet);
    }

    public Map<String, @Nullable Object> asMap() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        map.put("directory", directory);
        map.put("points", points);
        map.put("computed", computed);
        map.put("reused", reused);
        map.put("remaining", remaining());
        map.put("failed", failed);
        map.put("inaccurate", inaccurate);
        map.put("snapshot", snapshot);
        map.put("published", published);
        if (reached != null) {
            map.putAll(reached.accuracy == null ? Map.of() : reached.accuracy.asMap());
            map.put("goal_met", reached.goalMet);
            map.put("goal_given_up", reached.givenUp);
        }
        map.put("split", split);
        map.put("vectorised", vectorised);
        map.put("cores", cores);
        map.put("seconds", rounded(seconds));
        map.put("kernel_seconds", rounded(kernelSeconds));
        map.put("busy", rounded(taskSeconds / (cores * seconds)));
        return map;
    }

    private static double rounded(double value) {
        return Math.rint(1000 * value) / 1000;
    }
}
