package org.kerrgrid.internal.radial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kerrgrid.internal.angular.Spheroidals;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.Precision;

/**
 * The {@link Boundaries} of one (l, m), interpolated in ω where that is less work than solving for each mode. A generic orbit
 * has up to thousands of modes at one (l, m), whose frequencies lie far closer than the boundaries need. For one thread.
 */
public final class BoundaryTable {
    /** Below this cut-off the rounding of the nodes would show in the series. */
    private static final double FINEST = 1e-12;

    /** The nodes are solved this many times more finely than the modes, since their errors are not smooth in ω. */
    private static final double NODE_MARGIN = 30;

    /** A panel has two nodes, and this many more for each e-fold of accuracy. */
    private static final double NODES_PER_EFOLD = 1.07;

    /** The first edges of the panels, in |ω| times the radius of apoapsis, and the ratio between further ones. */
    private static final double[] EDGES = {0.005, 0.8, 4, 9};

    private static final double EDGE_RATIO = 1.75;
    private static final int PANELS_PER_SIGN = 14;

    /** A panel whose series do not converge is halved, or given up if the ratio of its edges is below this. */
    private static final double NARROWEST = 1.3;

    /**
     * The nodes that it pays to solve for each mode that they serve; twice as many if it has slopes. The first round of a
     * search stands for several times its modes.
     */
    private static final double FIRST_WORTH = 1.5;

    private static final double LATER_WORTH = 0.6;

    /** A missing panel keeps the table from about this many other modes, which share a batch with its own. */
    private static final int BESIDE = 64;

    private final RadialRange range;
    private final int l;
    private final int m;
    private final Spheroidals spheroidals;
    private final Precision precision;
    private final boolean slopes;
    private final int nodes;

    /** By rising frequency; laid out when the first are worth fitting. */
    private final List<BoundaryPanel> panels = new ArrayList<>();

    private boolean firstRound = true;

    /**
     * Starts empty.
     *
     * @param slopes whether derivatives by ω will be taken
     */
    public BoundaryTable(
            RadialRange range, int l, int m, Spheroidals spheroidals, Precision precision, boolean slopes) {
        this.range = range;
        this.l = l;
        this.m = m;
        this.spheroidals = spheroidals;
        this.precision = precision;
        this.slopes = slopes;
        nodes = 2 + (int) (NODES_PER_EFOLD * precision.efolds());
    }

    /** Fits the panels that some rising frequencies lack, if they repay it. This ends the thread's batch. */
    public void expect(double[] frequencies) {
        double worth = (firstRound ? FIRST_WORTH : LATER_WORTH) * (slopes ? 2 : 1);
        firstRound = false;
        if (precision.cutOff() < FINEST || worth * frequencies.length < nodes) {
            return;
        }
        if (panels.isEmpty()) {
            layOut();
        }
        while (true) {
            List<BoundaryPanel> due = new ArrayList<>();
            int served = 0;
            for (BoundaryPanel panel : panels) {
                int own = panel.fitted() ? 0 : below(frequencies, panel.high) - below(frequencies, panel.low);
                if (own > 0) {
                    due.add(panel);
                    served += own;
                }
            }
            if (due.isEmpty() || worth * Math.min(frequencies.length, served + BESIDE) < nodes * due.size()) {
                return;
            }
            fit(due);
        }
    }

    private static int below(double[] rising, double limit) {
        int index = Arrays.binarySearch(rising, limit);
        return index < 0 ? -index - 1 : index;
    }

    private void layOut() {
        double unit = 1 / (range.high + range.hole.outer().hi());
        double low = EDGES[0] * unit;
        for (int i = 1; i <= PANELS_PER_SIGN; i++) {
            double high = i < EDGES.length ? EDGES[i] * unit : EDGE_RATIO * low;
            if (!withinSpan(low, high)) {
                return;
            }
            panels.add(0, new BoundaryPanel(-high, -low));
            panels.add(new BoundaryPanel(low, high));
            low = high;
        }
    }

    /** Whether the harmonics of a range of frequencies can be found in one batch. */
    private boolean withinSpan(double low, double high) {
        return range.hole.a() * (high - low) <= Spheroidals.MAX_SPAN;
    }

    /** Fits panels, as many in a batch as it holds. */
    private void fit(List<BoundaryPanel> due) {
        for (int from = 0, to = 1; from < due.size(); from = to++) {
            while (to < due.size()
                    && (to + 1 - from) * nodes <= Workspace.MAX_LANES
                    && withinSpan(due.get(from).low, due.get(to).high)) {
                to++;
            }
            Boundaries solved = solve(due.subList(from, to));
            for (int i = from; i < to; i++) {
                if (!due.get(i).fit(solved, (i - from) * nodes, nodes, precision.cutOff())) {
                    halve(due.get(i));
                }
            }
        }
    }

    private void halve(BoundaryPanel panel) {
        int place = panels.indexOf(panel);
        panels.remove(place);
        if (Math.max(panel.high / panel.low, panel.low / panel.high) > NARROWEST) {
            double cut = panel.omega(0);
            panels.addAll(place, List.of(new BoundaryPanel(panel.low, cut), new BoundaryPanel(cut, panel.high)));
        }
    }

    private Boundaries solve(List<BoundaryPanel> together) {
        Workspace space = Workspace.ofThread(false);
        int count = together.size() * nodes;
        space.begin(count, false);
        Real omega = space.row(lane -> {
            int node = Math.min(lane, count - 1);
            return together.get(node / nodes).node(node % nodes, nodes);
        });
        Real lambda = spheroidals.solve(omega.times(range.hole.a())).lambda();
        return Boundaries.solve(range, l, m, omega, lambda, true, Precision.of(precision.cutOff() / NODE_MARGIN));
    }

    /** The boundaries at frequencies that rise from lane to lane. They are solved for unless the table covers them all. */
    public Boundaries at(Real omega, Real lambda, boolean normalised) {
        BoundaryPanel[] covering = new BoundaryPanel[omega.space().lanes()];
        for (int lane = 0, index = 0; lane < covering.length; lane++) {
            double frequency = omega.get(0, lane);
            while (index < panels.size() && panels.get(index).high < frequency) {
                index++;
            }
            if (index == panels.size()
                    || frequency < panels.get(index).low
                    || !panels.get(index).fitted()) {
                return Boundaries.solve(range, l, m, omega, lambda, normalised, precision);
            }
            covering[lane] = panels.get(index);
        }
        return BoundaryPanel.evaluate(covering, nodes, omega, normalised);
    }
}
