package org.kerrgrid.pipeline.internal.rounds;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.selfchosen.ChosenPoint;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.internal.Heap;

/** The rounds of a grid as its file gives it: how they begin, what they are forecast to come to, and when to give up. */
public final class Rounds {
    /** The most points that a goal may be forecast to take. */
    public static final int MAX_POINTS = 2_000_000;

    /** The kernels do not reach a relative error of the rates below this. */
    private static final double TIGHTEST = 1e-13;

    /** A goal that this many times the forecast points do not meet is out of reach of the kernels. */
    private static final int PATIENCE = 5;

    /** The time of the choices, fits and trials of all the rounds, for each point of the last. */
    private static final double SECONDS_PER_POINT = 0.04;

    /** The heap of the driver for each point, and that of one task of a fit. */
    private static final double BYTES_PER_POINT = 6000;

    private static final double BYTES_PER_TASK = 200e6;

    private final SelfChosenGrid asked;
    private final Settings settings;
    private final int forecast;

    /** @throws BadInputException if the goal is out of reach */
    public Rounds(SelfChosenGrid asked, Settings settings) {
        this.asked = asked;
        this.settings = settings;
        PointForecast outlook = new PointForecast(asked);
        double needed = new PointTolerance(asked.goal()).needed(outlook.mostRadians());
        forecast = needed < TIGHTEST ? 0 : outlook.points(settings);
        if (needed < TIGHTEST || forecast > MAX_POINTS) {
            throw new BadInputException(
                    "accuracy.phase = %s is out of reach on these ranges, as it needs %s; ask for less accuracy, or narrow them"
                            .formatted(
                                    asked.goal().phase(),
                                    needed < TIGHTEST
                                            ? String.format(
                                                    Locale.ROOT,
                                                    "rates to %.0e, and the kernels reach %.0e",
                                                    needed,
                                                    TIGHTEST)
                                            : "about " + forecast + " points, and the limit is " + MAX_POINTS));
        }
    }

    /** The number of points that the grid is expected to end with, if it is known to need more than some. */
    public int forecast(int atLeast) {
        return Math.max(forecast, atLeast);
    }

    /** The time of all the fits and choices on the way to so many points, on one core. */
    public static double fittingSeconds(int points) {
        return SECONDS_PER_POINT * points;
    }

    /** The points of earlier grids, whatever their domains and goals, that are inside this one. */
    public List<ChosenPoint> inherited(List<SelfChosenGrid> earlier) {
        Set<Orbit> seen = new HashSet<>();
        return earlier.stream()
                .flatMap(grid -> grid.points().stream()
                        .filter(point -> grid.domain().equals(asked.domain())
                                || asked.domain().contains(point.orbit())))
                .filter(point -> point.products().stream().anyMatch(settings::has) && seen.add(point.orbit()))
                .toList();
    }

    /** The grid that a build starts with: the inherited points if they are enough for a fit, or else a first round. */
    public SelfChosenGrid first(List<SelfChosenGrid> earlier) throws IOException {
        SelfChosenGrid start = asked.with(inherited(earlier));
        return start.points().stream()
                                .filter(point -> point.products().contains(Product.FLUXES))
                                .count()
                        >= NextRound.FEWEST_POINTS
                ? start
                : opening(start, forecast / 2);
    }

    /** Points of the kind that the finished grid will have, for forecasts. */
    public List<ChosenPoint> typicalPoints() throws IOException {
        return opening(asked, forecast).points();
    }

    /** A first round is small, so it is chosen in this process. */
    private SelfChosenGrid opening(SelfChosenGrid grid, int points) throws IOException {
        return NextRound.opening(
                        grid,
                        settings,
                        Math.max(NextRound.FEWEST_POINTS, Math.min(NextRound.MOST_WITHOUT_A_FIT, points)))
                .choose((context, choices) ->
                        choices.stream().map(choice -> choice.run(context)).toList());
    }

    /** Whether a grid that is not complete has so many points that more will not help. */
    boolean isHopeless(int points) {
        return points
                > PATIENCE
                        * (forecast
                                + NextRound.FEWEST_POINTS
                                        * (1 + 2 * asked.resonances().size()));
    }

    /** The heap that so many points need in the driver, with room for one task. */
    public static double driverBytes(int points) {
        return BYTES_PER_POINT * points + BYTES_PER_TASK;
    }

    /** Refuses a number of points that would not go into the heap. */
    public static void requireMemory(int points) {
        Heap.require(
                "a grid of about " + points + " points",
                driverBytes(points),
                0.8,
                " or --driver-memory, or ask for less accuracy");
    }
}
