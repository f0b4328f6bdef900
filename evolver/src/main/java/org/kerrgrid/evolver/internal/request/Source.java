package org.kerrgrid.evolver.internal.request;

import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Osculation;
import org.kerrgrid.evolver.ResonantJumps;
import org.kerrgrid.evolver.SecondOrder;
import org.kerrgrid.geodesic.Orbit;

/** Where inspirals get their rates and amplitudes: from a grid, or from direct solves. Threads may share one. */
public interface Source {
    Evolver evolver(Binary binary);

    /** Whether it solves the orbits of an inspiral, and so can be held to a phase tolerance. */
    boolean solvesOrbits();

    /** Always the same ones, since they remember what they solve. */
    ResonantJumps jumps();

    default SecondOrder secondOrder(Path table) {
        return SecondOrder.read(table);
    }

    /** Refuses, before any work, a start that is known not to be covered. */
    default void require(Orbit start) {}

    Amplitudes amplitudes(Inspiral inspiral, Consumer<String> warnings);

    Osculation osculation(Inspiral inspiral);

    /** What a file must hold to find these data again. */
    Map<String, Object> identity();

    /** Warns of a phase error that the user should know of. Both are in radians. */
    void judge(double phaseError, double tolerance, Consumer<String> warnings);
}
