package org.kerrgrid.evolver.internal.request;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.InterpolatedGrid;
import org.kerrgrid.evolver.Osculation;
import org.kerrgrid.evolver.OutsideGridException;
import org.kerrgrid.evolver.ResonantJumps;
import org.kerrgrid.evolver.SecondOrder;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.grid.Lattice;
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
    final PhaseErrorMemory phaseErrors = new PhaseErrorMemory();

    /** So that a loop over sources reads its second-order table once. */
    private volatile @Nullable ReadTable lastTable;

    /** A table with the path, the time and the size of its file. */
    private record ReadTable(List<Object> version, SecondOrder table) {}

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
        File file = table.toFile();
        List<Object> version = List.of(table, file.lastModified(), file.length());
        ReadTable last = lastTable;
        if (last == null || !last.version().equals(version)) {
            last = new ReadTable(version, SecondOrder.read(table, grid()));
            lastTable = last;
        }
        return last.table();
    }

    @Override
    public void require(Orbit start) {
        OutsideGridException.require(grid(), start);
    }

    /** Whether these numbers are an orbit inside the grid. */
    public boolean contains(double a, double p, double e, double x) {
        InterpolatedGrid read = grid();
        try {
            OutsideGridException.require(read, new Orbit(a, p, e, x));
            return true;
        } catch (BadInputException outside) {
            return false;
        }
    }

    /** The least and the greatest a, p, e and x of a box that holds the grid, in turn. */
    public double[] bounds() {
        Lattice box = grid().lattice();
        List<Orbit> orbits = IntStream.range(0, box.size()).mapToObj(box::orbit).toList();
        return Stream.<ToDoubleFunction<Orbit>>of(Orbit::a, Orbit::p, Orbit::e, Orbit::x)
                .map(element -> orbits.stream().mapToDouble(element).summaryStatistics())
                .flatMapToDouble(range -> DoubleStream.of(range.getMin(), range.getMax()))
                .toArray();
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
