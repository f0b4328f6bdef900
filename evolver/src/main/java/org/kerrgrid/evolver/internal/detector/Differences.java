package org.kerrgrid.evolver.internal.detector;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.waveform.Synthesis;

/**
 * The derivative of a signal by one parameter, by finite differences of second order, at a step and at twice that. The
 * step is found by trial. The differences are central unless the source is too near an edge of the domain.
 *
 * @param step zero if the signal does not depend on the parameter
 * @param points what the differences are made of
 */
public record Differences(double step, List<Point> points) {
    /** The share by which a step changes the signal. The error of a central difference is a sixth of its square. */
    private static final double AIM = 1e-3;

    /** A smaller change, at the longest step, is taken for rounding. */
    private static final double NO_CHANGE = 1e-8;

    /** In units of the parameter's scale. */
    private static final double FIRST_STEP = 1e-7;

    private static final double LONGEST_STEP = 1e-2;
    private static final int MAX_TRIALS = 8;

    /** The change is measured on this many short stretches of the signal. */
    private static final int STRETCHES = 8;

    private static final int STRETCH = 128;

    /** The offsets in steps, and their factors in the difference at one step and at two. */
    private static final double[][] CENTRAL = {{1, 0.5, 0}, {-1, -0.5, 0}, {2, 0, 0.25}, {-2, 0, -0.25}};

    private static final double[][] ONE_SIDED = {{0, -1.5, -0.75}, {1, 2, 0}, {2, -0.5, 1}, {4, 0, -0.25}};

    /** The signals of one source, and their factors in the two differences. */
    public record Point(List<DetectedSum> signals, double fine, double coarse) {}

    /**
     * The differences, or null if the parameter cannot be moved to either side.
     *
     * @param moved the signals with an offset added to the parameter. It refuses one outside the domain
     * @param scale the size of the parameter
     */
    public static @Nullable Differences of(
            DoubleFunction<List<DetectedSum>> moved, List<DetectedSum> centre, double scale, SampleRange all) {
        DoubleFunction<Optional<List<DetectedSum>>> inside = offset -> {
            try {
                return Optional.of(offset == 0 ? centre : moved.apply(offset));
            } catch (BadInputException outside) {
                return Optional.empty();
            }
        };
        double step = FIRST_STEP * scale;
        for (int trial = 0; trial < MAX_TRIALS; trial++) {
            double tried = step;
            var neighbour = inside.apply(tried).or(() -> inside.apply(-tried));
            if (neighbour.isEmpty()) {
                break;
            }
            double change = change(centre.get(0), neighbour.get().get(0), all);
            if (step == LONGEST_STEP * scale && change < NO_CHANGE) {
                return new Differences(0, List.of());
            }
            step = Math.min(LONGEST_STEP * scale, step * Math.min(1e3, AIM / change));
            if (step > tried / 2 && step < 2 * tried && change >= NO_CHANGE) {
                break;
            }
        }
        for (double shortened : new double[] {step, step / 8, step / 64}) {
            Optional<Differences> found = with(CENTRAL, shortened, inside)
                    .or(() -> with(ONE_SIDED, shortened, inside))
                    .or(() -> with(ONE_SIDED, -shortened, inside));
            if (found.isPresent()) {
                return found.get();
            }
        }
        return null;
    }

    private static Optional<Differences> with(
            double[][] stencil, double step, DoubleFunction<Optional<List<DetectedSum>>> inside) {
        List<Point> points = new ArrayList<>();
        for (double[] row : stencil) {
            Optional<List<DetectedSum>> signals = inside.apply(row[0] * step);
            if (signals.isEmpty()) {
                return Optional.empty();
            }
            points.add(new Point(signals.get(), row[1] / step, row[2] / step));
        }
        return Optional.of(new Differences(Math.abs(step), points));
    }

    /** The root mean square of the difference of two signals, over that of the first. */
    private static double change(DetectedSum first, DetectedSum second, SampleRange all) {
        SampleRange both = all.within(first.phases()).within(second.phases());
        Synthesis one = new Synthesis(first);
        Synthesis other = new Synthesis(second);
        double difference = 0;
        double power = 0;
        for (int s = 0; s < STRETCHES; s++) {
            int from = both.from() + (int) ((s + 0.5) / STRETCHES * both.size());
            SampleRange stretch = both.between(from, Math.min(both.to(), from + STRETCH));
            double[][] a = stretch.of(one);
            double[][] b = stretch.of(other);
            for (int part = 0; part < 2; part++) {
                for (int i = 0; i < stretch.size(); i++) {
                    difference += Math.pow(a[part][i] - b[part][i], 2);
                    power += a[part][i] * a[part][i];
                }
            }
        }
        return power > 0 ? Math.sqrt(difference / power) : 0;
    }
}
