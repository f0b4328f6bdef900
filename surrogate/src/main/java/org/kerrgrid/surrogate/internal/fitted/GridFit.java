package org.kerrgrid.surrogate.internal.fitted;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.PointValues;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;
import org.kerrgrid.surrogate.internal.regression.Observation;
import org.kerrgrid.surrogate.internal.regression.SeriesFit;

/**
 * The series fitted to the points of one snapshot. A failed point is left out, and the errors grow around the gap.
 *
 * @param fits none for a quantity that no point tells, because its product is missing or its factor is zero
 * @param sketches of the points that have amplitudes
 */
public record GridFit(Map<Quantity, QuantityFit> fits, List<AmplitudeSketch> sketches) {
    private static final int FEWEST_AFTER_THINNING = 1500;

    /** The error estimates of the kernels are bounds, of about twice the usual error. */
    private static final double TYPICAL_SHARE = 0.5;

    private static final double ROUNDING = 1e-14;

    /**
     * Fits the points and the sketches.
     *
     * @param earlier a fit to fewer points of the same domain, whose falloffs are the ones to start from
     */
    public static GridFit of(
            OrbitDomain domain, List<PointValues> points, List<AmplitudeSketch> sketches, @Nullable GridFit earlier) {
        List<double[]> probes = FitCoordinates.probes(domain);
        Map<Quantity, QuantityFit> fits = new EnumMap<>(Quantity.class);
        long seed = 0;
        for (Quantity quantity : Quantity.values()) {
            seed++;
            if (!quantity.isFitted()) {
                continue;
            }
            FitCoordinates coordinates = FitCoordinates.of(FitVariable.of(quantity), domain, probes);
            List<Observation> observations = quantity.product() == Product.AMPLITUDES
                    ? observeSketches(quantity, coordinates, sketches)
                    : thinned(quantity, observe(quantity, coordinates, points));
            if (!observations.isEmpty()) {
                QuantityFit before = earlier == null ? null : earlier.get(quantity);
                SeriesFit series = SeriesFit.of(
                        observations,
                        coordinates.usualFalloff(variable -> variable.roughening(quantity)),
                        before == null ? null : before.series().falloff(),
                        seed);
                fits.put(quantity, new QuantityFit(quantity, coordinates, series));
            }
        }
        return new GridFit(fits, sketches);
    }

    private static List<Observation> observe(Quantity quantity, FitCoordinates coordinates, List<PointValues> points) {
        List<Observation> observations = new ArrayList<>();
        for (PointValues point : points) {
            double[] numbers = OrbitNumber.of(point.orbit());
            double divisor = quantity.scattered().at(numbers)
                    * (quantity.isFlux() && quantity != Quantity.LOSS ? point.value(Quantity.LOSS) : 1);
            double error = TYPICAL_SHARE * point.statedError(quantity) + ROUNDING;
            double value = point.value(quantity) / divisor;
            double noise = quantity == Quantity.LOSS ? error : error * errorScale(quantity, point) / divisor;
            value = quantity == Quantity.LOSS ? Math.log(value) : value;
            if (point.has(quantity) && Double.isFinite(value + noise)) {
                observations.add(new Observation(coordinates.at(numbers), noise, value));
            }
        }
        return observations;
    }

    /** The size to which the kernels' stated error refers. */
    private static double errorScale(Quantity quantity, PointValues point) {
        Orbit orbit = point.orbit();
        double loss = point.value(Quantity.LOSS);
        return switch (quantity) {
            case RADIAL_RATE -> Math.max(Math.abs(point.value(quantity)), loss * orbit.e() * orbit.e());
            case TILT_RATE -> loss * (1 - orbit.x()) * (1 + orbit.x());
            case HORIZON_ENERGY -> Math.abs(point.value(Quantity.INFINITY_ENERGY));
            case HORIZON_ANGULAR_MOMENTUM -> loss;
            case HORIZON_CARTER, INFINITY_CARTER -> Math.abs(point.value(Quantity.INFINITY_CARTER));
            default -> 1;
        };
    }

    /** The time of a fit grows as the cube of its points, so a flux that hardly moves an inspiral gets no more than half. */
    private static List<Observation> thinned(Quantity quantity, List<Observation> all) {
        int count = quantity.isFlux() && quantity.accuracy() != Quantity.Accuracy.ADIABATIC
                ? Math.min(all.size(), Math.max(FEWEST_AFTER_THINNING, all.size() / 2))
                : all.size();
        return IntStream.range(0, count)
                .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
                .toList();
    }

    /** What the sketches say of a class of modes, at the points where it does not vanish. */
    public static List<Observation> observeSketches(
            Quantity modes, FitCoordinates coordinates, List<AmplitudeSketch> sketches) {
        return sketches.stream()
                .filter(sketch -> modes.scattered().at(sketch.orbitNumbers()) > 0)
                .map(sketch -> sketch.observe(Quantity.MODE_CLASSES.indexOf(modes), coordinates))
                .toList();
    }

    public @Nullable QuantityFit get(Quantity quantity) {
        return fits.get(quantity);
    }

    public boolean has(Product product) {
        return fits.keySet().stream().anyMatch(quantity -> quantity.product() == product);
    }

    /** The estimated Σ |δA|²/Σ |A|² of the amplitudes A at an orbit, which is twice the mismatch. */
    public double amplitudeErrorPower(double[] numbers) {
        return Quantity.MODE_CLASSES.stream()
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
            Map<Quantity, QuantityFit> fits = new EnumMap<>(Quantity.class);
            for (int left = in.readInt(); left > 0; left--) {
                Quantity quantity = Quantity.valueOf(in.readUTF());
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
