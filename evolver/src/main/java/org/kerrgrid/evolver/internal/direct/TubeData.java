package org.kerrgrid.evolver.internal.direct;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.firstorder.Lazy;
import org.kerrgrid.evolver.internal.firstorder.LocalData;
import org.kerrgrid.evolver.internal.firstorder.Region;
import org.kerrgrid.evolver.internal.geodesic.Dual;
import org.kerrgrid.evolver.internal.geodesic.DualTriple;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.Product;

/** The first-order data of a tube, by the formula of the package. */
final class TubeData implements FirstOrderData {
    private final Set<Product> products;
    private final Region region;
    private final Sleeve sleeve;
    private final TubeCore core;
    private final Lazy<List<FirstOrderData>> variants;

    /** C of each flux at the core orbits. */
    private final Map<TubeQuantity, double[]> corrections = new EnumMap<>(TubeQuantity.class);

    /**
     * Corrects a sleeve at the core orbits.
     *
     * @param values the value to take at each of them
     */
    TubeData(
            Set<Product> products,
            Region region,
            Sleeve sleeve,
            TubeCore core,
            ToDoubleBiFunction<TubeQuantity, SolvedOrbit> values,
            Supplier<List<FirstOrderData>> variants) {
        this.products = products;
        this.region = region;
        this.sleeve = sleeve;
        this.core = core;
        this.variants = new Lazy<>(variants);
        for (TubeQuantity quantity : TubeQuantity.values()) {
            if (quantity.product() == Product.FLUXES) {
                corrections.put(quantity, new double[core.orbits().size()]);
            }
        }
        for (int j = 0; j < core.orbits().size(); j++) {
            SolvedOrbit orbit = core.orbits().get(j);
            Sleeve.SleeveAt place = sleeve.at(orbit.coordinates());
            Sleeve.SleeveAt anchor = core.anchors().isEmpty()
                    ? null
                    : sleeve.at(TubeCoordinates.of(core.anchors().get(j)));
            for (Map.Entry<TubeQuantity, double[]> each : corrections.entrySet()) {
                each.getValue()[j] = values.applyAsDouble(each.getKey(), orbit)
                        - aside(each.getKey(), place, anchor).value();
            }
        }
    }

    /** S at a place, less S on the curve if there is one. */
    private static Dual aside(TubeQuantity quantity, Sleeve.SleeveAt place, Sleeve.@Nullable SleeveAt onCurve) {
        return onCurve == null ? place.value(quantity) : place.value(quantity).minus(onCurve.value(quantity));
    }

    @Override
    public boolean has(Product product) {
        return products.contains(product);
    }

    @Override
    public void require(Product product, String purpose) {
        if (!has(product)) {
            throw new BadInputException("the solved orbits lack the product \"" + product.label() + "\", which "
                    + purpose + " needs; solve them anew for this model");
        }
    }

    @Override
    public Region region() {
        return region;
    }

    @Override
    public List<FirstOrderData> variants() {
        return variants.get();
    }

    @Override
    public TubeValues at(Potential orbit) {
        return new TubeValues(orbit.elements(), TubeCoordinates.of(orbit));
    }

    TubeValues at(Orbit orbit) {
        return at(Potential.of(Elements.of(orbit)));
    }

    /** The data at one orbit. */
    final class TubeValues implements LocalData {
        private final Elements at;
        private final Sleeve.SleeveAt place;
        private final Sleeve.@Nullable SleeveAt onCurve;
        private final PathFit.Cardinals cardinals;

        private TubeValues(Elements at, TubeCoordinates coordinates) {
            this.at = at;
            place = sleeve.at(coordinates);
            cardinals = core.fit().at(coordinates.along());
            TubeCoordinates curve = core.curve(coordinates.along(), cardinals);
            onCurve = curve == null ? null : sleeve.at(curve);
        }

        /** The quantity as it is interpolated. */
        Dual scaled(TubeQuantity quantity) {
            double[] correction = corrections.get(quantity);
            return correction == null
                    ? place.value(quantity)
                    : aside(quantity, place, onCurve).plus(cardinals.of(correction));
        }

        private Dual weighted(TubeQuantity quantity) {
            return scaled(quantity).times(quantity.weight(at));
        }

        @Override
        public DualTriple rates(int sense) {
            Dual total = scaled(TubeQuantity.TOTAL)
                    .exp()
                    .times(TubeQuantity.TOTAL.weight(at))
                    .times(-1);
            return DualTriple.ofSmooth(
                    total.times(weighted(TubeQuantity.RADIAL)),
                    total,
                    total.times(weighted(TubeQuantity.TILT)),
                    at,
                    sense);
        }

        @Override
        public Fluxes.Loss infinity() {
            return loss(TubeQuantity.ENERGY_INFINITY, TubeQuantity.MOMENTUM_INFINITY, TubeQuantity.CARTER_INFINITY);
        }

        @Override
        public Fluxes.Loss horizon() {
            return loss(TubeQuantity.ENERGY_HORIZON, TubeQuantity.MOMENTUM_HORIZON, TubeQuantity.CARTER_HORIZON);
        }

        private Fluxes.Loss loss(TubeQuantity energy, TubeQuantity momentum, TubeQuantity carter) {
            return new Fluxes.Loss(
                    weighted(energy).value(),
                    weighted(momentum).value(),
                    weighted(carter).value());
        }

        @Override
        public Dual redshift() {
            return weighted(TubeQuantity.REDSHIFT);
        }

        @Override
        public DualTriple actionShift(int sense) {
            return DualTriple.ofSmooth(
                    weighted(TubeQuantity.SHIFT_RADIAL),
                    weighted(TubeQuantity.SHIFT_TOTAL),
                    weighted(TubeQuantity.SHIFT_TILT),
                    at,
                    sense);
        }
    }
}
