package org.kerrgrid.evolver.internal.evolution;

import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.geodesic.ElementStep;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * The start, with the spin a, of the inspiral that reaches its end after a given time with a given e and x. It is found by
 * running backwards from there. Where the primary changes, that run begins with the wrong mass and spin; the start is then
 * corrected by the difference from the same backward run from where the forward one really ends.
 *
 * @param ending one with no duration
 * @param fromEdge whether a run that meets an edge of the data before its time gives the start, and is not refused
 */
public record FinalStart(Binary binary, Ending ending, double years, double a, double e, double x, boolean fromEdge)
        implements StartRule {
    /** Each gains a factor q. */
    private static final int CORRECTIONS = 3;

    /** A run that lasts less than this share of its time has left the data at once, and gives no start. */
    private static final double LEAST_SHARE = 1e-9;

    /** A search this rough needs no correction. */
    private static final double ROUGH = 1e-3;

    @Override
    public boolean runsBackwards() {
        return true;
    }

    @Override
    public Orbit find(Runner runner, @Nullable Orbit guess, double accuracy) {
        Solution back = backwards(runner, e, x, years);
        Elements wanted = back.elementsAt(1);
        Elements start = new Elements(a, wanted.p(), wanted.e2(), wanted.x());
        for (int i = 0; back.equations().terms().primaryEvolves() && accuracy < ROUGH && i < CORRECTIONS; i++) {
            Solution forwards = runner.run(start.orbit(), ending);
            Orbit end = forwards.elementsAt(1).orbit();
            // Two runs that both end on an edge differ along it, so the start stays there.
            double duration = back.trajectory().limit().reason() == StopReason.TIME ? forwards.years(binary) : years;
            Elements got = backwards(runner, end.e(), end.x(), duration).elementsAt(1);
            start = start.moved(1, new ElementStep(wanted.p() - got.p(), wanted.e2() - got.e2(), wanted.x() - got.x()));
        }
        return start.orbit();
    }

    /** Whether the start lies on an edge, and so less than the whole time before the end. */
    public boolean meetsEdge(Runner runner) {
        return backwards(runner, e, x, years).trajectory().limit().reason() != StopReason.TIME;
    }

    private Solution backwards(Runner runner, double finalE, double finalX, double duration) {
        double p = ending.lastP(a, finalE, finalX);
        Ending earlier = new Ending(-duration, null, ending.margin(), fromEdge);
        Solution back = runner.run(new Orbit(a, p, finalE, finalX), earlier);
        StopReason reason = back.trajectory().limit().reason();
        boolean atEdge = (reason == StopReason.GRID_EDGE || reason == StopReason.SECOND_ORDER_EDGE)
                && back.years(binary) < -LEAST_SHARE * duration;
        if (reason != StopReason.TIME && !(atEdge && fromEdge)) {
            String cause = back.trajectory().limit().description();
            throw new BadInputException(
                    "no inspiral of %s years ends with e = %s, x = %s: %.4g years before the end, %s; give a shorter time%s"
                            .formatted(years, e, x, -back.years(binary), cause, atEdge ? ", or --start-at-edge" : ""));
        }
        return back;
    }
}
