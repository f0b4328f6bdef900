package org.kerrgrid.pipeline.internal.results;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Cost;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.internal.Heap;
import org.kerrgrid.schemas.store.internal.OrbitKey;

/** The orbits of a grid in the order of the tables, each with its forecast. The driver holds nothing larger. */
public final class GridPoints {
    /** The driver's memory for a point, with the inventory and the tasks that name it. */
    private static final long HEAP_BYTES_PER_POINT = 600;

    // The sizes of rows in Parquet.
    private static final double GEODESIC_BYTES = 90;
    private static final double RESULTS_BYTES = 2000;
    private static final double GREEN_ROW_BYTES = 22;
    private static final double DERIVATIVES_BYTES = 80;
    private static final double TRANSFORMATION_ROW_BYTES = 300;
    private static final double AMPLITUDE_ROW_BYTES = 105;

    private record ForecastPoint(OrbitKey orbit, Settings settings, double seconds, double bytes) {}

    private final Settings settings;
    private final OrbitKey[] orbits;
    private final Settings[] pointSettings;
    private final double[] seconds;
    private final double[] bytes;

    public GridPoints(GridDefinition grid) {
        settings = grid.settings();
        Heap.require(
                "a grid of " + grid.size() + " points",
                (double) grid.size() * HEAP_BYTES_PER_POINT,
                1,
                " or --driver-memory");
        ForecastPoint[] points = IntStream.range(0, grid.size())
                .parallel()
                .mapToObj(i -> forecast(grid.orbit(i), grid.settings(i)))
                .toArray(ForecastPoint[]::new);
        Arrays.parallelSort(points, (first, second) -> first.orbit.compareTo(second.orbit));
        orbits = Arrays.stream(points).map(ForecastPoint::orbit).toArray(OrbitKey[]::new);
        pointSettings = Arrays.stream(points).map(ForecastPoint::settings).toArray(Settings[]::new);
        seconds = Arrays.stream(points).mapToDouble(ForecastPoint::seconds).toArray();
        bytes = Arrays.stream(points).mapToDouble(ForecastPoint::bytes).toArray();
        for (int i = 1; i < orbits.length; i++) {
            if (orbits[i].equals(orbits[i - 1])) {
                throw new BadInputException("two nodes of the grid coincide at " + orbits[i]
                        + "; give that axis a wider range or fewer nodes");
            }
        }
    }

    private static ForecastPoint forecast(Orbit orbit, Settings settings) {
        Cost cost = Cost.of(orbit, settings);
        double bytes = GEODESIC_BYTES
                + (settings.products().isEmpty() ? 0 : RESULTS_BYTES)
                + (GREEN_ROW_BYTES + (settings.green().secondDerivatives() ? DERIVATIVES_BYTES : 0)) * cost.greenRows()
                + AMPLITUDE_ROW_BYTES * cost.amplitudeRows()
                + TRANSFORMATION_ROW_BYTES * cost.transformationRows();
        return new ForecastPoint(OrbitKey.of(orbit), settings, cost.seconds(), bytes);
    }

    /** The settings of the grid, which decide its tables. */
    public Settings settings() {
        return settings;
    }

    /** The settings of one point. It has no rows in the tables of products that these lack. */
    public Settings settings(int index) {
        return pointSettings[index];
    }

    public int size() {
        return orbits.length;
    }

    public IntStream all() {
        return IntStream.range(0, size());
    }

    public OrbitKey orbit(int index) {
        return orbits[index];
    }

    /** The index of an orbit; negative if it is not in the grid. */
    public int indexOf(OrbitKey orbit) {
        return Arrays.binarySearch(orbits, orbit);
    }

    public double seconds(int index) {
        return seconds[index];
    }

    public double seconds(IntStream indices) {
        return indices.mapToDouble(this::seconds).sum();
    }

    public double bytes(int index) {
        return bytes[index];
    }
}
