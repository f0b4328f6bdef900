package org.kerrgrid.surrogate.internal.format2;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.store.internal.DataFile;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;

/**
 * The values of one amplitude at the points of a grid where it is large enough to keep. Elsewhere it counts as zero.
 *
 * @param points the rising positions of those points
 * @param values the real and the imaginary part at each
 */
@SuppressWarnings("ArrayRecordComponent") // The record is never compared.
record ModeSeries(SphericalMode mode, char[] points, float[] values) {
    /** The heap for the spherical terms of a row while they are gathered. */
    private static final double BYTES_PER_ROW = 200;

    /** All the modes, and the share of the power that went with the values that were dropped. */
    record All(List<ModeSeries> series, double lostPower) {}

    /** Writes the real and the imaginary part of the weighted sum of the values to a place in an array. */
    void sum(double[] weights, double[] parts, int at) {
        for (int i = 0; i < points.length; i++) {
            parts[at] += values[2 * i] * weights[points[i]];
            parts[at + 1] += values[2 * i + 1] * weights[points[i]];
        }
    }

    /** The content of a pack's {@code modes.bin}. */
    static All read(DataInputStream in) throws IOException {
        List<ModeSeries> all = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            SphericalMode mode = SphericalMode.unpack(in.readLong());
            int count = in.readInt();
            ModeSeries series = new ModeSeries(mode, new char[count], new float[2 * count]);
            BinaryForm.bytes(in, Character.BYTES * count).asCharBuffer().get(series.points);
            BinaryForm.bytes(in, 2 * Float.BYTES * count).asFloatBuffer().get(series.values);
            all.add(series);
        }
        return new All(all, in.readDouble());
    }

    /** The same from the table of a grid's directory, without the values below its floor. */
    static All gather(List<AmplitudeSketch> sketches, SnapshotFiles files) {
        List<DataFile> table = files.files(Table.AMPLITUDES);
        long count = table.stream().mapToLong(DataFile::rows).sum();
        if (BYTES_PER_ROW * count > Runtime.getRuntime().maxMemory()) {
            throw new BadInputException(
                    "the " + count + " amplitudes of the grid do not go into the heap; run `kerrgrid pack` on it once,"
                            + " and give the pack in place of the directory");
        }
        Map<OrbitKey, Character> positions = new HashMap<>();
        sketches.forEach(sketch -> positions.put(sketch.orbit(), (char) positions.size()));
        Map<SphericalMode, Map<Character, float[]>> values = new TreeMap<>(SphericalMode.ORDER);
        try (Stream<Row> rows = files.rows(Table.AMPLITUDES, table, SphericalProjection.COLUMNS)) {
            rows.forEachOrdered(row -> SphericalProjection.project(row, (mode, re, im) -> {
                float[] parts = values.computeIfAbsent(mode, any -> new TreeMap<>())
                        .computeIfAbsent(Objects.requireNonNull(positions.get(OrbitKey.of(row))), any -> new float[2]);
                parts[0] += (float) re;
                parts[1] += (float) im;
            }));
        }
        List<ModeSeries> all = new ArrayList<>();
        // The power that is kept, and that which is dropped.
        double[] powers = new double[2];
        values.forEach((mode, byPoint) -> {
            byPoint.entrySet().removeIf(value -> {
                OrbitKey at = sketches.get(value.getKey()).orbit();
                double size = Math.hypot(value.getValue()[0], value.getValue()[1])
                        / ModeWeights.size(at.p(), at.e() * at.e());
                boolean dropped = size <= files.outline().settings().amplitudeFloor();
                powers[dropped ? 1 : 0] += size * size;
                return dropped;
            });
            CharBuffer points = CharBuffer.allocate(byPoint.size());
            FloatBuffer parts = FloatBuffer.allocate(2 * byPoint.size());
            byPoint.forEach((point, value) -> {
                points.put(point);
                parts.put(value);
            });
            if (!byPoint.isEmpty()) {
                all.add(new ModeSeries(mode, points.array(), parts.array()));
            }
        });
        return new All(all, powers[1] / powers[0]);
    }
}
