package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.internal.evolution.Ending;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.InspiralProblem;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.evolver.internal.evolution.SlowState;
import org.kerrgrid.evolver.internal.evolution.Solution;
import org.kerrgrid.evolver.internal.evolution.Trajectory;
import org.kerrgrid.evolver.internal.evolution.Trajectory.Limit;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * The path that a tube must cover, as the data so far give it, and how much each part of it matters to the phases. It is
 * the inspiral that was asked for and a little more, so that a neighbour with other masses fits as well.
 */
final class Course {
    /** The share by which a duration is lengthened. */
    private static final double SPARE_TIME = 0.02;

    /** The least length in u, over which the orbits still give a slope along the tube. */
    private static final double SHORTEST = 0.05;

    /** The digits that a section near the plunge may lose, as a factor. */
    private static final double MAX_RELAXATION = 300;

    private static final int INTERVALS = 128;

    /** Two values of u that differ by more than this are not one by rounding. */
    private static final double SAME_PLACE = 1e-11;

    /** The least length in u of a chord that gives the direction at an end. */
    private static final double LEAST_CHORD = 1e-4;

    private final Binary binary;
    private final Solution solution;
    private final boolean whole;
    private final List<Waypoint> waypoints = new ArrayList<>();
    private final double sensitivity;

    /** The radians of {@link #survey} at each waypoint. */
    private final double[] radians = new double[INTERVALS + 1];

    /**
     * An orbit of the course.
     *
     * @param insensitivity how many times less an error moves the phases here than where it moves them most
     */
    record Waypoint(Orbit orbit, double u, double insensitivity) {
        /** The factor by which the errors of a section may be larger here. One polynomial carries them along the whole tube. */
        double relaxation() {
            return Math.min(MAX_RELAXATION, Math.sqrt(insensitivity));
        }

        /** The same for a core orbit, whose error stays within its piece. */
        double coreRelaxation() {
            return Math.pow(insensitivity, 0.85);
        }
    }

    /** Follows the inspiral while the data reach. */
    Course(InspiralProblem problem, FirstOrderData data, Orbit start, PathInterval reach) {
        binary = problem.binary();
        Equations equations = problem.equations(data, start);
        Ending asked = problem.ending();
        Double years = asked.years();
        Ending longer = new Ending(years == null ? null : years * (1 + SPARE_TIME), asked.stopP(), asked.margin());

        double first = u(equations, equations.initialState());
        List<Limit> limits = new ArrayList<>();
        for (Limit limit : longer.limits(equations, problem.binary())) {
            // Every limit but that of the gauge can be overrun a little.
            ToDoubleFunction<SlowState> soft = state ->
                    Math.max(limit.margin().applyAsDouble(state), SHORTEST - Math.abs(u(equations, state) - first));
            boolean hard = limit.reason() == StopReason.SINGULAR_GAUGE;
            limits.add(hard ? limit : new Limit(limit.reason(), limit.description(), soft));
        }
        Limit beyond = new Limit(StopReason.GRID_EDGE, "", state -> reach.depth(u(equations, state)));
        limits.add(beyond);
        solution = new Solution(equations, new Trajectory(equations, limits, List.of()));
        whole = !solution.trajectory().limit().equals(beyond);
        if (whole && Math.abs(u(equations, solution.end()) - first) < SHORTEST / 10) {
            throw new BadInputException("there is no inspiral to solve, as at its very start "
                    + solution.trajectory().limit().description());
        }
        sensitivity = survey();
    }

    /**
     * A relative error ε of the rates during a time dt moves the phases by ε Ω dt at a fixed p, and by ε (Ω_end − Ω) dt at a
     * fixed time. Finds the larger for each waypoint, and returns the sum over the course of that times the relaxation of a core orbit.
     */
    private double survey() {
        Equations equations = solution.equations();
        double step = solution.trajectory().length() / INTERVALS;
        double last = fastest(equations.point(solution.end()));
        for (int i = 0; i <= INTERVALS; i++) {
            SlowState state = solution.trajectory().at(i * step);
            double frequency = fastest(equations.point(state));
            double time = solution.trajectory().at((i == 0 ? 1 : i - 1) * step).time() - state.time();
            radians[i] = Math.abs(time)
                    * Math.max(frequency, last - frequency)
                    / equations.terms().q();
        }
        double most = Arrays.stream(radians).max().orElseThrow();
        double sum = 0;
        for (int i = 0; i <= INTERVALS; i++) {
            Elements at = solution.elementsAt((double) i / INTERVALS);
            Waypoint waypoint = new Waypoint(at.orbit(), TubeCoordinates.of(at).u(), most / radians[i]);
            waypoints.add(waypoint);
            sum += radians[i] * waypoint.coreRelaxation();
        }
        return sum;
    }

    private static double u(Equations equations, SlowState state) {
        return TubeCoordinates.of(equations.elements(state)).u();
    }

    private static double fastest(PhasePoint at) {
        Triple frequencies = at.frequencies().value();
        return Math.max(frequencies.theta(), Math.abs(frequencies.phi()));
    }

    /** Whether it met its end within the reach of the data. */
    boolean isWhole() {
        return whole;
    }

    /** Its length in u. */
    double length() {
        return Math.abs(last().u() - first().u());
    }

    /** The slow time that it takes. */
    double duration() {
        return Math.abs(solution.end().time());
    }

    /** The radians by which the phases move if the rates are off everywhere by the relaxation of a core orbit. */
    double sensitivity() {
        return sensitivity;
    }

    /** The radians by which the phases move with a relative error of the rates in a range. */
    double radians(PathInterval range) {
        return IntStream.rangeClosed(0, INTERVALS)
                .filter(i -> range.depth(waypoints.get(i).u()) >= 0)
                .mapToDouble(i -> radians[i])
                .sum();
    }

    /** The same for each unit of u, at a u or at the nearer end. */
    double radiansPerLength(double u) {
        int i = 1;
        while (i < INTERVALS && (waypoints.get(i).u() - u) * (last().u() - first().u()) < 0) {
            i++;
        }
        return radians[i] / Math.abs(waypoints.get(i).u() - waypoints.get(i - 1).u());
    }

    /** The rising bounds in u of the fewest parts over each of which the sensitivity varies by no more than a factor. */
    double[] division(double factor) {
        List<Waypoint> rising = waypoints.stream()
                .sorted(Comparator.comparingDouble(Waypoint::u))
                .toList();
        double whole = Math.log(rising.get(0).insensitivity());
        int parts = Math.max(1, (int) Math.ceil(whole / Math.log(factor)));
        return IntStream.rangeClosed(0, parts)
                .mapToObj(k -> rising.stream()
                        .filter(at -> k < parts && Math.log(at.insensitivity()) <= whole * (1 - (double) k / parts))
                        .findFirst()
                        .orElse(rising.get(INTERVALS)))
                .mapToDouble(Waypoint::u)
                .distinct()
                .toArray();
    }

    List<Waypoint> waypoints() {
        return waypoints;
    }

    Waypoint first() {
        return waypoints.get(0);
    }

    Waypoint last() {
        return waypoints.get(INTERVALS);
    }

    /** The place with this u, or the nearer end. */
    Waypoint at(double u) {
        double sign = Math.signum(last().u() - first().u());
        Equations equations = solution.equations();
        double progress = solution.trajectory().progressWhere(state -> sign * (u - u(equations, state)));
        double fraction = progress / solution.trajectory().length();
        Elements at = solution.elementsAt(fraction);
        return new Waypoint(
                at.orbit(),
                TubeCoordinates.of(at).u(),
                waypoints.get((int) Math.round(fraction * INTERVALS)).insensitivity());
    }

    /** The place with this u, on the inspiral or {@link #through beyond an end}. */
    Waypoint continuedTo(double u) {
        return new Waypoint(through(u), u, at(u).insensitivity());
    }

    /**
     * The orbit with this u on the inspiral, which is continued if that lies beyond one of its ends. Where the gauge ff or the
     * separatrix stops it, it goes on in a straight line.
     */
    Orbit through(double u) {
        Waypoint nearest = at(u);
        if (Math.abs(nearest.u() - u) < SAME_PLACE) {
            return nearest.orbit();
        }
        Equations own = solution.equations();
        // Time runs towards smaller u.
        int direction = u < first().u() ? 1 : -1;
        Equations equations = new Equations(own.terms(), own.data(), own.start(), direction);
        Limit arrival = new Limit(StopReason.STOP_P, "", state -> direction * (u(equations, state) - u));
        List<Limit> limits = new ArrayList<>(List.of(arrival));
        new Ending(null, null, TubeBuilder.MIN_GAP / 4)
                .limits(equations, binary).stream()
                        .filter(limit ->
                                limit.reason() == StopReason.SEPARATRIX || limit.reason() == StopReason.SINGULAR_GAUGE)
                        .forEach(limits::add);
        Solution continued = new Solution(equations, new Trajectory(equations, limits, List.of()));
        if (continued.trajectory().limit().equals(arrival)) {
            return continued.elementsAt(1).orbit();
        }
        TubeCoordinates end = TubeCoordinates.of(continued.elementsAt(1));
        Waypoint inside = at(nearest.u() + direction * Math.max(Math.abs(u - end.u()), LEAST_CHORD));
        return end.inLineWith(TubeCoordinates.of(inside.orbit()), u);
    }

    /**
     * Where to solve a section next after these orbits: the two ends, and then where the error of a polynomial through them does most
     * harm. That error goes as Π_j (v − v_j) in the variable of {@link PathFit}, so these are weighted Leja points, which can be added one at a time.
     */
    Waypoint next(List<SolvedOrbit> orbits) {
        if (orbits.size() < 2) {
            return orbits.isEmpty() ? first() : last();
        }
        double[] nodes =
                orbits.stream().mapToDouble(orbit -> orbit.coordinates().u()).toArray();
        return Collections.max(
                waypoints,
                Comparator.comparingDouble(at -> Arrays.stream(nodes)
                        .reduce(
                                1 / at.relaxation(),
                                (product, u) -> product * Math.abs(PathFit.variable(at.u()) - PathFit.variable(u)))));
    }

    /** An end that lies outside an interval, or null. */
    @Nullable
    Waypoint outside(PathInterval interval) {
        return interval.depth(first().u()) < 0 ? first() : interval.depth(last().u()) < 0 ? last() : null;
    }
}
