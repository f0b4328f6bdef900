package org.kerrgrid.pipeline.internal;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.results.GridPoints;
import org.kerrgrid.pipeline.internal.results.Inventory;
import org.kerrgrid.pipeline.internal.rounds.RoundSequence;
import org.kerrgrid.pipeline.internal.rounds.Rounds;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.Storage;

/**
 * The forecast of a build. It needs no Spark and changes nothing.
 *
 * @param seconds of one core of this machine, for the whole grid
 * @param bytes of one snapshot
 * @param driverBytes the heap that the fits of a grid that chooses its own points need; null for any other
 */
public record BuildForecast(
        int points,
        int done,
        double seconds,
        double secondsLeft,
        double dearestSeconds,
        double bytes,
        @Nullable Double driverBytes) {
    private static final double HOUR = 3600;

    public static BuildForecast of(GridDefinition grid, String address) throws IOException {
        GridDirectory directory = new GridDirectory(Storage.at(address));
        directory.requireGridOrEmpty();
        SelfChosenGrid selfChosen = grid.selfChosen();
        if (selfChosen != null) {
            return ofRounds(selfChosen, grid.settings(), directory);
        }
        GridPoints points = new GridPoints(grid);
        Inventory inventory = Inventory.take(directory, points, Set.of());
        double pace = grid.settings().products().isEmpty() ? 1 : Pace.FACTOR;
        return new BuildForecast(
                points.size(),
                inventory.reusable(),
                pace * points.seconds(points.all()),
                pace * points.seconds(IntStream.concat(inventory.having(null), inventory.having(Status.FAILED))),
                pace * points.all().mapToDouble(points::seconds).max().orElseThrow(),
                points.all().mapToDouble(points::bytes).sum(),
                null);
    }

    /** The points are not known yet, so their number is forecast and they are taken to be like the first few hundred. */
    private static BuildForecast ofRounds(SelfChosenGrid asked, Settings settings, GridDirectory directory)
            throws IOException {
        Rounds rounds = new Rounds(asked, settings);
        SelfChosenGrid stored = asked.with(rounds.inherited(RoundSequence.chosenSoFar(directory)));
        GridDefinition storedGrid = GridDefinition.selfChosen(settings, stored);
        int done =
                Inventory.take(directory, new GridPoints(storedGrid), Set.of()).reusable();
        OptionalInt more = directory
                .latest()
                .filter(snapshot -> snapshot.grid().equals(storedGrid.text()))
                .map(snapshot -> RoundSequence.shortfall(directory, snapshot))
                .orElse(OptionalInt.empty());
        int points = more.equals(OptionalInt.of(0))
                ? storedGrid.size()
                : rounds.forecast(storedGrid.size() + more.orElse(0));
        GridPoints typical = new GridPoints(GridDefinition.selfChosen(settings, asked.with(rounds.typicalPoints())));
        double each = Pace.FACTOR * typical.seconds(typical.all()) / typical.size();
        double fitting = Pace.FACTOR * Rounds.fittingSeconds(points);
        return new BuildForecast(
                points,
                done,
                points * each + fitting,
                (points - done) * each + fitting - Pace.FACTOR * Rounds.fittingSeconds(done),
                Pace.FACTOR * typical.all().mapToDouble(typical::seconds).max().orElseThrow(),
                points * typical.all().mapToDouble(typical::bytes).average().orElseThrow(),
                Rounds.driverBytes(points));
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
        if (driverBytes != null) {
            map.put("driver_bytes", (long) rounded(driverBytes));
        }
        return map;
    }

    private static double rounded(double value) {
        return new BigDecimal(value).round(new MathContext(3)).doubleValue();
    }
}
