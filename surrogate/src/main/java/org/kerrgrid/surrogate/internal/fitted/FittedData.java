package org.kerrgrid.surrogate.internal.fitted;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.LocalData;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.patches.Patchwork;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.SeriesFit;

/**
 * The first-order data of a grid that chose its own points. The fluxes of E and L_z to infinity are what the rates leave after
 * those into the horizon, so the balance laws hold exactly.
 */
public final class FittedData implements FirstOrderData {
    /**
     * The errors of a fit are typical ones, and their size is found from twelve draws. This is the multiple that the truth then
     * stays within 19 times in 20, by Student's distribution.
     */
    static final double COVERAGE = 2.18;

    private final Region region;
    private final Map<Product, Patchwork<SeriesPatch>> patches;
    private final int errors;
    private final double coverage;
    private final Displacement displacement;

    /** Which of the independent errors is added, and to the patches with which products and positions. */
    private record Displacement(int error, BiPredicate<Product, Integer> patches) {
        static final Displacement NONE = new Displacement(0, (product, patch) -> false);
    }

    private FittedData(
            Region region,
            Map<Product, Patchwork<SeriesPatch>> patches,
            int errors,
            double coverage,
            Displacement displacement) {
        this.region = region;
        this.patches = patches;
        this.errors = errors;
        this.coverage = coverage;
        this.displacement = displacement;
    }

    /** Data whose series have so many errors each, of which users are given a multiple. */
    public FittedData(Region region, Map<Product, Patchwork<SeriesPatch>> patches, int errors, double coverage) {
        this(region, patches, errors, coverage, Displacement.NONE);
    }

    /** The data of a fit, whose files are read when they are needed. */
    public static FittedData of(Region region, FitIndex index, SnapshotFiles files) {
        Map<Product, Patchwork<SeriesPatch>> patches = new EnumMap<>(Product.class);
        for (Product product : index.patches().keySet()) {
            if (!SeriesPatch.quantities(product).isEmpty()) {
                patches.put(
                        product,
                        index.patchwork(
                                product,
                                entry -> SeriesPatch.read(
                                        files.attachment(entry.file()).orElseThrow())));
            }
        }
        return new FittedData(region, patches, SeriesFit.ERRORS, COVERAGE);
    }

    @Override
    public boolean has(Product product) {
        return patches.containsKey(product);
    }

    @Override
    public Region region() {
        return region;
    }

    public FittedData on(Region other) {
        return new FittedData(other, patches, errors, coverage, displacement);
    }

    public Patchwork<SeriesPatch> patches(Product product) {
        return Objects.requireNonNull(patches.get(product));
    }

    @Override
    public FirstOrderData nearSpin(double a, boolean spinChanges) {
        Map<Product, Patchwork<SeriesPatch>> near = new EnumMap<>(Product.class);
        patches.forEach((product, all) -> near.put(product, spinChanges ? all : all.near(a)));
        return new FittedData(region, near, errors, coverage, displacement);
    }

    @Override
    public List<FirstOrderData> variants() {
        return variants((product, patch) -> true);
    }

    /** The variants for the errors of some patches alone. The first is that for the errors of the points. */
    public List<FirstOrderData> variants(BiPredicate<Product, Integer> wrong) {
        return IntStream.range(0, errors)
                .<FirstOrderData>mapToObj(
                        error -> new FittedData(region, patches, errors, coverage, new Displacement(error, wrong)))
                .toList();
    }

    @Override
    public LocalData at(Potential orbit) {
        return at(orbit, new DualGeodesic(orbit, orbit.elements().sense()));
    }

    @Override
    public LocalData at(Potential orbit, DualGeodesic geodesic) {
        Values values = new Values(orbit.elements(), geodesic);
        return new LocalData(
                orbit.elements(),
                quantity -> values.get(quantity, true),
                quantity -> values.get(quantity, false).value());
    }

    /** The data at one orbit. Each quantity is taken with its derivatives or, which is quicker, without. */
    private final class Values {
        private final Elements at;
        private final DualGeodesic geodesic;
        private final Dual[] orbit;
        private final double[] numbers;
        private final Map<Product, List<Patchwork.Share<SeriesPatch>>> shares = new EnumMap<>(Product.class);

        /** The loss, which every other flux needs: without its derivatives, and with them. */
        private final @Nullable Dual[] losses = new Dual[2];

        Values(Elements at, DualGeodesic geodesic) {
            this.at = at;
            this.geodesic = geodesic;
            orbit = OrbitNumber.of(
                    at, geodesic.frequencies().r(), geodesic.frequencies().theta());
            numbers = OrbitNumber.valuesOf(orbit);
        }

        Dual get(Quantity quantity, boolean slopes) {
            return switch (quantity) {
                case LOSS -> loss(slopes);
                case INFINITY_ENERGY ->
                    Dual.constant(-geodesic.frequencies().value().dot(rates()))
                            .minus(get(Quantity.HORIZON_ENERGY, false));
                case INFINITY_ANGULAR_MOMENTUM ->
                    Dual.constant(-rates().phi()).minus(get(Quantity.HORIZON_ANGULAR_MOMENTUM, false));
                default -> quantity.isFlux() ? blend(quantity, slopes).times(loss(slopes)) : blend(quantity, slopes);
            };
        }

        private Dual loss(boolean slopes) {
            Dual loss = losses[slopes ? 1 : 0];
            if (loss == null) {
                loss = blend(Quantity.LOSS, slopes);
                losses[slopes ? 1 : 0] = loss;
            }
            return loss;
        }

        private Triple rates() {
            return new LocalData(at, quantity -> get(quantity, false)).plainRates(geodesic.sense());
        }

        private Dual blend(Quantity quantity, boolean slopes) {
            Dual sum = Dual.ZERO;
            for (var share : shares.computeIfAbsent(
                    quantity.product(), product -> patches(product).at(at, orbit))) {
                QuantityFit fit = share.patch().fits().get(quantity);
                if (fit != null) {
                    double multiple = displacement.patches.test(quantity.product(), share.index()) ? coverage : 0;
                    Dual value = slopes
                            ? fit.at(orbit, numbers, displacement.error, multiple)
                            : Dual.constant(fit.valueAt(numbers, displacement.error, multiple));
                    sum = sum.plus(value.times(share.weight()));
                }
            }
            return sum;
        }
    }
}
