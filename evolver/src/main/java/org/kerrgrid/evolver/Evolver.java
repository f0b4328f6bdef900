package org.kerrgrid.evolver;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.evolution.Ending;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.Equations.Terms;
import org.kerrgrid.evolver.internal.evolution.GaugeMap;
import org.kerrgrid.evolver.internal.evolution.Jump;
import org.kerrgrid.evolver.internal.evolution.SecondOrderRates;
import org.kerrgrid.evolver.internal.evolution.Trajectory;
import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.firstorder.Region;
import org.kerrgrid.evolver.internal.firstorder.Region.Coordinate;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Product;

/**
 * Makes inspirals of one binary on one grid. By default they are adiabatic, start with zero phases and run to the margin
 * of the separatrix. Each {@code with} method returns a changed copy, and every method refuses what it cannot do with a
 * {@link BadInputException}.
 */
public final class Evolver {
    /** The margin on a grid that does not follow the separatrix; on one that does, it is the grid's own gap. */
    public static final double DEFAULT_MARGIN = 0.05;

    public static final double MIN_MARGIN = 2 * Orbit.MIN_SEPARATRIX_GAP;

    /** Larger initial phases would cost the accumulated ones their digits. */
    private static final double MAX_PHASE = 1e12;

    private static final double P_ACCURACY = 1e-13;
    private static final double LEAST_EXCESS = 1e-14;
    private static final int MAX_RUNS = 200;

    private final FirstOrderData data;
    private final Binary binary;
    private final Options options;

    /** Changed only while a copy is made. */
    private static final class Options {
        Model model = Model.ADIABATIC;
        Gauge gauge = Gauge.FIXED_CONSTANTS;

        @Nullable
        SecondOrderRates secondOrder;

        List<Force> forces = List.of();

        Jump.Finder jumps = (equations, initialPhases) -> List.of();

        boolean fixedPrimary;
        Triple phases = Triple.ZERO;
        Ending ending;

        Options(Ending ending) {
            this.ending = ending;
        }
    }

    private Evolver(FirstOrderData data, Binary binary, Options options) {
        this.data = data;
        this.binary = binary;
        this.options = options;
    }

    public static Evolver of(InterpolatedGrid grid, Binary binary) {
        return of(grid.data(), binary);
    }

    static Evolver of(FirstOrderData data, Binary binary) {
        data.require(Product.FLUXES, "an inspiral");
        double margin = Objects.requireNonNullElse(data.region().separatrixGap(), DEFAULT_MARGIN);
        return new Evolver(data, binary, new Options(new Ending(null, null, margin)));
    }

    private Evolver with(Consumer<Options> change) {
        Options copy = new Options(options.ending);
        copy.model = options.model;
        copy.gauge = options.gauge;
        copy.secondOrder = options.secondOrder;
        copy.fixedPrimary = options.fixedPrimary;
        copy.forces = options.forces;
        copy.jumps = options.jumps;
        copy.phases = options.phases;
        change.accept(copy);
        return new Evolver(data, binary, copy);
    }

    public Evolver withModel(Model model) {
        return with(o -> o.model = model);
    }

    /** The gauge of the initial orbit and of the result. */
    public Evolver withGauge(Gauge gauge) {
        return with(o -> o.gauge = gauge);
    }

    /** The table that {@link Model#POST_ADIABATIC} needs. */
    public Evolver withSecondOrder(SecondOrder table) {
        return with(o -> o.secondOrder = table.rates());
    }

    /** Adds a force to the model, and to the forces that were added before. */
    public Evolver withForce(Force force) {
        return with(o -> o.forces =
                Stream.concat(o.forces.stream(), List.of(force).stream()).toList());
    }

    Evolver withJumps(Jump.Finder jumps) {
        return with(o -> o.jumps = jumps);
    }

    /** Whether to hold the primary's mass and spin, which otherwise change in all models but the adiabatic one. */
    public Evolver withFixedPrimary(boolean fixed) {
        return with(o -> o.fixedPrimary = fixed);
    }

    /** The phases at the start, in radians. */
    public Evolver withPhases(Triple phases) {
        if (!(phases.dot(phases) <= MAX_PHASE * MAX_PHASE)) {
            throw new BadInputException("the initial phases are out of range; give radians below " + MAX_PHASE);
        }
        return with(o -> o.phases = phases);
    }

    /** Ends after this many Julian years; negative runs backwards. */
    public Evolver withYears(double years) {
        if (!Double.isFinite(years)) {
            throw new BadInputException("years = " + years + " is not a duration; give a finite number");
        }
        return with(o -> o.ending = new Ending(years, o.ending.stopP(), o.ending.margin()));
    }

    /** Ends at this p; one above the initial p runs backwards. */
    public Evolver withStopP(double p) {
        if (!(p > 0 && p <= Orbit.MAX_P)) {
            throw new BadInputException("stop-p = " + p + " is out of range; give a positive p up to " + Orbit.MAX_P);
        }
        return with(o -> o.ending = new Ending(o.ending.years(), p, o.ending.margin()));
    }

    /** Ends at this distance in p from the separatrix. */
    public Evolver withSeparatrixMargin(double margin) {
        if (!(margin >= MIN_MARGIN && margin <= Orbit.MAX_P)) {
            throw new BadInputException(
                    "the separatrix margin " + margin + " is out of range; give " + MIN_MARGIN + " to " + Orbit.MAX_P);
        }
        return with(o -> o.ending = new Ending(o.ending.years(), o.ending.stopP(), margin));
    }

    /** The inspiral from an orbit inside the grid. */
    public Inspiral evolve(Orbit start) {
        data.region().require(start);
        Ending ending = options.ending;
        Equations equations = new Equations(terms(start), data, start, ending.direction(start));
        Trajectory trajectory = new Trajectory(
                equations, ending.limits(equations, binary), options.jumps.of(equations, options.phases));
        StopReason reason = trajectory.limit().reason();
        Double years = ending.years();
        double seconds = reason == StopReason.TIME && years != null
                ? years * Binary.YEAR_SECONDS
                : trajectory.at(trajectory.length()).time() / binary.massRatio() * binary.timeUnit();
        return new Inspiral(binary, data, equations, trajectory, options.phases, ending.isMetBy(reason), seconds);
    }

    /**
     * The same perturbed orbit in another gauge. For a circular or equatorial orbit, as in its inspiral, ff fixes the
     * frequencies of the motions that it has.
     */
    public Orbit convert(Orbit orbit, Gauge from, Gauge to) {
        if (from == to || options.model == Model.ADIABATIC) {
            return orbit;
        }
        requireConservative();
        return GaugeMap.convert(data, binary.massRatio(), orbit, from, to);
    }

    /**
     * The orbit with these initial a, e and x that plunges after this many years: it then reaches the margin of the
     * separatrix, or the p of {@link #withStopP}.
     */
    public Orbit plungingAfter(double years, double a, double e, double x) {
        if (!(years > 0 && Double.isFinite(years))) {
            throw new BadInputException("the time to the plunge, " + years + " years, must be a positive number");
        }
        Double stopP = options.ending.stopP();
        double margin = options.ending.margin();
        Evolver unlimited = with(o -> o.ending = new Ending(null, stopP, margin));
        double low = Math.max(data.region().smallestP(a, e, x), stopP == null ? 0 : stopP);
        double high = data.region().largestP();
        SecondOrderRates table = options.secondOrder;
        if (table != null) {
            low = Math.max(low, table.smallestP());
            high = Math.min(high, table.largestP());
        }
        // The time goes as p⁴, so its fourth root is nearly linear. A run that is cut short still brackets the answer.
        UnivariateFunction excess = p -> Math.pow(
                        Math.abs(unlimited.evolve(new Orbit(a, p, e, x)).seconds()) / Binary.YEAR_SECONDS / years, 0.25)
                - 1;
        String failure = "no inspiral on this grid plunges after " + years + " years: ";
        if (low >= high) {
            throw new BadInputException(failure + "it has no p above " + low);
        }
        boolean found = excess.value(low) < 0 && excess.value(high) >= 0;
        double p = found ? new BrentSolver(P_ACCURACY, P_ACCURACY, 0).solve(MAX_RUNS, excess, low, high) : high;
        // Rounding must not leave the inspiral short of its years, or a run for just that long would be cut short.
        for (double step = Math.ulp(p); p < high && excess.value(p) < LEAST_EXCESS; step *= 4) {
            p = Math.min(high, p + step);
        }
        Orbit orbit = new Orbit(a, p, e, x);
        Inspiral inspiral = unlimited.evolve(orbit);
        if (!inspiral.isComplete()) {
            throw new BadInputException(failure + "from p = " + p + ", " + inspiral.stopMessage()
                    + "; build a wider grid, or give a p to stop at");
        }
        if (!found) {
            throw new BadInputException(failure + "that from its largest p, " + p + ", takes "
                    + inspiral.seconds() / Binary.YEAR_SECONDS + " years; give another time, or build a wider grid");
        }
        return orbit;
    }

    private Terms terms(Orbit start) {
        Region region = data.region();
        boolean conservative = options.model != Model.ADIABATIC;
        SecondOrderRates table = options.secondOrder;
        if (options.model == Model.POST_ADIABATIC && table == null) {
            throw new BadInputException("the model 1pa needs the second-order rates, which come from the second-order"
                    + " field and which kerrgrid cannot compute; give a table of them with --second-order FILE, or use"
                    + " the model 0pa or conservative");
        }
        if (options.model != Model.POST_ADIABATIC && table != null) {
            throw new BadInputException("the model " + options.model.label()
                    + " does not use a second-order table; give --model 1pa, or leave the table out");
        }
        requireAxis(region.varies(Coordinate.P), "p", "an inspiral changes it");
        requireAxis(region.varies(Coordinate.E) || start.e() == 0, "e", "an inspiral changes any but 0");
        requireAxis(
                region.varies(Coordinate.X) || Math.abs(start.x()) == 1 || start.a() == 0,
                "x",
                "an inspiral into a spinning hole changes any but ±1");
        boolean primaryEvolves = conservative && !options.fixedPrimary;
        if (conservative) {
            requireConservative();
            requireAxis(
                    !primaryEvolves || region.varies(Coordinate.A),
                    "a",
                    "the horizon fluxes change it unless you give --fixed-primary");
        }
        return new Terms(
                binary.massRatio(),
                options.model,
                conservative ? options.gauge : Gauge.FIXED_CONSTANTS,
                primaryEvolves,
                table == null ? null : table.startingAt(data, start),
                options.forces);
    }

    private void requireConservative() {
        data.require(Product.REDSHIFT, "the model " + options.model.label());
        if (data.region().span() == null) {
            throw new BadInputException("the model " + options.model.label() + " needs derivatives of z1 that the grid"
                    + " cannot give; build one with ranges of p, of e unless it is 0, and of x unless it is ±1");
        }
    }

    private static void requireAxis(boolean satisfied, String axis, String cause) {
        if (!satisfied) {
            throw new BadInputException(
                    "the grid has only one " + axis + ", and " + cause + "; build one with a range of " + axis);
        }
    }
}
