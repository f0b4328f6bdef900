package org.kerrgrid.pipeline.internal.rounds;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.pipeline.internal.rounds.NextRound.Growth;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal;
import org.kerrgrid.schemas.internal.selfchosen.ChosenPoint;
import org.kerrgrid.schemas.internal.selfchosen.EstimatedAccuracy;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.internal.Heap;
import org.kerrgrid.surrogate.internal.fitted.GridFit;
import org.kerrgrid.surrogate.internal.regression.Regression;

/** Decides how large each round is, and when there have been enough. */
public final class Rounds {
    /** The errors of the phases and of the amplitudes fall about as the inverse of these powers of the number of points. */
    private static final double PHASE_ORDER = 3;

    private static final double AMPLITUDE_ORDER = 1.7;

    /** A round adds between these shares of the points that there are. */
    private static final double LEAST_GROWTH = 0.15;

    private static final double MOST_GROWTH = 1;

    static final int FEWEST_POINTS = 12;
    private static final int LARGEST_FIRST_ROUND = 300;

    /** At least this share of the points has the products besides the fluxes and the amplitudes. */
    static final double OTHERS_SHARE = 0.25;

    /** A goal that this many times the forecast points do not meet is out of reach of the kernels. */
    private static final int PATIENCE = 5;

    /** Where the errors of the points cause more than this share of the goal, new points get tighter tolerances. */
    private static final double POINTS_SHARE = 0.5;

    private static final double STRICTEST = 4;

    /** The time of the choices and fits is the first for each point, and the second for each point cubed. */
    private static final double SECONDS_PER_POINT = 0.02;

    private static final double SECONDS_PER_CUBED_POINT = 4e-9;

    private final SelfChosenGrid asked;
    private final Settings settings;
    private final int forecast;

    /** The rounds of a grid as its file gives it. */
    public Rounds(SelfChosenGrid asked, Settings settings) {
        this.asked = asked;
        this.settings = settings;
        forecast = PointForecast.points(asked, settings);
    }

    /**
     * The number of points that the grid is expected to end with.
     *
     * @param accuracy that of the points that it has so far, if it is known for this goal
     */
    public int forecastFrom(SelfChosenGrid grid, @Nullable EstimatedAccuracy accuracy) {
        int size = grid.points().size();
        int next = accuracy == null ? size : size + growth(grid, accuracy).points();
        return accuracy != null && next == size ? size : Math.max(forecast, next);
    }

    /** The time of all the fits and choices on the way to so many points, on one core. */
    public static double fittingSeconds(int points) {
        return SECONDS_PER_POINT * points + SECONDS_PER_CUBED_POINT * Math.pow(points, 3);
    }

    /** The points of an earlier grid, whatever its domain and goal, that are inside this one. */
    public List<ChosenPoint> inherited(@Nullable SelfChosenGrid earlier) {
        return earlier == null
                ? List.of()
                : earlier.points().stream()
                        .filter(point -> earlier.domain().equals(asked.domain())
                                || asked.domain().contains(point.orbit()))
                        .toList();
    }

    /** The grid that a build starts with: the inherited points if they are enough for a fit, or else a first round. */
    public SelfChosenGrid first(@Nullable SelfChosenGrid earlier) {
        SelfChosenGrid start = asked.with(inherited(earlier));
        return start.points().size() >= FEWEST_POINTS
                ? start
                : adding(start, Math.max(FEWEST_POINTS, Math.min(LARGEST_FIRST_ROUND, forecast / 2)));
    }

    /** Points of the kind that the finished grid will have, for forecasts. */
    public List<ChosenPoint> typicalPoints() {
        return adding(asked, Math.min(LARGEST_FIRST_ROUND, forecast)).points();
    }

    private SelfChosenGrid adding(SelfChosenGrid grid, int count) {
        int others = NextRound.others(settings).isEmpty() ? 0 : Math.max(FEWEST_POINTS, (int) (OTHERS_SHARE * count));
        Growth growth =
                new Growth(count, settings.has(Product.AMPLITUDES) ? Math.max(FEWEST_POINTS, count / 2) : 0, others);
        return NextRound.of(grid, settings, null, growth);
    }

    /** Whether a grid with this accuracy meets the goal, and has enough points of each product. */
    public boolean isComplete(SelfChosenGrid grid, EstimatedAccuracy accuracy) {
        return growth(grid, accuracy).points() == 0;
    }

    /** Whether a grid that is not complete has so many points that more will not help. */
    public boolean isHopeless(SelfChosenGrid grid) {
        return grid.points().size() > PATIENCE * (forecast + FEWEST_POINTS);
    }

    /**
     * The grid of the round after one that is not complete, and whose points have this fit.
     *
     * @throws BadInputException if this process has too little memory for it
     */
    public SelfChosenGrid after(SelfChosenGrid grid, GridFit fit, EstimatedAccuracy accuracy) {
        Growth growth = growth(grid, accuracy);
        requireMemory(grid.points().size() + growth.points());
        double ofPoints = new TrialInspirals(grid.domain(), grid.goal()).dephasingOfPoints(fit);
        double excess = ofPoints / (POINTS_SHARE * grid.goal().phase());
        // More points of the same tolerances would not lower this error. Tighter ones outweigh the old ones in the fit.
        double strictness = excess > 1 ? Math.min(STRICTEST, 2 * excess) : 1;
        return NextRound.of(
                grid, settings, fit, new Growth(growth.rates(), growth.amplitudes(), growth.others(), strictness));
    }

    private Growth growth(SelfChosenGrid grid, EstimatedAccuracy accuracy) {
        AccuracyGoal goal = asked.goal();
        int size = grid.points().size();
        int rates = more(size, accuracy.phase() / goal.phase(), PHASE_ORDER);
        int amplitudes = 0;
        if (settings.has(Product.AMPLITUDES)) {
            Double mismatch = accuracy.mismatch();
            amplitudes = mismatch == null
                    ? Math.max(FEWEST_POINTS, size / 4)
                    : more(
                            having(grid, Set.of(Product.AMPLITUDES)),
                            Math.sqrt(mismatch / goal.mismatch()),
                            AMPLITUDE_ORDER);
        }
        return new Growth(rates, amplitudes, moreOthers(grid, size + rates, accuracy.redshiftPhase()));
    }

    private int moreOthers(SelfChosenGrid grid, int points, @Nullable Double dephasing) {
        Set<Product> others = NextRound.others(settings);
        if (others.isEmpty()) {
            return 0;
        }
        int have = having(grid, others);
        int share = Math.max(FEWEST_POINTS, (int) (OTHERS_SHARE * points));
        // Topping up the share adds points too, so it is done only when it has fallen well behind.
        return Math.max(
                have < 0.8 * share ? share - have : 0,
                dephasing == null ? 0 : more(have, dephasing / asked.goal().phase(), PHASE_ORDER));
    }

    private static int having(SelfChosenGrid grid, Set<Product> products) {
        return (int) grid.points().stream()
                .filter(point -> point.products().containsAll(products))
                .count();
    }

    /** The points to add to some whose error is this many times too large. */
    private static int more(int points, double excess, double order) {
        if (excess <= 1) {
            return 0;
        }
        double share = Math.pow(excess, 1 / order) - 1 + LEAST_GROWTH;
        return Math.max(FEWEST_POINTS / 2, (int) (points * Math.min(MOST_GROWTH, share)));
    }

    /** The heap that the fits to so many points need in the driver. */
    public static double driverBytes(int points) {
        return Regression.BYTES_PER_SQUARED_POINT * points * points;
    }

    /** Refuses a number of points whose fits would not go into the heap. */
    public static void requireMemory(int points) {
        Heap.require(
                "fitting about " + points + " points",
                driverBytes(points),
                0.8,
                " or --driver-memory, or ask for less accuracy");
    }
}
