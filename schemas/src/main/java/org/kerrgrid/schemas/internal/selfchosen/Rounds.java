package org.kerrgrid.schemas.internal.selfchosen;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.regression.Regression;
import org.kerrgrid.schemas.internal.selfchosen.NextRound.Growth;

/** Decides how large each round is, and when there have been enough. */
public final class Rounds {
    /** Errors fall about as the inverse of this power of the number of points. */
    private static final double CONVERGENCE_ORDER = 3.5;

    /** A round adds between these shares of the points that there are. */
    private static final double LEAST_GROWTH = 0.15;

    private static final double MOST_GROWTH = 1;

    private static final int FEWEST_POINTS = 12;
    private static final int LARGEST_FIRST_ROUND = 300;

    /** At least this share of the points has the products besides the fluxes and the amplitudes. */
    static final double OTHERS_SHARE = 0.1;

    /** A goal that this many times the forecast points do not meet is out of reach of the kernels. */
    private static final int PATIENCE = 5;

    private final SelfChosenGrid asked;
    private final Settings settings;
    private final int forecast;

    /** The rounds of a grid as its file gives it. */
    public Rounds(SelfChosenGrid asked, Settings settings) {
        this.asked = asked;
        this.settings = settings;
        forecast = PointForecast.points(asked, settings);
    }

    /** The number of points that the grid is expected to end with. */
    public int forecast() {
        return forecast;
    }

    /** The grid with those points of an earlier one, whatever its domain and goal, that are inside. */
    public SelfChosenGrid inheriting(SelfChosenGrid earlier) {
        return asked.with(
                earlier.domain().equals(asked.domain())
                        ? earlier.points()
                        : earlier.points().stream()
                                .filter(point -> asked.domain().contains(point.orbit()))
                                .toList());
    }

    /** The grid of the first round. */
    public SelfChosenGrid first() {
        return startingWith(Math.max(FEWEST_POINTS, Math.min(LARGEST_FIRST_ROUND, forecast / 2)));
    }

    /** Points of the kind that the finished grid will have, for forecasts. */
    public List<ChosenPoint> typicalPoints() {
        return startingWith(Math.min(LARGEST_FIRST_ROUND, forecast)).points();
    }

    private SelfChosenGrid startingWith(int count) {
        int others = NextRound.others(settings).isEmpty() ? 0 : Math.max(FEWEST_POINTS, (int) (OTHERS_SHARE * count));
        Growth growth = new Growth(count, settings.has(Product.AMPLITUDES) ? count / 2 : 0, others);
        return NextRound.of(asked, settings, null, growth);
    }

    /**
     * The grid of the round after one whose points have this fit, unless that one is the last.
     *
     * @throws BadInputException if this process has too little memory for it
     */
    public Optional<SelfChosenGrid> after(SelfChosenGrid grid, GridFit fit, EstimatedAccuracy accuracy) {
        AccuracyGoal goal = asked.goal();
        int size = grid.points().size();
        int rates = more(size, accuracy.phase() / goal.phase());
        int amplitudes = 0;
        if (settings.has(Product.AMPLITUDES)) {
            Double mismatch = accuracy.mismatch();
            amplitudes = mismatch == null
                    ? Math.max(FEWEST_POINTS, size / 4)
                    : more(having(grid, Set.of(Product.AMPLITUDES)), Math.sqrt(mismatch / goal.mismatch()));
        }
        Growth growth = new Growth(rates, amplitudes, moreOthers(grid, size + rates, accuracy.redshiftPhase()));
        if (growth.points() == 0 || size > PATIENCE * (forecast + FEWEST_POINTS)) {
            return Optional.empty();
        }
        requireMemory(size + growth.points());
        return Optional.of(NextRound.of(grid, settings, fit, growth));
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
                dephasing == null ? 0 : more(have, dephasing / asked.goal().phase()));
    }

    private static int having(SelfChosenGrid grid, Set<Product> products) {
        return (int) grid.points().stream()
                .filter(point -> point.products().containsAll(products))
                .count();
    }

    /** The points to add to some whose error is this many times too large. */
    private static int more(int points, double excess) {
        if (excess <= 1) {
            return 0;
        }
        double share = Math.pow(excess, 1 / CONVERGENCE_ORDER) - 1 + LEAST_GROWTH;
        return Math.max(FEWEST_POINTS / 2, (int) (points * Math.min(MOST_GROWTH, share)));
    }

    /** The heap that the fits to so many points need in the driver. */
    public static double driverBytes(int points) {
        return Regression.BYTES_PER_SQUARED_POINT * points * points;
    }

    /** Refuses a number of points whose fits would not go into the heap. */
    public static void requireMemory(int points) {
        if (driverBytes(points) > 0.8 * Runtime.getRuntime().maxMemory()) {
            throw new BadInputException("fitting about " + points + " points needs a larger heap; give Java "
                    + (int) Math.ceil(1.3 * driverBytes(points) / (1 << 30))
                    + " GB with KERRGRID_JAVA_OPTS=-Xmx… or --driver-memory, or ask for less accuracy");
        }
    }
}
