package org.kerrgrid.evolver.internal.evolution;

import java.util.List;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;

/**
 * What is asked of an inspiral, apart from its start and the data that it runs on.
 */
public record InspiralProblem(Binary binary, ModelChoice choice, Ending ending) {
    public InspiralProblem until(Ending other) {
        return new InspiralProblem(binary, choice, other);
    }

    public Equations equations(FirstOrderData data, Orbit start) {
        data.region().require(start);
        return new Equations(choice.terms(binary.massRatio(), data, start), data, start, ending.direction(start));
    }

    /** The inspiral without jumps. */
    public Solution solve(FirstOrderData data, Orbit start) {
        Equations equations = equations(data, start);
        return new Solution(equations, new Trajectory(equations, ending.limits(equations, binary), List.of()));
    }
}
