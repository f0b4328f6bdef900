package org.kerrgrid.surrogate.internal.fitted;

import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.LocalData;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.DualTriple;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.SeriesFit;

/**
 * The first-order data of a grid that chose its own points. The fluxes of E and L_z to infinity are what the rates leave
 * after those into the horizon, so the balance laws hold exactly.
 *
 * @param error which of the independent errors of the fit is added, or {@link QuantityFit#NO_ERROR}
 */
public record FittedData(Region region, GridFit fit, int error) implements FirstOrderData {

    public FittedData(Region region, GridFit fit) {
        this(region, fit, QuantityFit.NO_ERROR);
    }

    @Override
    public boolean has(Product product) {
        return product != Product.AMPLITUDES && fit.has(product);
    }

    @Override
    public List<FirstOrderData> variants() {
        return IntStream.range(0, SeriesFit.ERRORS)
                .<FirstOrderData>mapToObj(index -> new FittedData(region, fit, index))
                .toList();
    }

    @Override
    public LocalData at(Potential orbit) {
        return new LocalData(orbit.elements(), new FittedValues(orbit)::get);
    }

    private final class FittedValues {
        private final Elements at;
        private final DualTriple frequencies;
        private final Dual[] numbers;
        private final double[] values;
        private final Dual loss;

        FittedValues(Potential orbit) {
            at = orbit.elements();
            frequencies = new DualGeodesic(orbit, at.sense()).frequencies();
            numbers = OrbitNumber.of(at, frequencies.r(), frequencies.theta());
            values = OrbitNumber.valuesOf(numbers);
            loss = series(Quantity.LOSS);
        }

        Dual get(Quantity quantity) {
            return switch (quantity) {
                case LOSS -> loss;
                case INFINITY_ENERGY ->
                    Dual.constant(-frequencies.value().dot(rates())).minus(get(Quantity.HORIZON_ENERGY));
                case INFINITY_ANGULAR_MOMENTUM ->
                    Dual.constant(-rates().phi()).minus(get(Quantity.HORIZON_ANGULAR_MOMENTUM));
                default -> quantity.isFlux() ? series(quantity).times(loss) : series(quantity);
            };
        }

        private Triple rates() {
            return new LocalData(at, this::get).rates(at.sense()).value();
        }

        /** A quantity that has no fit is zero throughout the region. */
        private Dual series(Quantity quantity) {
            QuantityFit series = fit.get(quantity);
            if (series == null) {
                return Dual.ZERO;
            }
            double[] result = series.at(values, error);
            Dual sum = Dual.constant(result[numbers.length]);
            for (int i = 0; i < numbers.length; i++) {
                sum = sum.chainAlso(result[i], numbers[i]);
            }
            return sum;
        }
    }
}
