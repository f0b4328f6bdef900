package org.kerrgrid.schemas.internal.selfchosen;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.internal.regression.BinaryForm;
import org.kerrgrid.schemas.internal.regression.Observation;
import org.kerrgrid.schemas.internal.regression.SeriesFit;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.table.Row;

/**
 * The series fitted to the points of one snapshot. A failed point is left out, and the errors grow around the gap.
 *
 * @param fits none for a quantity that no point tells, because its product is missing or its factor is zero
 * @param sketches of the points that have amplitudes
 */
public record GridFit(Map<FittedQuantity, QuantityFit> fits, List<AmplitudeSketch> sketches) {
    private static final int FEWEST_AFTER_THINNING = 1500;

    /**
     * Fits rows of {@code points} and the sketches.
     *
     * @param earlier a fit to fewer points of the same domain, whose falloffs are the ones to start from
     */
    public static GridFit of(
            OrbitDomain domain, List<Row> points, List<AmplitudeSketch> sketches, @Nullable GridFit earlier) {
        List<double[]> probes = FitCoordinates.probes(domain);
        Map<FittedQuantity, QuantityFit> fits = new EnumMap<>(FittedQuantity.class);
        long seed = 0;
        for (FittedQuantity quantity : FittedQuantity.values()) {
            seed++;
            FitCoordinates coordinates = FitCoordinates.of(quantity.variables, domain, probes);
            List<Observation> observations = quantity.product == Product.AMPLITUDES
                    ? observeSketches(quantity, coordinates, sketches)
                    : thinned(quantity, observe(quantity, coordinates, points));
            if (!observations.isEmpty()) {
                QuantityFit before = earlier == null ? null : earlier.get(quantity);
                SeriesFit series = SeriesFit.of(
                        observations,
                        coordinates.usualFalloff(quantity::roughening),
                        before == null ? null : before.series().falloff(),
                        seed);
                fits.put(quantity, new QuantityFit(quantity, coordinates, series));
            }
        }
        return new GridFit(fits, sketches);
    }

    private static List<Observation> observe(FittedQuantity quantity, FitCoordinates coordinates, List<Row> points) {
        List<Observation> observations = new ArrayList<>();
        for (Row row : points) {
            if (!row.getString("status").equals(Status.FAILED.label())) {
                double[] numbers = OrbitNumber.of(
                        OrbitKey.of(row).orbit(), row.getDouble("omega_r"), row.getDouble("omega_theta"));
                Estimate value = quantity.observe(row, numbers);
                if (value != null && Double.isFinite(value.value() + value.error())) {
                    observations.add(new Observation(coordinates.at(numbers), value.error(), value.value()));
                }
            }
        }
        return observations;
    }

    /** The time of a fit grows as the cube of its points, so a flux that hardly moves an inspiral gets no more than half. */
    private static List<Observation> thinned(FittedQuantity quantity, List<Observation> all) {
        int count =
                quantity.isMinor() ? Math.min(all.size(), Math.max(FEWEST_AFTER_THINNING, all.size() / 2)) : all.size();
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
    }

    /** What the sketches say of a class of modes, at the points where it does not vanish. */
    public static List<Observation> observeSketches(
            FittedQuantity modes, FitCoordinates coordinates, List<AmplitudeSketch> sketches) {
        return sketches.stream()
                .filter(sketch -> modes.factor(sketch.orbitNumbers()) > 0)
                .map(sketch -> sketch.observe(FittedQuantity.MODE_CLASSES.indexOf(modes), coordinates))
                .toList();
    }

    public @Nullable QuantityFit get(FittedQuantity quantity) {
        return fits.get(quantity);
    }

    public boolean has(Product product) {
        return fits.keySet().stream().anyMatch(quantity -> quantity.product == product);
    }

    /** The estimated Σ |δA|²/Σ |A|² of the amplitudes A at an orbit, which is twice the mismatch. */
    public double amplitudeErrorPower(double[] numbers) {
        return FittedQuantity.MODE_CLASSES.stream()
                .map(fits::get)
                .mapToDouble(fit -> fit == null ? 0 : AmplitudeSketch.SUMS * Math.pow(fit.error(numbers), 2))
                .sum();
    }

    /** The stored form, which docs/self-chosen-grids.md describes. */
    public byte[] bytes() {
        return BinaryForm.toBytes(out -> {
            out.writeInt(fits.size());
            for (QuantityFit fit : fits.values()) {
                out.writeUTF(fit.quantity().name());
                fit.coordinates().write(out);
                fit.series().write(out);
            }
            out.writeInt(sketches.size());
            for (AmplitudeSketch sketch : sketches) {
                sketch.write(out);
            }
        });
    }

    /** Reads {@link #bytes} whose checksum is known to be right. */
    public static GridFit read(byte[] bytes) {
        return BinaryForm.fromBytes(bytes, in -> {
            Map<FittedQuantity, QuantityFit> fits = new EnumMap<>(FittedQuantity.class);
            for (int left = in.readInt(); left > 0; left--) {
                FittedQuantity quantity = FittedQuantity.valueOf(in.readUTF());
                fits.put(quantity, new QuantityFit(quantity, FitCoordinates.read(in), SeriesFit.read(in)));
            }
            List<AmplitudeSketch> sketches = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                sketches.add(AmplitudeSketch.read(in));
            }
            return new GridFit(fits, sketches);
        });
    }
}
