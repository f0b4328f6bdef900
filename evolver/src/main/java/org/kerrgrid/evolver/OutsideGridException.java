package org.kerrgrid.evolver;

import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;

/** A source that starts outside a grid, or leaves it before its end. To a sampler it is one of zero likelihood. */
public final class OutsideGridException extends BadInputException {
    private static final long serialVersionUID = 1L;

    public OutsideGridException(String message) {
        super(message);
    }

    /** Makes one of any refusal of an orbit by a grid. */
    public static void require(InterpolatedGrid grid, Orbit orbit) {
        try {
            grid.data().region().require(orbit);
        } catch (BadInputException outside) {
            throw new OutsideGridException("" + outside.getMessage());
        }
    }
}
