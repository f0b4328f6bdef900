package org.kerrgrid.schemas.internal.pack;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.internal.regression.BinaryForm;
import org.kerrgrid.schemas.internal.regression.ChebyshevTerms;
import org.kerrgrid.schemas.internal.selfchosen.FitCoordinates;
import org.kerrgrid.schemas.internal.selfchosen.FittedQuantity;
import org.kerrgrid.schemas.internal.selfchosen.ModeKey;
import org.kerrgrid.schemas.internal.selfchosen.OrbitNumber;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.table.Row;

/** The spherical amplitudes of a grid as smooth functions of the orbit, at every spin. It is immutable. */
public final class AmplitudeSeries {
    /** The heap for the spherical terms of a row while they are gathered, and for their share of the series. */
    private static final double BYTES_PER_ROW = 100;

    private final List<ModeBasis> bases;
    private final List<ModeSeries> series;
    private final int[] classes;
    private final double lostPower;

    AmplitudeSeries(List<ModeBasis> bases, List<ModeSeries> series, double lostPower) {
        this.bases = bases;
        this.series = series;
        this.lostPower = lostPower;
        classes = series.stream()
                .mapToInt(one -> ModeKey.unpack(one.mode).modeClass())
                .toArray();
    }

    /** Refuses a table with too many rows for {@link #of}. */
    public static void requireMemory(long rows) {
        if (BYTES_PER_ROW * rows > Runtime.getRuntime().maxMemory()) {
            throw new BadInputException(
                    "the " + rows
                            + " amplitudes of the grid do not go into the heap; run `kerrgrid pack` on it once, and give the pack in place of the directory");
        }
    }

    /** Fits the rows of {@code amplitudes}, with the {@link ModeKey#COLUMNS} and in their order, in this process. */
    public static AmplitudeSeries of(ModeFitter fitter, Stream<Row> rows) {
        List<OrbitKey> orbits = fitter.points();
        Map<OrbitKey, Integer> points = new HashMap<>();
        IntStream.range(0, orbits.size()).forEach(i -> points.put(orbits.get(i), i));
        Map<ModeKey, ModeValues> values = new HashMap<>();
        rows.forEachOrdered(row -> {
            int point = Objects.requireNonNull(points.get(OrbitKey.of(row)));
            ModeKey.project(
                    row,
                    (mode, real, imaginary) -> values.computeIfAbsent(mode, key -> new ModeValues())
                            .add(point, real, imaginary));
        });
        return fitter.assemble(values.entrySet().parallelStream()
                .map(entry -> fitter.fit(entry.getKey().packed(), entry.getValue()))
                .toList());
    }

    /** The modes, by m, then the polar number, then n, then the degree. */
    public List<ModeKey> modes() {
        return series.stream().map(one -> ModeKey.unpack(one.mode)).toList();
    }

    /** The number of coefficients of the mode at a position. */
    public int coefficients(int position) {
        return series.get(position).terms.length;
    }

    /** The share of the power that went with the dropped coefficients, in the mean over two dozen points. */
    public double lostPower() {
        return lostPower;
    }

    /**
     * The real and the imaginary part of each of some modes in turn.
     *
     * @param orbits the {@link OrbitNumber}s of each
     * @param chosen positions in {@link #modes}
     */
    public double[][] at(List<double[]> orbits, int[] chosen) {
        double[][][] functions = new double[FittedQuantity.MODE_CLASSES.size()][][];
        for (ModeBasis basis : bases) {
            functions[FittedQuantity.MODE_CLASSES.indexOf(basis.modeClass())] =
                    orbits.stream().map(basis::at).toArray(double[][]::new);
        }
        double[][] parts = new double[orbits.size()][2 * chosen.length];
        IntStream.range(0, chosen.length).parallel().forEach(i -> {
            for (int orbit = 0; orbit < parts.length; orbit++) {
                series.get(chosen[i]).sum(functions[classes[chosen[i]]][orbit], parts[orbit], 2 * i);
            }
        });
        return parts;
    }

    /** The stored form, which docs/self-chosen-grids.md describes. */
    public byte[] bytes() {
        return BinaryForm.toBytes(this::write);
    }

    /** Reads {@link #bytes} whose checksum is known to be right. */
    public static AmplitudeSeries read(byte[] bytes) {
        return BinaryForm.fromBytes(bytes, AmplitudeSeries::read);
    }

    private void write(DataOutputStream out) throws IOException {
        out.writeInt(bases.size());
        for (ModeBasis basis : bases) {
            out.writeUTF(basis.modeClass().name());
            basis.coordinates().write(out);
            basis.terms().write(out);
        }
        out.writeInt(series.size());
        for (ModeSeries one : series) {
            one.write(out);
        }
        out.writeDouble(lostPower);
    }

    private static AmplitudeSeries read(DataInputStream in) throws IOException {
        List<ModeBasis> bases = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            bases.add(new ModeBasis(
                    FittedQuantity.valueOf(in.readUTF()), FitCoordinates.read(in), ChebyshevTerms.read(in)));
        }
        List<ModeSeries> series = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            series.add(ModeSeries.read(in));
        }
        return new AmplitudeSeries(bases, series, in.readDouble());
    }
}
