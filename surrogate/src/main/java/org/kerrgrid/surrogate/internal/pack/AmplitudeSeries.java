package org.kerrgrid.surrogate.internal.pack;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.internal.Heap;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.fitted.GridFit;
import org.kerrgrid.surrogate.internal.fitted.QuantityFit;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;
import org.kerrgrid.surrogate.internal.regression.PointWeights;

/** The spherical amplitudes of a grid as smooth functions of the orbit, at every spin. Thread-safe. */
public final class AmplitudeSeries {
    /** The heap for the spherical terms of a row while they are gathered, and for their share of the series. */
    private static final double BYTES_PER_ROW = 100;

    private final GridFit fit;
    private final List<ModeSeries> series;
    private final int[] classes;
    private final double lostPower;
    private final List<ModeClass> modeClasses;

    /** One class of modes. Its weights take a time that grows as the cube of the points, so they are made when needed. */
    private final class ModeClass {
        private final @Nullable QuantityFit sketched;
        private @Nullable ModeWeights weights;

        ModeClass(Quantity quantity) {
            sketched = fit.get(quantity);
        }

        /** A class without a fit vanishes at every point. */
        double[][] weightsAt(List<double[]> orbits) {
            return sketched == null
                            || orbits.stream()
                                    .allMatch(orbit ->
                                            sketched.quantity().scattered().at(orbit) == 0)
                    ? new double[orbits.size()][fit.sketches().size()]
                    : weights(sketched).at(orbits);
        }

        private synchronized ModeWeights weights(QuantityFit of) {
            if (weights == null) {
                weights = new ModeWeights(of, fit.sketches());
            }
            return weights;
        }
    }

    AmplitudeSeries(GridFit fit, List<ModeSeries> series, double lostPower) {
        this.fit = fit;
        this.series = series;
        this.lostPower = lostPower;
        classes = series.stream()
                .mapToInt(one -> SphericalMode.unpack(one.mode).modeClass())
                .toArray();
        modeClasses = Quantity.MODE_CLASSES.stream()
                .map(quantity -> new ModeClass(quantity))
                .toList();
    }

    /** Refuses a table with too many rows for {@link #of}. */
    public static void requireMemory(long rows) {
        if (BYTES_PER_ROW * rows > Runtime.getRuntime().maxMemory()) {
            throw new BadInputException(
                    "the " + rows
                            + " amplitudes of the grid do not go into the heap; run `kerrgrid pack` on it once, and give the pack in place of the directory");
        }
    }

    /** Refuses a fit with so many points that {@link #at} would not go into the heap. */
    public static void requireMemory(GridFit fit) {
        int points = fit.sketches().size();
        double bytes = PointWeights.BYTES_PER_SQUARED_POINT * Quantity.MODE_CLASSES.size() * points * points;
        Heap.require("interpolating the amplitudes of " + points + " points", bytes, 0.7, "");
    }

    /** Gathers the rows of {@code amplitudes}, with the {@link SphericalProjection#COLUMNS} and in their order, in this process. */
    public static AmplitudeSeries of(GridFit fit, GridDefinition grid, Stream<Row> rows) {
        ModeCompression compression = new ModeCompression(fit, grid);
        List<OrbitKey> orbits = compression.points();
        Map<OrbitKey, Integer> points = new HashMap<>();
        IntStream.range(0, orbits.size()).forEach(i -> points.put(orbits.get(i), i));
        Map<SphericalMode, ModeValues> values = new HashMap<>();
        rows.forEachOrdered(row -> {
            int point = Objects.requireNonNull(points.get(OrbitKey.of(row)));
            SphericalProjection.project(
                    row,
                    (mode, real, imaginary) -> values.computeIfAbsent(mode, key -> new ModeValues())
                            .add(point, real, imaginary));
        });
        return ModeCompression.assemble(
                fit,
                values.entrySet().stream()
                        .map(entry -> compression.compress(entry.getKey().packed(), entry.getValue()))
                        .toList());
    }

    /** The modes, by m, then the polar number, then n, then the degree. */
    public List<SphericalMode> modes() {
        return series.stream().map(one -> SphericalMode.unpack(one.mode)).toList();
    }

    /** The number of points at which the mode at a position has a value. */
    public int values(int position) {
        return series.get(position).points.length;
    }

    /** The share of the power that went with the dropped values, over all the points. */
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
        List<double[][]> weights =
                modeClasses.parallelStream().map(each -> each.weightsAt(orbits)).toList();
        double[][] parts = new double[orbits.size()][2 * chosen.length];
        IntStream.range(0, chosen.length).parallel().forEach(i -> {
            for (int orbit = 0; orbit < parts.length; orbit++) {
                series.get(chosen[i]).sum(weights.get(classes[chosen[i]])[orbit], parts[orbit], 2 * i);
            }
        });
        return parts;
    }

    /** The stored form, which docs/self-chosen-grids.md describes. */
    public byte[] bytes() {
        return BinaryForm.toBytes(out -> {
            out.writeInt(series.size());
            for (ModeSeries one : series) {
                one.write(out);
            }
            out.writeDouble(lostPower);
        });
    }

    /** Reads {@link #bytes} whose checksum is known to be right, and which were made with this fit. */
    public static AmplitudeSeries read(GridFit fit, byte[] bytes) {
        return BinaryForm.fromBytes(bytes, in -> {
            List<ModeSeries> series = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                series.add(ModeSeries.read(in));
            }
            return new AmplitudeSeries(fit, series, in.readDouble());
        });
    }
}
