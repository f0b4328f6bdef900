package org.kerrgrid.evolver.internal.waveform;

import java.util.List;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/** An inspiral in the variables that stay smooth where x changes sign. */
public interface Track {
    /**
     * The inspiral at one time.
     *
     * @param angles φ^r, φ^θ and ψ = φ^φ − sgn(x) φ^θ, to which π is added for x &lt; 0
     */
    record Point(double seconds, Elements elements, Triple angles) {}

    /** About the logarithm of the factor by which the distance from the separatrix changes. */
    double length();

    /** The point a fraction from 0 to 1 of the length along. */
    Point at(double fraction);

    /** The rising fractions at which the orbit jumps. At one of them, {@link #at} gives the point before the jump. */
    default List<Double> breaks() {
        return List.of();
    }
}
