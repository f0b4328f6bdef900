package org.kerrgrid.surrogate.internal.patches;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * Cuts space into cells, each with a bounded number of points in and around it. A cell with too many is cut across its longest
 * side, at the simplest binary fraction near the median of its points. More points elsewhere therefore seldom change a cell.
 */
public final class Tiling {
    /** A patch is fitted to the points within so many widths of its cell. */
    public static final double MARGIN = 0.2;

    /** A cut leaves at least this share of the points on either side. */
    private static final double LEAST_SHARE = 0.35;

    /** A cell that holds less than this share of a full patch is not cut, and the farthest points around it are left out. */
    private static final double FEWEST_INSIDE = 0.15;

    private static final double NARROWEST = 1e-9;

    /**
     * A cell with the points of its patch.
     *
     * @param members in the order of the list that was cut up
     */
    public record Tile<T>(Cell cell, List<T> members) {}

    private final List<double[]> places;
    private final int most;
    private final List<Tile<Integer>> tiles = new ArrayList<>();

    private Tiling(List<double[]> places, int most) {
        this.places = places;
        this.most = most;
    }

    /** The tiles of points at some {@link Place}s, each with at most so many. There is none if there is no point. */
    public static List<Tile<Integer>> of(List<double[]> places, int most) {
        Tiling tiling = new Tiling(places, most);

        List<Integer> all = IntStream.range(0, places.size()).boxed().toList();
        if (!all.isEmpty()) {
            tiling.cut(Cell.EVERYWHERE.low(), Cell.EVERYWHERE.high(), all, all);
        }
        return tiling.tiles;
    }

    /** The same for things that each have an orbit. The result does not depend on their order. */
    public static <T> List<Tile<T>> ofOrbits(List<T> points, Function<T, OrbitKey> orbit, int most) {
        List<T> sorted = points.stream().sorted(Comparator.comparing(orbit)).toList();
        List<double[]> places = sorted.stream()
                .map(orbit)
                .map(at -> Place.of(new Elements(at.a(), at.p(), at.e() * at.e(), at.x())))
                .toList();
        return of(places, most).stream()
                .map(tile -> new Tile<>(
                        tile.cell, tile.members.stream().map(sorted::get).toList()))
                .toList();
    }

    private void cut(double[] low, double[] high, List<Integer> inside, List<Integer> nearParent) {
        double[] width = new double[Place.AXES];
        Arrays.setAll(width, d -> {
            DoubleSummaryStatistics range = along(d, inside).summaryStatistics();
            return Math.max(NARROWEST, range.getMax() - range.getMin());
        });
        Cell cell = new Cell(low, high, width);
        List<Integer> near = nearParent.stream()
                .filter(i -> cell.distance(places.get(i)) <= MARGIN)
                .toList();
        int[] axes = IntStream.range(0, Place.AXES)
                .boxed()
                .sorted(Comparator.comparingDouble(d -> -width[d] / Place.SCALES[d]))
                .mapToInt(d -> d)
                .toArray();
        for (int axis : near.size() > most && inside.size() > FEWEST_INSIDE * most ? axes : new int[0]) {
            double plane = plane(along(axis, inside).sorted().toArray());
            Map<Boolean, List<Integer>> below =
                    inside.stream().collect(Collectors.partitioningBy(i -> places.get(i)[axis] < plane));
            List<Integer> lower = Objects.requireNonNull(below.get(true));
            if (!lower.isEmpty() && width[axis] > NARROWEST) {
                cut(low, with(high, axis, plane), lower, near);
                cut(with(low, axis, plane), high, Objects.requireNonNull(below.get(false)), near);
                return;
            }
        }
        tiles.add(new Tile<>(
                cell,
                near.stream()
                        .sorted(Comparator.comparingDouble(i -> cell.distance(places.get(i))))
                        .limit(most)
                        .sorted()
                        .toList()));
    }

    private DoubleStream along(int axis, List<Integer> points) {
        return points.stream().mapToDouble(i -> places.get(i)[axis]);
    }

    /** The multiple of the largest power of 2 that lies among the middle ones of some rising numbers. */
    private static double plane(double[] sorted) {
        double from = sorted[(int) (LEAST_SHARE * sorted.length)];
        double to = sorted[(int) ((1 - LEAST_SHARE) * sorted.length)];
        for (double step = 1; step > NARROWEST; step /= 2) {
            double multiple = step * Math.floor(to / step);
            if (multiple > from) {
                return multiple;
            }
        }
        return to;
    }

    private static double[] with(double[] face, int axis, double value) {
        double[] moved = face.clone();
        moved[axis] = value;
        return moved;
    }
}
