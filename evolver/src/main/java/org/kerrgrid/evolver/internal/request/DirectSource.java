package org.kerrgrid.evolver.internal.request;

import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Osculation;
import org.kerrgrid.evolver.ResonantJumps;
import org.kerrgrid.evolver.SolveListener;
import org.kerrgrid.evolver.SolvedOrbits;
import org.kerrgrid.evolver.internal.direct.TubeBuilder;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Kernel;

/**
 * Inspirals that solve their own orbits.
 *
 * @param saved orbits to use instead, or null
 */
public record DirectSource(
        @Nullable SolvedOrbits saved, boolean withAmplitudes, SolveListener listener, ResonantJumps jumps)
        implements Source {
    /** The same source on orbits that were solved before. */
    public DirectSource on(SolvedOrbits orbits) {
        return new DirectSource(orbits, withAmplitudes, listener, jumps);
    }

    @Override
    public Evolver evolver(Binary binary) {
        return (saved == null ? Evolver.direct(binary) : Evolver.of(saved, binary))
                .withAmplitudes(withAmplitudes)
                .withProgress(listener);
    }

    @Override
    public boolean solvesOrbits() {
        return true;
    }

    @Override
    public void require(Orbit start) {
        TubeBuilder.require(start);
    }

    @Override
    public Amplitudes amplitudes(Inspiral inspiral, Consumer<String> warnings) {
        return Objects.requireNonNull(inspiral.solvedOrbits()).amplitudes();
    }

    @Override
    public Osculation osculation(Inspiral inspiral) {
        return Osculation.geodesic(inspiral);
    }

    @Override
    public Map<String, Object> identity() {
        return Map.of("kernel_version", Kernel.VERSION);
    }

    @Override
    public void judge(double phaseError, double tolerance, Consumer<String> warnings) {
        if (!(phaseError <= tolerance)) {
            String remedy = saved == null
                    ? "the solve has reached its limit of orbits or of digits, so stop earlier, or give a larger --phase-tolerance"
                    : "the saved orbits were solved for another inspiral or tolerance, so solve this one anew";
            warnings.accept("the phases may be off by %.2g rad, which misses the tolerance of %s; %s"
                    .formatted(phaseError, tolerance, remedy));
        }
    }
}
