package org.kerrgrid.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.export.PointArrays;

/** The points that the charts show: all, or as many as a browser draws with ease, spread evenly over the grid. */
final class DrawnPoints {
    static final int MAX_POINTS = 20_000;

    private static final List<String> COLUMNS = List.of(
            "a",
            "p",
            "e",
            "x",
            "p_separatrix",
            "energy_flux_inf",
            "energy_flux_hor",
            "flux_error",
            "z1",
            "z1_error",
            "action_shift_r",
            "action_shift_theta",
            "action_shift_phi",
            "action_shift_error",
            "l_max",
            "modes",
            "seconds");

    private final PointArrays points;
    private final List<Integer> shape;
    private final int[] indices;

    private DrawnPoints(PointArrays points, List<Integer> shape, int[] indices) {
        this.points = points;
        this.shape = shape;
        this.indices = indices;
    }

    static DrawnPoints of(PointArrays points, @Nullable Lattice lattice) {
        if (lattice == null) {
            return new DrawnPoints(points, List.of(), spread(Math.min(points.size(), MAX_POINTS), points.size()));
        }
        List<Integer> shape =
                new ArrayList<>(lattice.axes().stream().map(Axis::nodes).toList());
        while (shape.stream().reduce(1, (m, n) -> m * n) > MAX_POINTS) {
            int longest = Collections.max(shape);
            shape.set(shape.indexOf(longest), (longest + 1) / 2);
        }
        int[] indices = {0};
        for (int axis = 0; axis < shape.size(); axis++) {
            int nodes = lattice.axes().get(axis).nodes();
            int[] kept = spread(shape.get(axis), nodes);
            indices = Arrays.stream(indices)
                    .flatMap(outer -> Arrays.stream(kept).map(node -> outer * nodes + node))
                    .toArray();
        }
        return new DrawnPoints(points, shape, indices);
    }

    /** So many of the numbers below a bound, the first and the last among them. */
    private static int[] spread(int count, int bound) {
        return IntStream.range(0, count)
                .map(i -> (int) ((long) i * (bound - 1) / Math.max(1, count - 1)))
                .toArray();
    }

    /** The nodes drawn along a, p, e and x; empty for a list of orbits. */
    List<Integer> shape() {
        return shape;
    }

    /** The columns that hold any value. */
    Map<String, List<?>> columns() {
        Map<String, List<?>> columns = new LinkedHashMap<>();
        for (String name : COLUMNS) {
            if (points.has(name)) {
                columns.put(
                        name,
                        Arrays.stream(indices)
                                .mapToObj(i -> orNull(points.number(name, i)))
                                .toList());
            }
        }
        columns.put(
                "status",
                Arrays.stream(indices).mapToObj(i -> points.text("status", i)).toList());
        return columns;
    }

    String note() {
        return indices.length == points.size()
                ? ""
                : "The charts show " + indices.length + " of the " + points.size() + " points, spread evenly.";
    }

    static @Nullable Double orNull(double value) {
        return Double.isNaN(value) ? null : value;
    }
}
