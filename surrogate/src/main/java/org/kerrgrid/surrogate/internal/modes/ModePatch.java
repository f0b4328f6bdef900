package org.kerrgrid.surrogate.internal.modes;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.surrogate.internal.fitted.FitFile;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;
import org.kerrgrid.surrogate.internal.regression.RowSums;

/** The amplitudes B of all the modes on one patch, as {@link ModeCompression} has written them. Immutable. */
public final class ModePatch {
    /** The step of the rounding, over the floor of the amplitudes and the root of the power of all the points together. */
    private static final double STEP = 0.25;

    private final ModeModel model;
    private final double lostShare;
    private final long[][] labels = new long[OrbitalMode.CLASSES][];

    /** By class and r, the rows of W, and those of the c with the real and imaginary part of each mode in turn. */
    private final double[][][] weights = new double[OrbitalMode.CLASSES][][];

    private final double[][][] coefficients = new double[OrbitalMode.CLASSES][][];

    /**
     * The file of a patch, and what went into it.
     *
     * @param lostShare the share of the power that the rounding has changed
     */
    @SuppressWarnings("ArrayRecordComponent") // The record is never compared.
    public record Packed(byte[] file, int modes, long values, double lostShare) implements Serializable {}

    /** Packs the modes of the points in a file that {@link ModeModel#file} made. */
    public static Packed pack(byte[] modelFile, SnapshotFiles files) {
        return FitFile.MODEL.read(modelFile, in -> pack(ModeModel.read(in), Sketch.read(in), files));
    }

    private static Packed pack(ModeModel model, List<Sketch> sketches, SnapshotFiles files) throws IOException {
        List<PointModes> points = Sketch.modesOf(sketches, files);
        double power = sketches.stream().mapToDouble(Sketch::power).sum();
        ModeCompression compression =
                new ModeCompression(points, STEP * files.outline().settings().amplitudeFloor() * Math.sqrt(power));
        List<double[][]> sums =
                points.stream().map(point -> point.hashed(compression.sums())).toList();
        ByteArrayOutputStream deflated = new ByteArrayOutputStream();
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(new DeflaterOutputStream(deflated)))) {
            for (int c = 0; c < OrbitalMode.CLASSES; c++) {
                int modeClass = c;
                compression.write(
                        out,
                        c,
                        model.kernel(c),
                        sums.stream().map(point -> point[modeClass]).toArray(double[][]::new));
            }
        }
        double lost = compression.lostPower() / power;
        byte[] file = FitFile.MODES.write(out -> {
            model.write(out);
            out.writeDouble(lost);
            deflated.writeTo(out);
        });
        return new Packed(file, compression.modes(), compression.values(), lost);
    }

    /** The patch of an attachment: that of a pack, or else one that is packed here and now from its model. */
    public static ModePatch of(String name, SnapshotFiles files) {
        byte[] bytes = files.attachment(name).orElseThrow();
        return FitFile.MODES.read(FitFile.MODEL.isKindOf(bytes) ? pack(bytes, files).file : bytes, ModePatch::new);
    }

    private ModePatch(DataInputStream file) throws IOException {
        model = ModeModel.read(file);
        lostShare = file.readDouble();
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(new InflaterInputStream(file), 1 << 16))) {
            for (int c = 0; c < OrbitalMode.CLASSES; c++) {
                labels[c] = new long[in.readInt()];
                BinaryForm.bytes(in, Long.BYTES * labels[c].length)
                        .asLongBuffer()
                        .get(labels[c]);
                for (int i = 1; i < labels[c].length; i++) {
                    labels[c][i] += labels[c][i - 1];
                }
                weights[c] = new double[in.readInt()][];
                coefficients[c] = new double[weights[c].length][];
                for (int r = 0; r < weights[c].length; r++) {
                    weights[c][r] = BinaryForm.readRounded(in);
                    coefficients[c][r] = BinaryForm.readRounded(in);
                }
            }
        }
    }

    /** The {@link OrbitalMode}s of a class. The caller must not change them. */
    long[] labels(int modeClass) {
        return labels[modeClass];
    }

    /** A multiple of the real and imaginary part of each mode of a class in turn, at an orbit with these {@link OrbitNumber}s. */
    double[] at(int modeClass, double[] numbers, double multiple) {
        double[][] rows = coefficients[modeClass];
        double[] covariances = model.kernel(modeClass).covariances(numbers);
        double[] basis = new double[rows.length];
        Arrays.setAll(basis, r -> multiple * RowSums.dot(weights[modeClass][r], covariances, covariances.length));
        double[] parts = new double[2 * labels[modeClass].length];
        for (int first = 0; first < rows.length; first += RowSums.TOGETHER) {
            int last = Math.min(rows.length, first + RowSums.TOGETHER);
            int shared = rows[last - 1].length;
            RowSums.add(parts, basis, rows, first, last, 0, shared);
            for (int r = first; r < last - 1; r++) {
                RowSums.add(parts, basis[r], rows[r], shared, rows[r].length);
            }
        }
        return parts;
    }

    /** The estimated Σ |δB|²/Σ |B|². */
    double errorPower(double[] numbers) {
        return model.errorPower(numbers) + lostShare;
    }
}
