package org.kerrgrid.evolver.internal.evolution;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BracketedUnivariateSolver;
import org.hipparchus.analysis.solvers.BracketingNthOrderBrentSolver;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.exception.MathRuntimeException;
import org.hipparchus.ode.ODEState;
import org.hipparchus.ode.ODEStateAndDerivative;
import org.hipparchus.ode.events.Action;
import org.hipparchus.ode.events.AdaptableInterval;
import org.hipparchus.ode.events.ODEEventDetector;
import org.hipparchus.ode.events.ODEEventHandler;
import org.hipparchus.ode.nonstiff.DormandPrince853Integrator;
import org.hipparchus.ode.sampling.ODEStateInterpolator;
import org.kerrgrid.KernelException;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * The solution of the {@link Equations} as a function of their progress, from zero to the first limit that it meets. It is
 * smooth but for its jumps.
 */
public final class Trajectory {
    private static final double TOLERANCE = 1e-12;
    private static final double FIRST_STEP = 0.1;
    private static final double MAX_STEP = 0.5;
    private static final double MIN_STEP = 1e-14;

    /** From the largest p to the smallest gap is a progress of 35. */
    private static final double MAX_PROGRESS = 1000;

    private static final int MAX_EVALUATIONS = 200_000;
    private static final double ROOT_ACCURACY = 1e-16;
    private static final int MAX_ROOT_EVALUATIONS = 1000;

    /** The limits are checked this often, in case the orbit leaves the grid and comes back within a step. */
    private static final double CHECK_INTERVAL = 0.1;

    /** Tiny, so that the end of a very short run keeps its digits. */
    private static final double EVENT_ACCURACY = 1e-17;

    private static final int EVENT_ORDER = 5;

    private final SlowState initial;

    /** Hipparchus's DenseOutputModel holds the same, but moves an index at each look-up, so threads could not share it. */
    private final NavigableMap<Double, ODEStateInterpolator> stepsByEnd = new TreeMap<>();

    private final List<Passage> passages = new ArrayList<>();
    private final List<Limit> limits;
    private final Limit limit;
    private final double length;

    /** A condition that ends the run, when its margin, a function of the state, is no longer positive. */
    public record Limit(StopReason reason, String description, ToDoubleFunction<SlowState> margin) {}

    /** A jump that was applied. At its progress the trajectory has the state before it. */
    public record Passage(Jump jump, double progress, SlowState before, SlowState after) {}

    /** Where the margin with this index has fallen to zero. */
    private record MarginZero(int index, double progress) {}

    /** Stops the integrator at the zero of a margin, and tells of it. */
    private record MarginEvent(ToDoubleFunction<SlowState> margin, DoubleConsumer met) implements ODEEventDetector {
        @Override
        public double g(ODEStateAndDerivative state) {
            return margin.applyAsDouble(SlowState.of(state.getPrimaryState()));
        }

        @Override
        public ODEEventHandler getHandler() {
            return (state, detector, increasing) -> {
                met.accept(state.getTime());
                return Action.STOP;
            };
        }

        @Override
        public AdaptableInterval getMaxCheckInterval() {
            return AdaptableInterval.of(CHECK_INTERVAL);
        }

        @Override
        public int getMaxIterationCount() {
            return MAX_ROOT_EVALUATIONS;
        }

        @Override
        public BracketedUnivariateSolver<UnivariateFunction> getSolver() {
            return new BracketingNthOrderBrentSolver(2 * ROOT_ACCURACY, EVENT_ACCURACY, 0, EVENT_ORDER);
        }
    }

    /** Integrates until a limit is met; of two that are met at the start, the earlier in the list counts. */
    public Trajectory(Equations equations, List<Limit> limits, List<Jump> jumps) {
        this.limits = List.copyOf(limits);
        initial = equations.initialState();

        List<Jump> ahead = new ArrayList<>(jumps);
        SlowState state = initial;
        double progress = 0;
        while (true) {
            List<ToDoubleFunction<SlowState>> margins = new ArrayList<>();
            limits.forEach(each -> margins.add(each.margin()));
            for (Jump jump : ahead) {
                double side = Math.signum(jump.side(initial));
                margins.add(s -> side * jump.side(s));
            }
            MarginZero end = integrate(equations, progress, state, margins);
            state = end.progress == progress ? state : at(end.progress);
            progress = end.progress;
            Limit met = end.index < limits.size()
                    ? limits.get(end.index)
                    : ahead.get(end.index - limits.size()).obstacle(state);
            if (met != null) {
                limit = met;
                length = progress;
                return;
            }
            Jump jump = ahead.remove(end.index - limits.size());
            Passage passage = new Passage(jump, progress, state, jump.across(state));
            passages.add(passage);
            state = passage.after();
        }
    }

    /** The run to the same limits with other jumps, and equations that differ at most in their data. */
    public Trajectory again(Equations equations, List<Jump> jumps) {
        return new Trajectory(equations, limits, jumps);
    }

    /** Adds steps until one of the margins is used up. */
    private MarginZero integrate(
            Equations equations, double from, SlowState state, List<ToDoubleFunction<SlowState>> margins) {
        for (int i = 0; i < margins.size(); i++) {
            if (!(margins.get(i).applyAsDouble(state) > 0)) {
                return new MarginZero(i, from);
            }
        }
        var integrator = new DormandPrince853Integrator(MIN_STEP, MAX_STEP, TOLERANCE, TOLERANCE);
        integrator.setInitialStepSize(FIRST_STEP);
        integrator.setMaxEvaluations(MAX_EVALUATIONS);
        integrator.addStepHandler(
                step -> stepsByEnd.putIfAbsent(step.getCurrentState().getTime(), step));
        List<MarginZero> reached = new ArrayList<>();
        for (int i = 0; i < margins.size(); i++) {
            int index = i;
            integrator.addEventDetector(
                    new MarginEvent(margins.get(i), progress -> reached.add(new MarginZero(index, progress))));
        }
        try {
            integrator.integrate(equations, new ODEState(from, state.toArray()), MAX_PROGRESS);
        } catch (MathRuntimeException e) {
            throw stalled(equations, "" + e.getMessage());
        }
        if (reached.isEmpty()) {
            throw stalled(equations, "it meets no limit");
        }
        return reached.get(0);
    }

    private KernelException stalled(Equations equations, String cause) {
        SlowState last = stepsByEnd.isEmpty()
                ? initial
                : SlowState.of(
                        stepsByEnd.lastEntry().getValue().getPreviousState().getPrimaryState());
        return new KernelException("the inspiral cannot be followed beyond "
                + Elements.describe(equations.elements(last).orbit()) + " (" + cause
                + "); the grid may be too coarse there, or the mass ratio too large");
    }

    /** Where a function falls through zero; the nearer end if rounding has put that just outside the interval. */
    private static double root(UnivariateFunction function, double from, double to) {
        if (!(from < Math.nextDown(Math.nextDown(to))) || function.value(from) <= 0) {
            return from;
        }
        return function.value(to) >= 0
                ? to
                : new BrentSolver(ROOT_ACCURACY, Double.MIN_NORMAL, 0).solve(MAX_ROOT_EVALUATIONS, function, from, to);
    }

    public Limit limit() {
        return limit;
    }

    /** The progress at the end. */
    public double length() {
        return length;
    }

    /** The jumps that were applied, in their order. */
    public List<Passage> passages() {
        return List.copyOf(passages);
    }

    public SlowState at(double progress) {
        if (progress == 0) {
            return initial;
        }
        var step = Objects.requireNonNullElse(stepsByEnd.ceilingEntry(progress), stepsByEnd.lastEntry());
        return SlowState.of(step.getValue().getInterpolatedState(progress).getPrimaryState());
    }

    /** The progress at which a function of the state falls through zero. */
    public double progressWhere(ToDoubleFunction<SlowState> margin) {
        return root(s -> margin.applyAsDouble(at(s)), 0, length);
    }
}
