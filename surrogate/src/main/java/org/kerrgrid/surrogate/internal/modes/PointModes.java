package org.kerrgrid.surrogate.internal.modes;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.amplitudes.WaveHarmonic;
import org.kerrgrid.surrogate.internal.amplitudes.WignerMatrices;
import org.kerrgrid.surrogate.internal.fitted.FitFile;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;
import org.kerrgrid.surrogate.internal.regression.RowSums;

/**
 * The amplitudes B at one point.
 *
 * @param lostPower an estimate of Σ |B|² over the modes that the floor has left out
 * @param labels the rising {@link OrbitalMode}s
 * @param values the real and imaginary part of each in turn
 */
@SuppressWarnings("ArrayRecordComponent") // The record is never compared.
public record PointModes(OrbitKey orbit, double lostPower, long[] labels, float[] values) {
    /** The power falls by about 3 with each halving of the amplitude, so that below the floor is half the last octave's. */
    private static final double BELOW_FLOOR = 0.5;

    /** A B below this share of the weakest row is dropped. */
    private static final double NEGLIGIBLE = 0.25;

    /** The weakest row counts as at most this, in case an orbit has so few that none is near the floor. */
    private static final double LARGEST_FLOOR = 1e-3;

    /** Passes on the modes of each orbit among rows with the {@link SphericalProjection#COLUMNS}, where those of an orbit come together. */
    public static void forEach(Stream<Row> rows, Consumer<PointModes> action) {
        List<Row> ofOrbit = new ArrayList<>();
        rows.forEachOrdered(row -> {
            if (!ofOrbit.isEmpty() && !OrbitKey.of(row).equals(OrbitKey.of(ofOrbit.get(0)))) {
                action.accept(of(ofOrbit));
                ofOrbit.clear();
            }
            ofOrbit.add(row);
        });
        if (!ofOrbit.isEmpty()) {
            action.accept(of(ofOrbit));
        }
    }

    private static PointModes of(List<Row> rows) {
        OrbitKey orbit = OrbitKey.of(rows.get(0));
        double size = OrbitalMode.size(orbit.p(), orbit.e() * orbit.e());
        Map<Long, double[]> blocks = new TreeMap<>();
        double[] powers = rows.stream()
                .mapToDouble(row -> SphericalProjection.project(row, (mode, re, im) -> {
                            add(blocks, mode.degree(), mode.harmonic(), re / size, im / size);
                            add(
                                    blocks,
                                    mode.degree(),
                                    mode.harmonic().mirror(),
                                    mode.mirrorSign() * re / size,
                                    -mode.mirrorSign() * im / size);
                        })
                        / (size * size))
                .filter(power -> power > 0)
                .toArray();
        double weakest = Arrays.stream(powers).min().orElse(0);
        double least = NEGLIGIBLE * Math.min(LARGEST_FLOOR, Math.sqrt(weakest));
        WignerMatrices rotation = new WignerMatrices(
                orbit.x(),
                blocks.keySet().stream().mapToInt(OrbitalMode::degree).max().orElse(0));
        int most = blocks.values().stream().mapToInt(parts -> parts.length).sum();
        long[] labels = new long[most / 2];
        float[] values = new float[most];
        int count = 0;
        double lost = BELOW_FLOOR
                * Arrays.stream(powers).filter(power -> power < 4 * weakest).sum();
        for (Map.Entry<Long, double[]> block : blocks.entrySet()) {
            int j = OrbitalMode.degree(block.getKey());
            double[] re = new double[2 * j + 1];
            double[] im = new double[re.length];
            for (int m = -j; m <= j; m++) {
                RowSums.add(re, block.getValue()[2 * (j + m)], rotation.row(j, m), 0, re.length);
                RowSums.add(im, block.getValue()[2 * (j + m) + 1], rotation.row(j, m), 0, re.length);
            }
            for (int i = 0; i < re.length; i++) {
                double power = re[i] * re[i] + im[i] * im[i];
                if (power > least * least) {
                    values[2 * count] = (float) re[i];
                    values[2 * count + 1] = (float) im[i];
                    labels[count++] = OrbitalMode.of(block.getKey(), i - j);
                } else {
                    lost += power;
                }
            }
        }
        return new PointModes(orbit, lost, Arrays.copyOf(labels, count), Arrays.copyOf(values, 2 * count));
    }

    private static void add(Map<Long, double[]> blocks, int degree, WaveHarmonic harmonic, double re, double im) {
        if (OrbitalMode.isKept(harmonic.polar(), harmonic.n())) {
            double[] parts = blocks.computeIfAbsent(
                    OrbitalMode.block(degree, harmonic.polar(), harmonic.n()), any -> new double[2 * (2 * degree + 1)]);
            parts[2 * (degree + harmonic.m())] += re;
            parts[2 * (degree + harmonic.m()) + 1] += im;
        }
    }

    /** The file of the modes at the points among some rows: a record for each point, after its length, and then a zero. */
    public static byte[] file(Stream<Row> rows) {
        List<byte[]> records = new ArrayList<>();
        forEach(rows, point -> records.add(point.bytes()));
        return FitFile.AMPLITUDES.write(out -> {
            for (byte[] record : records) {
                out.writeInt(record.length);
                out.write(record);
            }
            out.writeInt(0);
        });
    }

    /** A record has the frame of a file, so that it can be read and checked alone. */
    private byte[] bytes() {
        ByteBuffer numbers = ByteBuffer.allocate(Long.BYTES * labels.length + Float.BYTES * values.length);
        numbers.asLongBuffer().put(labels);
        numbers.position(Long.BYTES * labels.length).asFloatBuffer().put(values);
        return FitFile.AMPLITUDES.write(out -> {
            BinaryForm.write(out, new double[] {orbit.a(), orbit.p(), orbit.e(), orbit.x(), lostPower});
            out.writeInt(labels.length);
            out.write(numbers.array());
        });
    }

    static PointModes read(byte[] record) {
        return FitFile.AMPLITUDES.read(record, in -> {
            double[] head = BinaryForm.read(in);
            long[] labels = new long[in.readInt()];
            float[] values = new float[2 * labels.length];
            BinaryForm.bytes(in, Long.BYTES * labels.length).asLongBuffer().get(labels);
            BinaryForm.bytes(in, Float.BYTES * values.length).asFloatBuffer().get(values);
            return new PointModes(new OrbitKey(head[0], head[1], head[2], head[3]), head[4], labels, values);
        });
    }

    /**
     * For each class, so many sums. Each real and imaginary part goes with a random sign into one of them, the same at every
     * orbit. The squares of any linear combination of points therefore add up, on average, as those of all the amplitudes do.
     */
    double[][] hashed(int sums) {
        double[][] result = new double[OrbitalMode.CLASSES][sums];
        for (int i = 0; i < labels.length; i++) {
            SplittableRandom hash = new SplittableRandom(labels[i]);
            double[] ofClass = result[OrbitalMode.classOf(labels[i])];
            ofClass[hash.nextInt(sums)] += hash.nextBoolean() ? values[2 * i] : -values[2 * i];
            ofClass[hash.nextInt(sums)] += hash.nextBoolean() ? values[2 * i + 1] : -values[2 * i + 1];
        }
        return result;
    }

    double power() {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] * values[i])
                .sum();
    }
}
