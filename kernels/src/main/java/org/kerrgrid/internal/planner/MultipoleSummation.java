package org.kerrgrid.internal.planner;

import java.util.List;
import java.util.function.IntFunction;
import org.kerrgrid.KernelException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.products.green.GreenTable;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.spectrum.FamilySum;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.internal.spectrum.ModeTable;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.MultipoleTask;

/** The sum over m at one l. Its families may be solved anywhere; they are always added in the order of m. */
public record MultipoleSummation(Orbit orbit, Goal goal) implements MultipoleTask {

    /** One family's outcome, the goal whose tables write its rows, and the time it took. */
    public record TimedFamily(FamilySum.SummedFamily outcome, Goal writer, double seconds) {}

    @Override
    public int l() {
        return goal.l();
    }

    @Override
    public Result run(ModeSink sink) {
        ParticleSource source = new ParticleSource(orbit);
        return gather(m -> part(source, m), sink);
    }

    public TimedFamily part(ParticleSource source, int m) {
        long start = System.nanoTime();
        FamilySum.SummedFamily outcome = new FamilySum(source, goal, m).solve();
        List<ModeTable> tables = goal.tables().stream()
                .map(table -> table instanceof GreenTable green
                        ? green.differentiated(source, l(), m, outcome.listed())
                        : table)
                .toList();
        Goal writer = new Goal(l(), goal.targets(), tables, goal.request(), goal.epsilon());
        return new TimedFamily(outcome, writer, (System.nanoTime() - start) / 1e9);
    }

    /** Adds the parts for m = 0 to l and writes their rows. */
    public Result gather(IntFunction<TimedFamily> parts, ModeSink sink) {
        try {
            SummedMultipole multipole = summed(0, parts, sink);
            for (int m = 1; m <= l(); m++) {
                SummedMultipole next = summed(m, parts, sink);
                multipole = new SummedMultipole(
                        goal, multipole.total().plus(next.total()), multipole.seconds() + next.seconds());
            }
            return multipole;
        } catch (KernelException e) {
            return new FailedMultipole(l(), String.valueOf(e.getMessage()));
        }
    }

    private SummedMultipole summed(int m, IntFunction<TimedFamily> parts, ModeSink sink) {
        TimedFamily part = parts.apply(m);
        part.writer.write(m, part.outcome.listed(), sink);
        return new SummedMultipole(goal, part.outcome.total(), part.seconds);
    }
}
