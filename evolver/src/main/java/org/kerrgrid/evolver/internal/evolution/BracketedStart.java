package org.kerrgrid.evolver.internal.evolution;

import java.util.function.DoubleFunction;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Inspiral;

/** Finds the start that plunges after a given time among all the p of a grid, and says why if there is none. */
public final class BracketedStart {
    private static final double P_ACCURACY = 1e-13;
    private static final double LEAST_EXCESS = 1e-14;
    private static final int MAX_RUNS = 200;

    private BracketedStart() {}

    /**
     * Searches a range of p.
     *
     * @param inspiral evolves from a p to the plunge
     */
    public static double find(DoubleFunction<Inspiral> inspiral, double low, double high, double years) {
        // The time goes as p⁴, so its fourth root is nearly linear. A run that is cut short still brackets the answer.
        UnivariateFunction excess =
                p -> Math.pow(Math.abs(inspiral.apply(p).seconds()) / Binary.YEAR_SECONDS / years, 0.25) - 1;
        String failure = "no inspiral on this grid plunges after " + years + " years: ";
        if (low >= high) {
            throw new BadInputException(failure + "it has no p above " + low);
        }
        if (excess.value(low) >= 0) {
            throw new BadInputException(
                    failure + "with this e and x it holds no p below " + low + ", and from there the"
                            + " inspiral takes longer; give a longer time or a smaller e, or build a wider grid");
        }
        boolean found = excess.value(high) >= 0;
        double p = found ? new BrentSolver(P_ACCURACY, P_ACCURACY, 0).solve(MAX_RUNS, excess, low, high) : high;
        // Rounding must not leave the inspiral short of its years, or a run for just that long would be cut short.
        for (double step = Math.ulp(p); p < high && excess.value(p) < LEAST_EXCESS; step *= 4) {
            p = Math.min(high, p + step);
        }
        Inspiral best = inspiral.apply(p);
        if (!best.isComplete()) {
            throw new BadInputException(failure + "from p = " + p + ", " + best.stopMessage()
                    + "; build a wider grid, or give a p to stop at");
        }
        if (!found) {
            throw new BadInputException(failure + "that from its largest p, " + p + ", takes "
                    + best.seconds() / Binary.YEAR_SECONDS + " years; give another time, or build a wider grid");
        }
        return p;
    }
}
