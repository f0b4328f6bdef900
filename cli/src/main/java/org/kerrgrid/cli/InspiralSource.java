package org.kerrgrid.cli;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Osculation;
import org.kerrgrid.evolver.SecondOrder;
import org.kerrgrid.geodesic.Orbit;

/** Where the inspirals of a command get their rates and amplitudes: from a grid, or from direct solves. */
interface InspiralSource {
    Evolver evolver(Binary binary);

    SecondOrder secondOrder(Path table);

    /** Refuses, before any work, a start that is known not to be covered. */
    void require(Orbit start);

    /** Called with each inspiral as soon as it is made. */
    default void made(Inspiral inspiral) {}

    Amplitudes amplitudes(Inspiral inspiral);

    Osculation osculation(Inspiral inspiral);

    /** What the result of the last inspiral adds. */
    default Map<String, Object> facts() {
        return Map.of();
    }

    /** What a file must hold to find these data again. */
    Map<String, Object> identity();

    /** What the user should know of an inspiral's phase error, or null. */
    @Nullable
    String remark(Inspiral inspiral);

    /** Whether the inspiral is as accurate as was asked. */
    default boolean accepts(Inspiral inspiral) {
        return true;
    }
}
