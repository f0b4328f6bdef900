package org.kerrgrid.surrogate.internal.modes;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kerrgrid.schemas.store.internal.DataFile;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.fitted.FitFile;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;

/**
 * The thousands of amplitudes of one point in a few numbers, which tell the error of a fit without fitting any of them.
 *
 * @param power Σ |B|²
 * @param lostPower the same over the modes that the floor has left out
 * @param sums by class, those of {@link PointModes#hashed}
 */
@SuppressWarnings("ArrayRecordComponent") // The record is never compared.
public record Sketch(OrbitKey orbit, Source source, double power, double lostPower, double[][] sums)
        implements Serializable {
    static final int SUMS = 16;

    /** Where the modes of a point are: a record in an attachment or, with a length of 0, the rows in a file of the table. */
    public record Source(String file, long offset, int length) implements Serializable {}

    private static Sketch of(PointModes point, Source source) {
        return new Sketch(point.orbit(), source, point.power(), point.lostPower(), point.hashed(SUMS));
    }

    /** The sketches of the points in one file of the table {@code amplitudes}. */
    public static List<Sketch> ofTable(SnapshotFiles files, DataFile file) {
        List<Sketch> sketches = new ArrayList<>();
        try (Stream<Row> rows = files.rows(Table.AMPLITUDES, List.of(file), SphericalProjection.COLUMNS)) {
            PointModes.forEach(rows, point -> sketches.add(of(point, new Source(file.path(), 0, 0))));
        }
        return sketches;
    }

    /** The file of the sketches of the points in an attachment that {@link PointModes#file} made. */
    public static byte[] file(SnapshotFiles files, String name) {
        byte[] bytes = files.attachment(name).orElseThrow();
        List<Sketch> sketches = new ArrayList<>();
        return FitFile.AMPLITUDES.read(bytes, in -> {
            for (int length = in.readInt(); length > 0; length = in.readInt()) {
                Source source = new Source(name, bytes.length - in.available(), length);
                sketches.add(of(PointModes.read(in.readNBytes(length)), source));
            }
            return FitFile.SKETCHES.write(out -> write(out, sketches));
        });
    }

    public static List<Sketch> read(byte[] file) {
        return FitFile.SKETCHES.read(file, Sketch::read);
    }

    public static void write(DataOutputStream out, List<Sketch> sketches) throws IOException {
        out.writeInt(sketches.size());
        for (Sketch sketch : sketches) {
            OrbitKey at = sketch.orbit;
            BinaryForm.write(out, new double[] {at.a(), at.p(), at.e(), at.x(), sketch.power, sketch.lostPower});
            out.writeUTF(sketch.source.file);
            out.writeLong(sketch.source.offset);
            out.writeInt(sketch.source.length);
            for (double[] ofClass : sketch.sums) {
                BinaryForm.write(out, ofClass);
            }
        }
    }

    static List<Sketch> read(DataInputStream in) throws IOException {
        List<Sketch> sketches = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            double[] head = BinaryForm.read(in);
            Source source = new Source(in.readUTF(), in.readLong(), in.readInt());
            double[][] sums = new double[OrbitalMode.CLASSES][];
            for (int c = 0; c < sums.length; c++) {
                sums[c] = BinaryForm.read(in);
            }
            sketches.add(new Sketch(new OrbitKey(head[0], head[1], head[2], head[3]), source, head[4], head[5], sums));
        }
        return sketches;
    }

    /** The modes of some points, in their order. */
    static List<PointModes> modesOf(List<Sketch> sketches, SnapshotFiles files) {
        Map<OrbitKey, PointModes> found = new HashMap<>();
        Set<OrbitKey> wanted = sketches.stream().map(Sketch::orbit).collect(Collectors.toSet());
        for (Sketch sketch : sketches) {
            Source source = sketch.source;
            if (source.length > 0) {
                found.put(sketch.orbit, PointModes.read(files.range(source.file, source.offset, source.length)));
            } else if (!found.containsKey(sketch.orbit)) {
                List<DataFile> table = files.files(Table.AMPLITUDES).stream()
                        .filter(file -> file.path().equals(source.file))
                        .toList();
                try (Stream<Row> rows = files.rows(Table.AMPLITUDES, table, SphericalProjection.COLUMNS)) {
                    PointModes.forEach(
                            rows.filter(row -> wanted.contains(OrbitKey.of(row))),
                            point -> found.put(point.orbit(), point));
                }
            }
        }
        return sketches.stream()
                .map(sketch -> Objects.requireNonNull(found.get(sketch.orbit)))
                .toList();
    }
}
