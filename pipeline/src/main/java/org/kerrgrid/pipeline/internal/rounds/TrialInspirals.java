package org.kerrgrid.pipeline.internal.rounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.hipparchus.random.SobolSequenceGenerator;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal;
import org.kerrgrid.schemas.internal.selfchosen.EstimatedAccuracy;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.surrogate.internal.fitted.GridFit;
import org.kerrgrid.surrogate.internal.fitted.QuantityFit;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.SeriesFit;

/**
 * Fixed paths through a domain, along which the errors of a fit are added up as an inspiral would add them. A path holds a
 * and x and has e in proportion to p, which is near enough for an estimate, and takes its times from the fitted rates.
 *
 * <p>A relative error δ in the rate of descent during a time dt moves the rest of the inspiral by δ dt, and so moves its
 * last phase by δ (Ω_end − Ω) dt. The changes of sign of δ cancel here as they do in the real phases. Every stretch of a
 * path that lasts as long as the goal allows counts as an inspiral.
 */
public final class TrialInspirals {
    private static final int PATHS = 96;
    private static final int STEPS = 28;

    /** The last step of a path is this many times longer in p than the first, which is at the inner edge. */
    private static final double STEP_GROWTH = 25;

    /** A change of the tilt moves the time to the plunge by about a times this share of what one of the total does. */
    private static final double TILT_SHARE = 0.3;

    /** Waveforms count from this share of the longest duration, a month in four years. */
    private static final double SHORTEST_WAVEFORM = 0.02;

    private final AccuracyGoal goal;

    /** Each from the inner edge outwards. */
    private final List<List<Geodesic>> paths = new ArrayList<>();

    /**
     * What holds at an orbit, or between two.
     *
     * @param descentErrors the independent errors δ
     * @param power in the waveform, up to a constant
     */
    private record PathPoint(
            double frequency,
            double descent,
            List<Double> descentErrors,
            double redshiftError,
            double power,
            double errorPower) {}

    /** The part of a step that an inspiral covers, with the rise of Ω from its middle to the end of the inspiral. */
    private record Stretch(PathPoint inner, PathPoint outer, double slowTime, double rise) {
        double integral(ToDoubleFunction<PathPoint> quantity) {
            return slowTime * (quantity.applyAsDouble(inner) + quantity.applyAsDouble(outer)) / 2;
        }
    }

    public TrialInspirals(OrbitDomain domain, AccuracyGoal goal) {
        this.goal = goal;
        Lattice box = domain.box();
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(3);
        sobol.skipTo(0);
        boolean single = box.a().isFixed() && box.e().isFixed() && box.x().isFixed();
        for (int i = 0; i < (single ? 1 : PATHS); i++) {
            double[] u = sobol.nextVector();
            // Spins crowd towards the largest, where the errors are.
            double a = between(box.a(), 1 - u[0] * Math.sqrt(u[0]));
            double lastE = box.e().min() + u[1] * (domain.innerE() - box.e().min());
            paths.add(path(domain, a, lastE, between(box.x(), (1 + StrictMath.cos(Math.PI * u[2])) / 2)));
        }
    }

    private static double between(Axis axis, double share) {
        return Math.min(axis.max(), axis.min() + share * (axis.max() - axis.min()));
    }

    private static List<Geodesic> path(OrbitDomain domain, double a, double lastE, double x) {
        List<Geodesic> path = new ArrayList<>();
        Lattice box = domain.box();
        double lastP = domain.innerP(a, lastE, x);
        for (int step = 0; step <= STEPS; step++) {
            double share = (StrictMath.pow(STEP_GROWTH, (double) step / STEPS) - 1) / (STEP_GROWTH - 1);
            double multiple = 1 + share * (box.p().max() / lastP - 1);
            double e = Math.min(Math.min(box.e().max(), lastE * multiple), domain.largestE((1 + 2 * multiple) / 3));
            double inner = domain.innerP(a, e, x);
            path.add(Geodesic.of(new Orbit(a, inner + share * (box.p().max() - inner), e, x)));
        }
        return path;
    }

    /** The errors of the worst inspiral on a fit that has the fluxes. */
    public EstimatedAccuracy judge(GridFit fit) {
        double phase = 0;
        double redshift = 0;
        double mismatch = 0;
        for (List<Geodesic> path : paths) {
            List<PathPoint> locals =
                    path.stream().map(orbit -> local(fit, orbit)).toList();
            for (int end = 0; end < STEPS; end++) {
                List<Stretch> longest = stretches(path, locals, end, goal.slowTime());
                phase = Math.max(phase, dephasing(longest, 1));
                redshift =
                        Math.max(redshift, AccuracyGoal.REDSHIFT_SLOPE * integral(longest, PathPoint::redshiftError));
                List<Stretch> shortest = stretches(path, locals, end, SHORTEST_WAVEFORM * goal.slowTime());
                mismatch = Math.max(
                        mismatch, integral(shortest, PathPoint::errorPower) / integral(shortest, PathPoint::power) / 2);
            }
        }
        return new EstimatedAccuracy(
                phase, fit.has(Product.REDSHIFT) ? redshift : null, fit.has(Product.AMPLITUDES) ? mismatch : null);
    }

    /** The largest dephasing by the errors of the points alone, if they all have one sign. */
    double dephasingOfPoints(GridFit fit) {
        double phase = 0;
        for (List<Geodesic> path : paths) {
            List<PathPoint> locals =
                    path.stream().map(orbit -> local(fit, orbit)).toList();
            for (int end = 0; end < STEPS; end++) {
                phase = Math.max(phase, dephasing(stretches(path, locals, end, goal.slowTime()), SeriesFit.ERRORS));
            }
        }
        return phase;
    }

    private static PathPoint local(GridFit fit, Geodesic orbit) {
        double[] numbers = OrbitNumber.of(orbit.orbit());
        QuantityFit loss = Objects.requireNonNull(fit.get(Quantity.LOSS));
        QuantityFit radial = fit.get(Quantity.RADIAL_RATE);
        QuantityFit tilt = fit.get(Quantity.TILT_RATE);
        QuantityFit redshift = fit.get(Quantity.REDSHIFT);
        // The descent is the fall of J_r + J_θ + |J_φ|, which fixes the frequency in a weak field.
        double overLoss = 1 + (radial == null ? 0 : Math.abs(radial.value(numbers)));
        List<Double> errors = new ArrayList<>();
        addErrors(errors, loss, numbers, 1);
        if (radial != null) {
            addErrors(errors, radial, numbers, 1 / overLoss);
        }
        if (tilt != null) {
            addErrors(errors, tilt, numbers, TILT_SHARE * orbit.orbit().a() / overLoss);
        }
        Triple frequencies = orbit.frequencies();
        double power = Math.pow(orbit.orbit().p(), -2);
        return new PathPoint(
                Math.max(frequencies.theta(), Math.abs(frequencies.phi())),
                loss.value(numbers) * overLoss,
                errors,
                redshift == null ? 0 : redshift.error(numbers),
                power,
                power * fit.amplitudeErrorPower(numbers));
    }

    private static void addErrors(List<Double> errors, QuantityFit fit, double[] numbers, double factor) {
        Arrays.stream(fit.errors(numbers)).forEach(error -> errors.add(factor * error));
    }

    /** The inspiral that ends at a step of a path and lasts for a slow time, or begins at the outer edge. */
    private static List<Stretch> stretches(List<Geodesic> path, List<PathPoint> locals, int end, double duration) {
        List<Stretch> stretches = new ArrayList<>();
        double left = duration;
        for (int step = end; step < STEPS && left > 0; step++) {
            PathPoint inner = locals.get(step);
            PathPoint outer = locals.get(step + 1);
            double whole = Math.abs(actionSum(path.get(step + 1)) - actionSum(path.get(step)))
                    / Math.sqrt(inner.descent * outer.descent);
            double time = Math.min(left, whole);
            double frequency = inner.frequency + (outer.frequency - inner.frequency) * time / (2 * whole);
            stretches.add(new Stretch(inner, outer, time, locals.get(end).frequency - frequency));
            left -= time;
        }
        return stretches;
    }

    private static double actionSum(Geodesic orbit) {
        return orbit.actions().r()
                + orbit.actions().theta()
                + Math.abs(orbit.actions().phi());
    }

    private static double integral(List<Stretch> inspiral, ToDoubleFunction<PathPoint> quantity) {
        return inspiral.stream()
                .mapToDouble(stretch -> stretch.integral(quantity))
                .sum();
    }

    /** The root sum of squares of what every so many of the independent errors do to the last phase. */
    private double dephasing(List<Stretch> inspiral, int stride) {
        double squares = 0;
        for (int k = 0; k < inspiral.get(0).inner.descentErrors.size(); k += stride) {
            int error = k;
            double phase = 0;
            for (Stretch stretch : inspiral) {
                phase += stretch.rise * stretch.integral(local -> local.descentErrors.get(error));
            }
            squares += phase * phase;
        }
        return Math.sqrt(squares) / goal.massRatio();
    }
}
