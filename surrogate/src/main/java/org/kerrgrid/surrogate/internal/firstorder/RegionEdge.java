package org.kerrgrid.surrogate.internal.firstorder;

import java.util.function.ToDoubleFunction;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * A face of a region.
 *
 * @param description completes "the edge of the grid at …", such as "its largest e, 0.4"
 * @param margin positive inside and negative outside, in units of a, p, e² or x
 */
public record RegionEdge(String description, ToDoubleFunction<Elements> margin) {
    /** How far past an edge an orbit may lie by rounding. */
    public static final double TOLERANCE = 1e-10;

    public boolean excludes(Elements orbit) {
        return margin.applyAsDouble(orbit) < -TOLERANCE;
    }

    /** Refuses a spin outside a grid's range. */
    public static void requireSpin(Axis spins, double a) {
        if (!(a >= spins.min() - TOLERANCE && a <= spins.max() + TOLERANCE)) {
            throw new BadInputException(
                    "a = " + a + " is outside the grid; give a spin from " + spins.min() + " to " + spins.max());
        }
    }
}
