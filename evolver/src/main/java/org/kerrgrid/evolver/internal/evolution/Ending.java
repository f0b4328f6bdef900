package org.kerrgrid.evolver.internal.evolution;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.internal.evolution.Trajectory.Limit;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/**
 * Where a run is asked to end.
 *
 * @param margin the distance in p from the separatrix that counts as the plunge
 * @param givesStart whether the last orbit is to be the start of another run, and so must lie within the edges for starts
 */
public record Ending(@Nullable Double years, @Nullable Double stopP, double margin, boolean givesStart) {
    /** A run may start on an edge, and reaches a --stop-p or margin on that edge before the edge itself. */
    private static final double EDGE_SLACK = RegionEdge.TOLERANCE / 2;

    /** A run from where another stopped has this much room at that edge, so that it can leave it. */
    private static final double RESTART_SLACK = 1e-13;

    /** The same at the limit of the gauge ff, which is known less well. A start farther than a hundred times it is beyond. */
    private static final double GAUGE_SLACK = 1e-6;

    public Ending(@Nullable Double years, @Nullable Double stopP, double margin) {
        this(years, stopP, margin, false);
    }

    /** 1 for a run forwards in time from this orbit, −1 for one backwards. */
    public int direction(Orbit start) {
        int byP = stopP == null || stopP <= start.p() ? 1 : -1;
        int direction = years == null ? byP : years < 0 ? -1 : 1;
        if (stopP != null && stopP != start.p() && direction != byP) {
            throw new BadInputException("p shrinks with time, so a run of " + years + " years from p = " + start.p()
                    + " never reaches p = " + stopP + "; change the sign of the years, or leave one of them out");
        }
        return direction;
    }

    /** The p at which a run forwards ends, if it has these other elements there. */
    double lastP(double a, double e, double x) {
        return Math.max(Separatrix.at(a, e, x) + margin, stopP == null ? 0 : stopP);
    }

    public boolean isMetBy(StopReason reason) {
        return reason == StopReason.TIME
                || reason == StopReason.STOP_P
                || (reason == StopReason.SEPARATRIX && years == null && stopP == null);
    }

    /** Everything that ends a run, beginning with what was asked. */
    public List<Limit> limits(Equations equations, Binary binary) {
        int direction = equations.direction();
        List<Limit> limits = new ArrayList<>();
        if (years != null) {
            double slowTime = years * Binary.YEAR_SECONDS / binary.timeUnit() * binary.massRatio();
            limits.add(new Limit(
                    StopReason.TIME,
                    "the inspiral ran for " + years + " years",
                    state -> direction * (slowTime - state.time())));
        }
        if (stopP != null) {
            double p = stopP;
            limits.add(new Limit(
                    StopReason.STOP_P,
                    "the inspiral reached p = " + p,
                    state -> direction * (equations.elements(state).p() - p)));
        }
        if (direction > 0) {
            // The slack lets a stop-p on the margin count as reached.
            limits.add(new Limit(
                    StopReason.SEPARATRIX,
                    "the inspiral came within " + margin + " of the separatrix",
                    state -> gap(equations.elements(state)) - margin + EDGE_SLACK / 100));
        }
        Region region = equations.data().region();
        List<RegionEdge> edges = givesStart ? region.edgesForStarts() : region.edges();
        addEdges(limits, equations, StopReason.GRID_EDGE, region.name(), edges);
        SecondOrderRates secondOrder = equations.terms().secondOrder();
        if (secondOrder != null) {
            addEdges(limits, equations, StopReason.SECOND_ORDER_EDGE, "second-order table", secondOrder.edges());
        }
        if (equations.terms().gauge() == Gauge.FIXED_FREQUENCIES) {
            double side = Math.signum(equations.point(equations.initialState()).frequencyIndependence());
            double initial = equations.gaugeMargin(equations.initialState(), side);
            double slack = initial > -100 * GAUGE_SLACK ? Math.max(0, GAUGE_SLACK - initial) : 0;
            limits.add(new Limit(
                    StopReason.SINGULAR_GAUGE,
                    "the gauge ff fails here, near the separatrix or a surface on which the frequencies do not fix the"
                            + " actions; the gauge fc goes on",
                    state -> equations.gaugeMargin(state, side) + slack));
        }
        return limits;
    }

    private static double gap(Elements at) {
        return at.p() - Potential.separatrix(at);
    }

    private static void addEdges(
            List<Limit> limits, Equations equations, StopReason reason, String table, List<RegionEdge> edges) {
        for (RegionEdge edge : edges) {
            double initial = edge.margin().applyAsDouble(equations.elements(equations.initialState()));
            double slack = Math.max(EDGE_SLACK, RESTART_SLACK - initial);
            limits.add(new Limit(
                    reason,
                    "the inspiral reached the edge of the " + table + " at " + edge.description(),
                    state -> edge.margin().applyAsDouble(equations.elements(state)) + slack));
        }
    }
}
