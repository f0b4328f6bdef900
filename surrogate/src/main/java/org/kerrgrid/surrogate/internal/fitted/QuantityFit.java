package org.kerrgrid.surrogate.internal.fitted;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.hipparchus.util.MathArrays;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.PointValues;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.Observation;
import org.kerrgrid.surrogate.internal.regression.SeriesFit;

/** One quantity on one patch, as a smooth function of the {@link OrbitNumber}s. A flux other than the loss is its ratio to that. */
public record QuantityFit(Quantity quantity, FitCoordinates coordinates, SeriesFit series) {
    /** The error estimates of the kernels are bounds, of about twice the usual error. */
    static final double TYPICAL_SHARE = 0.5;

    private static final double ROUNDING = 1e-14;

    /** The time of a fit grows as the cube of its points, so a flux that hardly moves an inspiral gets no more than these. */
    private static final int MOST_FOR_MINOR_FLUXES = 400;

    /** The fit to some points in a box; empty if none tells the quantity, as when its factor is zero at all. */
    static Optional<QuantityFit> of(Quantity quantity, Lattice box, List<PointValues> points, long seed) {
        List<double[]> numbers =
                points.stream().map(point -> OrbitNumber.of(point.orbit())).toList();
        FitCoordinates coordinates = FitCoordinates.of(FitVariable.of(quantity), box, numbers);
        List<Observation> observations = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            PointValues point = points.get(i);
            boolean loss = quantity == Quantity.LOSS;
            double divisor = quantity.scattered().at(numbers.get(i))
                    * (quantity.isFlux() && !loss ? point.value(Quantity.LOSS) : 1);
            double error = TYPICAL_SHARE * point.statedError(quantity) + ROUNDING;
            double value = loss ? Math.log(point.value(quantity) / divisor) : point.value(quantity) / divisor;
            double noise = loss ? error : error * errorScale(quantity, point) / divisor;
            if (Double.isFinite(value + noise)) {
                observations.add(new Observation(coordinates.at(numbers.get(i)), noise, value));
            }
        }
        boolean minor = quantity.isFlux() && quantity.accuracy() != Quantity.Accuracy.ADIABATIC;
        return observations.isEmpty()
                ? Optional.empty()
                : Optional.of(new QuantityFit(
                        quantity,
                        coordinates,
                        SeriesFit.of(
                                        minor ? SeriesFit.thinned(observations, MOST_FOR_MINOR_FLUXES) : observations,
                                        coordinates.usualFalloff(variable -> variable.roughening(quantity)),
                                        seed)
                                .get(0)));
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

    /** The value with its derivatives, after a multiple of one of the errors has been added to the series. */
    Dual at(Dual[] orbit, double[] numbers, int error, double multiple) {
        double[] t = coordinates.at(numbers);
        double[] sum = multiple == 0
                ? series.at(t)
                : MathArrays.ebeAdd(series.at(t), MathArrays.scale(multiple, series.errorAt(error, t)));
        Dual smooth = coordinates.chain(sum, orbit, numbers);
        return (quantity == Quantity.LOSS ? smooth.exp() : smooth)
                .times(quantity.scattered().at(orbit, numbers));
    }

    /** The same without the derivatives. */
    double valueAt(double[] numbers, int error, double multiple) {
        double[] t = coordinates.at(numbers);
        double smooth = series.valueAt(t) + (multiple == 0 ? 0 : multiple * series.errorValueAt(error, t));
        return (quantity == Quantity.LOSS ? Math.exp(smooth) : smooth)
                * quantity.scattered().at(numbers);
    }

    /** The part of the error of the series that more points would lower. */
    public double errorOfSeries(double[] numbers) {
        double[] errors = series.errorsAt(coordinates.at(numbers));
        errors[0] = 0;
        return MathArrays.safeNorm(errors);
    }

    /** The typical error of the value. */
    public double error(double[] numbers) {
        return quantity.scattered().at(numbers) * MathArrays.safeNorm(series.errorsAt(coordinates.at(numbers)));
    }
}
