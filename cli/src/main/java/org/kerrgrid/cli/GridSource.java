package org.kerrgrid.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.InterpolatedGrid;
import org.kerrgrid.evolver.Osculation;
import org.kerrgrid.evolver.ResonantJumps;
import org.kerrgrid.evolver.SecondOrder;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.Snapshot;

/** Inspirals on a stored grid. */
final class GridSource implements InspiralSource {
    /** An estimated phase error above this many radians is pointed out. */
    private static final double NOTED_PHASE_ERROR = 0.1;

    private final String address;
    private final Snapshot snapshot;
    private final InterpolatedGrid grid;
    private final Output output;

    /** These three govern the jumps at resonances. */
    private final double tolerance;

    private final @Nullable Integer threads;
    private final ResonanceOptions resonances;

    GridSource(
            SnapshotOptions options,
            double tolerance,
            @Nullable Integer threads,
            ResonanceOptions resonances,
            Output output) {
        this.output = output;
        this.tolerance = tolerance;
        this.threads = threads;
        this.resonances = resonances;
        address = options.directory;
        snapshot = options.open();
        grid = InterpolatedGrid.read(snapshot);
    }

    InterpolatedGrid grid() {
        return grid;
    }

    @Override
    public Evolver evolver(Binary binary) {
        Evolver evolver = Evolver.of(grid, binary).withPhaseTolerance(tolerance);
        return resonances.applyTo(
                threads == null ? evolver : evolver.withThreads(threads), () -> ResonantJumps.read(snapshot));
    }

    @Override
    public SecondOrder secondOrder(Path table) {
        return SecondOrder.read(table, grid);
    }

    @Override
    public void require(Orbit start) {
        var unused = grid.sample(start);
    }

    @Override
    public Amplitudes amplitudes(Inspiral inspiral) {
        double spin = inspiral.atProgress(0).orbit().a();
        if (inspiral.end().orbit().a() == spin) {
            return Amplitudes.read(snapshot, spin);
        }
        try {
            return Amplitudes.read(snapshot);
        } catch (BadInputException tooLarge) {
            Amplitudes initial = Amplitudes.read(snapshot, spin);
            output.note("the amplitudes are those of the initial spin, since for all spins " + tooLarge.getMessage());
            return initial;
        }
    }

    @Override
    public Osculation osculation(Inspiral inspiral) {
        return Osculation.read(snapshot, inspiral);
    }

    @Override
    public Map<String, Object> identity() {
        Map<String, Object> identity = new LinkedHashMap<>();
        identity.put("grid", address);
        identity.put("snapshot", snapshot.manifest().snapshot());
        identity.put(
                "grid_file", SelfChosenGrid.withoutPoints(snapshot.manifest().grid()));
        identity.put("kernel_version", snapshot.manifest().kernelVersion());
        if (resonances.given()) {
            identity.put("phase_tolerance", tolerance);
        }
        identity.putAll(resonances.attributes());
        return identity;
    }

    @Override
    public @Nullable String remark(Inspiral inspiral) {
        return inspiral.phaseError() > NOTED_PHASE_ERROR
                ? "on this grid the phases may be off by %.2g rad; build a more accurate one, or give --direct instead"
                        .formatted(inspiral.phaseError())
                : null;
    }
}
