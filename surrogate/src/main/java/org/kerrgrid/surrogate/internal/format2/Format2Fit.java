package org.kerrgrid.surrogate.internal.format2;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.fitted.FittedData;
import org.kerrgrid.surrogate.internal.fitted.SeriesPatch;
import org.kerrgrid.surrogate.internal.patches.Cell;
import org.kerrgrid.surrogate.internal.patches.Patchwork;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;

/** The content of {@code fit.bin}. */
public record Format2Fit(SeriesPatch series, List<AmplitudeSketch> sketches) {
    private static final int ERRORS = 7;

    /** The multiple of the typical errors of such a fit that covers the true ones. */
    private static final double COVERAGE = 3.5;

    /** Reads bytes whose checksum is known to be right. */
    public static Format2Fit read(byte[] bytes) {
        return BinaryForm.fromBytes(bytes, in -> {
            Format2Fit fit = new Format2Fit(SeriesPatch.read(in, ERRORS, false), new ArrayList<>());
            for (int left = in.readInt(); left > 0; left--) {
                fit.sketches.add(AmplitudeSketch.read(in));
            }
            return fit;
        });
    }

    /** The series as one patch that covers all. */
    public FittedData data(Region region) {
        Map<Product, Patchwork<SeriesPatch>> patches = new EnumMap<>(Product.class);
        series.fits().keySet().stream()
                .filter(Quantity.OF_POINTS::contains)
                .forEach(quantity ->
                        patches.put(quantity.product(), Patchwork.of(List.of(Cell.EVERYWHERE), any -> series)));
        return new FittedData(region, patches, ERRORS, COVERAGE);
    }

    /** The estimated Σ |δA|²/Σ |A|² of the amplitudes A at an orbit. */
    double amplitudeErrorPower(double[] numbers) {
        return Quantity.MODE_CLASSES.stream()
                .map(series.fits()::get)
                .mapToDouble(fit -> fit == null ? 0 : AmplitudeSketch.SUMS * Math.pow(fit.error(numbers), 2))
                .sum();
    }
}
