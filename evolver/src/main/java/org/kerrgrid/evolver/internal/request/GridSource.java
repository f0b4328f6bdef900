package org.kerrgrid.evolver.internal.request;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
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
import org.kerrgrid.surrogate.internal.firstorder.Lazy;

/** Inspirals on a stored grid. It reads each part when that is first needed, and keeps it. */
public final class GridSource implements Source {
    /** An estimated phase error above this many radians is pointed out. */
    private static final double NOTED_PHASE_ERROR = 0.1;

    final String address;
    final Snapshot snapshot;
    private final boolean manyWaveforms;
    private final Lazy<InterpolatedGrid> grid;
    final Lazy<Amplitudes> amplitudes;
    private final Lazy<ResonantJumps> jumps;

    /** For many waveforms it reads the amplitudes of every spin; for one, only those of its spin, which take less memory. */
    public GridSource(String address, Snapshot snapshot, boolean manyWaveforms) {
        this.address = address;
        this.snapshot = snapshot;
        this.manyWaveforms = manyWaveforms;
        grid = new Lazy<>(() -> InterpolatedGrid.read(snapshot));
        amplitudes = new Lazy<>(() -> Amplitudes.read(snapshot));
        jumps = new Lazy<>(() -> ResonantJumps.read(snapshot));
    }

    public InterpolatedGrid grid() {
        return grid.get();
    }

    @Override
    public Evolver evolver(Binary binary) {
        return Evolver.of(grid(), binary);
    }

    @Override
    public boolean solvesOrbits() {
        return false;
    }

    @Override
    public ResonantJumps jumps() {
        return jumps.get();
    }

    @Override
    public SecondOrder secondOrder(Path table) {
        return SecondOrder.read(table, grid());
    }

    @Override
    public void require(Orbit start) {
        var unused = grid().sample(start);
    }

    @Override
    public Amplitudes amplitudes(Inspiral inspiral, Consumer<String> warnings) {
        if (manyWaveforms) {
            return amplitudes.get();
        }
        double spin = inspiral.atProgress(0).orbit().a();
        if (inspiral.end().orbit().a() == spin) {
            return Amplitudes.read(snapshot, spin);
        }
        try {
            return amplitudes.get();
        } catch (BadInputException tooLarge) {
            Amplitudes initial = Amplitudes.read(snapshot, spin);
            warnings.accept(
                    "the amplitudes are those of the initial spin, since for all spins " + tooLarge.getMessage());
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
        return identity;
    }

    @Override
    public void judge(double phaseError, double tolerance, Consumer<String> warnings) {
        if (phaseError > NOTED_PHASE_ERROR) {
            warnings.accept("on this grid the phases may be off by about " + Options.roughly(phaseError)
                    + " rad; build a more accurate one, or give --direct instead");
        }
    }
}
