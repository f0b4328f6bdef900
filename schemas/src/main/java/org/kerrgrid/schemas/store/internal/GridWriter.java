package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.schemas.table.internal.Recipe;

/** Computes and publishes a whole snapshot in the calling thread, for the tests of modules that have no Spark. */
public final class GridWriter {
    private GridWriter() {}

    public static void write(Path out, GridDefinition grid, Solver solver) throws IOException {
        GridDirectory directory = new GridDirectory(new LocalStorage(out));
        directory.claim();
        Settings settings = grid.settings();
        Map<OrbitKey, Settings> points = new TreeMap<>();
        IntStream.range(0, grid.size()).forEach(i -> points.put(OrbitKey.of(grid.orbit(i)), grid.settings(i)));
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        try (PartWriter part = new PartWriter(directory.storage(), GridDirectory.WORK, Table.of(settings))) {
            for (Map.Entry<OrbitKey, Settings> entry : points.entrySet()) {
                Orbit orbit = entry.getKey().orbit();
                PointWriter point = new PointWriter(part, orbit, Recipe.of(entry.getValue()));
                PointResult result = solver.solve(orbit, entry.getValue(), point);
                point.result(result);
                counts.merge(result.status(), 1, Integer::sum);
            }
            int number = directory.nextNumber();
            directory.markUnpublished(number);
            Part placed = directory.place(part.finish(), number, 0);
            directory.publish(ManifestFile.of(number, grid.text(), settings, counts, List.of(placed)));
        }
        directory.storage().delete(GridDirectory.WORK);
    }
}
