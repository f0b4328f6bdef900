package org.kerrgrid.evolver.internal.evolution;

import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.KernelException;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.geodesic.Orbit;

/**
 * The start with a given a, e and x that reaches its end after a given time, by the secant method from a guess. The time T
 * goes as a power of the distance d in p from the end, between the first and the fourth, so ln T is nearly linear in ln d.
 *
 * @param ending one with no duration
 */
public record PlungingStart(Binary binary, Ending ending, double years, double a, double e, double x)
        implements StartRule {
    private static final double FIRST_DISTANCE = 3;
    private static final double FIRST_POWER = 2.7;
    private static final double LONGEST_STEP = 1.5;
    private static final int MAX_RUNS = 40;

    /** The noise of a run, in units of the rounding of p. */
    private static final double ROUNDING = 100;

    @Override
    public Orbit find(Runner runner, @Nullable Orbit guess, double accuracy) {
        double end = ending.lastP(a, e, x);
        double distance = guess == null || guess.p() <= end ? FIRST_DISTANCE : guess.p() - end;
        double power = FIRST_POWER;
        double step = 0;
        double before = 0;
        for (int run = 0; run < MAX_RUNS; run++) {
            Orbit start = new Orbit(a, end + distance, e, x);
            Solution trial = runner.run(start, ending);
            if (!ending.isMetBy(trial.trajectory().limit().reason())) {
                throw new BadInputException("no inspiral plunges after " + years + " years: from p = " + start.p()
                        + ", " + trial.trajectory().limit().description() + "; give a p to stop at");
            }
            // The aim is a little long, so that rounding never leaves the inspiral short of its years.
            double allowed = Math.max(accuracy, ROUNDING * Math.ulp(start.p()) / distance);
            double excess = Math.log(trial.years(binary) / years) - 2 * allowed;
            if (Math.abs(excess) < allowed) {
                return start;
            }
            if (step != 0) {
                power = Math.max(0.5, Math.min(5, (excess - before) / step));
            }
            step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, -excess / power));
            before = excess;
            distance *= Math.exp(step);
        }
        throw new KernelException("the p that plunges after " + years + " years was not found; give a p instead");
    }
}
