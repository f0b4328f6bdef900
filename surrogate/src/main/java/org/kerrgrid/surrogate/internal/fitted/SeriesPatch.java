package org.kerrgrid.surrogate.internal.fitted;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.quantity.PointValues;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.SeriesFit;

/** The series of one product's quantities on one patch. A quantity that has none is zero there. */
public record SeriesPatch(Map<Quantity, QuantityFit> fits) {
    /** The most points of a patch. Its fit then takes about two seconds. */
    public static final int MOST_POINTS = 700;

    /** The quantities of a product that get a series. */
    public static List<Quantity> quantities(Product product) {
        return Quantity.OF_POINTS.stream()
                .filter(quantity -> quantity.product() == product && quantity.isFitted())
                .toList();
    }

    /** The fit to some points in a box, all of which have the product. Its errors are independent of those of any other patch. */
    public static SeriesPatch of(Product product, Lattice box, List<PointValues> points) {
        Map<Quantity, QuantityFit> fits = new EnumMap<>(Quantity.class);
        Random seeds = new Random(points.stream()
                        .mapToLong(
                                point -> Double.doubleToLongBits(point.orbit().p()))
                        .sum()
                + product.label().hashCode());
        for (Quantity quantity : quantities(product)) {
            QuantityFit.of(quantity, box, points, seeds.nextLong()).ifPresent(fit -> fits.put(quantity, fit));
        }
        return new SeriesPatch(fits);
    }

    public byte[] bytes() {
        return FitFile.SERIES.write(out -> {
            out.writeInt(fits.size());
            for (QuantityFit fit : fits.values()) {
                out.writeUTF(fit.quantity().name());
                fit.coordinates().write(out);
                fit.series().write(out);
            }
        });
    }

    public static SeriesPatch read(byte[] bytes) {
        return FitFile.SERIES.read(bytes, in -> read(in, SeriesFit.ERRORS, true));
    }

    /** Reads series in the form of {@link SeriesFit#read}. */
    public static SeriesPatch read(DataInputStream in, int errors, boolean hasRipples) throws IOException {
        Map<Quantity, QuantityFit> fits = new EnumMap<>(Quantity.class);
        for (int left = in.readInt(); left > 0; left--) {
            Quantity quantity = Quantity.valueOf(in.readUTF());
            fits.put(
                    quantity,
                    new QuantityFit(quantity, FitCoordinates.read(in), SeriesFit.read(in, errors, hasRipples)));
        }
        return new SeriesPatch(fits);
    }
}
