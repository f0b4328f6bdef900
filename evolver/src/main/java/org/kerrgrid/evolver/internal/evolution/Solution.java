package org.kerrgrid.evolver.internal.evolution;

import org.kerrgrid.evolver.Binary;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/** Equations with their trajectory. */
public record Solution(Equations equations, Trajectory trajectory) {
    public SlowState end() {
        return trajectory.at(trajectory.length());
    }

    /** The duration, negative for a run backwards. */
    public double years(Binary binary) {
        return end().time() / binary.massRatio() * binary.timeUnit() / Binary.YEAR_SECONDS;
    }

    /** The elements a fraction from 0 to 1 of the progress along. */
    public Elements elementsAt(double fraction) {
        return equations.elements(trajectory.at(fraction * trajectory.length()));
    }
}
