package org.kerrgrid.pipeline.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.kerrgrid.pipeline.internal.results.GridPoints;
import org.kerrgrid.pipeline.internal.results.Inventory;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.Storage;

/**
 * The forecast of a build. It needs no Spark and changes nothing.
 *
 * @param seconds of one core of this machine, for the whole grid
 * @param bytes of one snapshot
 */
public record BuildForecast(
        int points, int done, double seconds, double secondsLeft, double dearestSeconds, double bytes) {
    private static final double HOUR = 3600;

    public static BuildForecast of(GridDefinition grid, String address) throws IOException {
        GridDirectory directory = new GridDirectory(Storage.at(address, Map.of()));
        directory.requireGridOrEmpty();
        GridPoints points = new GridPoints(grid);
        Inventory inventory = Inventory.take(directory, points, Set.of());
        double pace = grid.settings().products().isEmpty() ? 1 : Pace.FACTOR;
        return new BuildForecast(
                points.size(),
                inventory.reusable(),
                pace * points.seconds(points.all()),
                pace * points.seconds(IntStream.concat(inventory.having(null), inventory.having(Status.FAILED))),
                pace * points.all().mapToDouble(points::seconds).max().orElseThrow(),
                points.all().mapToDouble(points::bytes).sum());
    }

    public Map<String, Object> asMap() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("points", points);
        map.put("done", done);
        map.put("to_compute", points - done);
        map.put("core_hours", rounded(seconds / HOUR));
        map.put("core_hours_to_compute", rounded(secondsLeft / HOUR));
        map.put("dearest_point_seconds", rounded(dearestSeconds));
        map.put("bytes", (long) rounded(bytes));
        return map;
    }

    private static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(3)).doubleValue();
    }
}
