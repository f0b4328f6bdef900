package org.kerrgrid.evolver.internal.fitted;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.firstorder.LocalData;
import org.kerrgrid.evolver.internal.firstorder.Region;
import org.kerrgrid.evolver.internal.geodesic.Dual;
import org.kerrgrid.evolver.internal.geodesic.DualGeodesic;
import org.kerrgrid.evolver.internal.geodesic.DualTriple;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.internal.regression.SeriesFit;
import org.kerrgrid.schemas.internal.selfchosen.FittedQuantity;
import org.kerrgrid.schemas.internal.selfchosen.GridFit;
import org.kerrgrid.schemas.internal.selfchosen.OrbitNumber;
import org.kerrgrid.schemas.internal.selfchosen.QuantityFit;

/**
 * The first-order data of a grid that chose its own points. The fluxes of E and L_z to infinity are what the rates leave
 * after those into the horizon, so the balance laws hold exactly.
 *
 * @param error which of the independent errors of the fit is added, or {@link QuantityFit#NO_ERROR}
 */
public record FittedData(Region region, GridFit fit, int error) implements FirstOrderData {
    private static final List<OrbitNumber> NUMBERS = List.of(OrbitNumber.values());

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
        return new FittedValues(orbit);
    }

    private final class FittedValues implements LocalData {
        private final Elements at;
        private final DualTriple frequencies;
        private final Dual[] numbers;
        private final double[] values;
        private final Dual loss;

        FittedValues(Potential orbit) {
            at = orbit.elements();
            frequencies = new DualGeodesic(orbit, at.sense()).frequencies();
            numbers = NUMBERS.stream()
                    .map(number -> switch (number) {
                        case A -> orbit.spin();
                        case P -> at.dualP();
                        case E2 -> at.dualE2();
                        case X -> at.dualX();
                        case BINDING -> at.dualE2().complement();
                        case SINE2 -> at.dualX().square().complement();
                        case RATIO -> frequencies.r().over(frequencies.theta());
                        case OMEGA -> frequencies.theta();
                    })
                    .toArray(Dual[]::new);
            values = Arrays.stream(numbers).mapToDouble(Dual::value).toArray();
            loss = get(FittedQuantity.LOSS);
        }

        /** A quantity that has no fit is zero throughout the region. */
        private Dual get(FittedQuantity quantity) {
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

        private double flux(FittedQuantity quantity) {
            // Adding zero turns −0 into 0.
            return get(quantity).value() * loss.value() + 0.0;
        }

        @Override
        public DualTriple rates(int sense) {
            return DualTriple.ofSmooth(
                    get(FittedQuantity.RADIAL_RATE).times(loss),
                    loss.times(-1),
                    get(FittedQuantity.TILT_RATE).times(loss),
                    at,
                    sense);
        }

        @Override
        public Fluxes.Loss infinity() {
            var rates = rates(at.sense()).value();
            Absorption horizon = absorption();
            return new Fluxes.Loss(
                    -frequencies.value().dot(rates) - horizon.energy(),
                    -rates.phi() - horizon.angularMomentum(),
                    flux(FittedQuantity.INFINITY_CARTER));
        }

        @Override
        public Fluxes.Loss horizon() {
            Absorption horizon = absorption();
            return new Fluxes.Loss(horizon.energy(), horizon.angularMomentum(), flux(FittedQuantity.HORIZON_CARTER));
        }

        @Override
        public Absorption absorption() {
            return new Absorption(flux(FittedQuantity.HORIZON_ENERGY), flux(FittedQuantity.HORIZON_ANGULAR_MOMENTUM));
        }

        @Override
        public Dual redshift() {
            return get(FittedQuantity.REDSHIFT);
        }

        @Override
        public DualTriple actionShift(int sense) {
            return DualTriple.ofSmooth(
                    get(FittedQuantity.RADIAL_SHIFT),
                    get(FittedQuantity.TOTAL_SHIFT),
                    get(FittedQuantity.TILT_SHIFT),
                    at,
                    sense);
        }
    }
}
