package org.kerrgrid.evolver.internal.direct;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;
import org.kerrgrid.surrogate.internal.firstorder.LocalData;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/** The first-order data of a tube, by the formula of the package. */
final class TubeData implements FirstOrderData {
    private final Set<Product> products;
    private final Region region;
    private final TransverseExpansion expansion;
    private final TubeCore core;
    private final Lazy<List<FirstOrderData>> variants;

    /** C of each flux at the core orbits. */
    private final Map<Quantity, double[]> corrections = new EnumMap<>(Quantity.class);

    /** Corrects an expansion at the core orbits. */
    TubeData(
            Set<Product> products,
            Region region,
            TransverseExpansion expansion,
            TubeCore core,
            Supplier<List<FirstOrderData>> variants) {
        this.products = products;
        this.region = region;
        this.expansion = expansion;
        this.core = core;
        this.variants = new Lazy<>(variants);
        for (Quantity quantity : Quantity.OF_POINTS) {
            if (quantity.isFlux()) {
                corrections.put(quantity, new double[core.orbits().size()]);
            }
        }
        for (int j = 0; j < core.orbits().size(); j++) {
            SolvedOrbit orbit = core.orbits().get(j);
            TransverseExpansion.ExpansionAt place = expansion.at(orbit.coordinates());
            TransverseExpansion.ExpansionAt anchor = core.anchors().isEmpty()
                    ? null
                    : expansion.at(TubeCoordinates.of(core.anchors().get(j)));
            for (Map.Entry<Quantity, double[]> each : corrections.entrySet()) {
                each.getValue()[j] = orbit.scaled(each.getKey())
                        - aside(each.getKey(), place, anchor).value();
            }
        }
    }

    /** The data with no variants. */
    TubeData(Set<Product> products, Region region, TransverseExpansion expansion, TubeCore core) {
        this(products, region, expansion, core, List::of);
    }

    /** Other data with a change of each flux at the core orbit with each position. */
    TubeData(TubeData other, ToDoubleBiFunction<Integer, Quantity> change) {
        products = other.products;
        region = other.region;
        expansion = other.expansion;
        core = other.core;
        variants = new Lazy<>(List::of);
        other.corrections.forEach((quantity, values) -> corrections.put(
                quantity,
                IntStream.range(0, values.length)
                        .mapToDouble(j -> values[j] + change.applyAsDouble(j, quantity))
                        .toArray()));
    }

    /** The data from some of the core orbits, as one piece. */
    TubeData through(List<Integer> chosen) {
        return new TubeData(products, region, expansion, core.only(chosen));
    }

    /** S at a place, less S on the curve if there is one. */
    private static Dual aside(
            Quantity quantity,
            TransverseExpansion.ExpansionAt place,
            TransverseExpansion.@Nullable ExpansionAt onCurve) {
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
    public LocalData at(Potential orbit) {
        Function<Quantity, Dual> scaled = scaledAt(TubeCoordinates.of(orbit));
        return new LocalData(orbit.elements(), quantity -> SolvedOrbit.unscaled(quantity, scaled, orbit.elements()));
    }

    /** The quantities at one place, as they are interpolated. */
    Function<Quantity, Dual> scaledAt(TubeCoordinates coordinates) {
        TransverseExpansion.ExpansionAt place = expansion.at(coordinates);
        PathFit.Cardinals cardinals = core.fit().at(coordinates.along());
        TubeCoordinates curve = core.curve(coordinates.along(), cardinals);
        TransverseExpansion.ExpansionAt onCurve = curve == null ? null : expansion.at(curve);
        return quantity -> {
            double[] correction = corrections.get(quantity);
            return correction == null
                    ? place.value(quantity)
                    : aside(quantity, place, onCurve).plus(cardinals.of(correction));
        };
    }
}
