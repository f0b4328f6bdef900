package org.kerrgrid.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Osculation;
import org.kerrgrid.evolver.ResonantJumps;
import org.kerrgrid.evolver.SecondOrder;
import org.kerrgrid.evolver.SolvedOrbits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.schemas.internal.export.OutputFile;

/** Inspirals that solve their own orbits. With a file, the first inspiral fills it unless it exists, and the rest use it. */
final class DirectSource implements InspiralSource {
    private final double tolerance;
    private final @Nullable Integer threads;
    private final @Nullable Path file;
    private final boolean withAmplitudes;
    private final ResonanceOptions resonances;
    private final SolveBar bar;
    private @Nullable SolvedOrbits saved;
    private int solved;

    DirectSource(
            double tolerance,
            @Nullable Integer threads,
            @Nullable Path file,
            boolean withAmplitudes,
            ResonanceOptions resonances,
            Output output) {
        this.resonances = resonances;
        this.tolerance = tolerance;
        this.threads = threads;
        this.file = file;
        // A file is to serve a later waveform as well.
        this.withAmplitudes = withAmplitudes || file != null;
        bar = new SolveBar(output);
        if (file != null && Files.exists(file)) {
            saved = SolvedOrbits.read(file);
        } else {
            if (file != null) {
                OutputFile.check(file);
            }
            output.noteIfNotVectorised();
        }
    }

    @Override
    public Evolver evolver(Binary binary) {
        Evolver evolver = (saved == null ? Evolver.direct(binary) : Evolver.of(saved, binary))
                .withPhaseTolerance(tolerance)
                .withAmplitudes(withAmplitudes)
                .withProgress(bar);
        return resonances.applyTo(threads == null ? evolver : evolver.withThreads(threads), ResonantJumps::solved);
    }

    @Override
    public SecondOrder secondOrder(Path table) {
        return SecondOrder.read(table);
    }

    @Override
    public void require(Orbit start) {}

    @Override
    public void made(Inspiral inspiral) {
        solved = bar.takeCount();
        if (file != null && saved == null) {
            saved = Objects.requireNonNull(inspiral.solvedOrbits());
            saved.write(file);
        }
    }

    @Override
    public Amplitudes amplitudes(Inspiral inspiral) {
        return Objects.requireNonNull(inspiral.solvedOrbits()).amplitudes();
    }

    @Override
    public Osculation osculation(Inspiral inspiral) {
        return Osculation.geodesic(inspiral);
    }

    @Override
    public Map<String, Object> facts() {
        return Map.of("orbits_solved", solved);
    }

    @Override
    public Map<String, Object> identity() {
        Map<String, Object> identity = new LinkedHashMap<>();
        identity.put("phase_tolerance", tolerance);
        identity.put("kernel_version", Kernel.VERSION);
        if (file != null) {
            identity.put("solved_orbits", file.toString());
        }
        identity.putAll(resonances.attributes());
        return identity;
    }

    @Override
    public @Nullable String remark(Inspiral inspiral) {
        if (accepts(inspiral)) {
            return null;
        }
        return "the phases may be off by %.2g rad, which misses the tolerance of %s; %s"
                .formatted(
                        inspiral.phaseError(),
                        tolerance,
                        solved == 0
                                ? "the orbits in " + file
                                        + " were solved for another inspiral or tolerance, so solve this one anew"
                                : "more orbits would not lower that, so give a larger --phase-tolerance");
    }

    @Override
    public boolean accepts(Inspiral inspiral) {
        return inspiral.phaseError() <= tolerance;
    }
}
