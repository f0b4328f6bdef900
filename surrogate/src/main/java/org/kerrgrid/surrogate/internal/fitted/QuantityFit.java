package org.kerrgrid.surrogate.internal.fitted;

import java.util.Arrays;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.SeriesFit;

/** One quantity as a smooth function of the {@link OrbitNumber}s. */
public record QuantityFit(Quantity quantity, FitCoordinates coordinates, SeriesFit series) {
    /** For {@link #at}: the quantity as it was fitted. */
    public static final int NO_ERROR = -1;

    /** The errors of a fit are typical ones. Those that users are given should seldom be exceeded, so they are larger. */
    private static final double SAFETY = 3.5;

    /**
     * The derivative in each of the numbers, and then the value.
     *
     * @param error which of the {@link SeriesFit#ERRORS} to add, or {@link #NO_ERROR}
     */
    public double[] at(double[] numbers, int error) {
        double[] t = coordinates.at(numbers);
        double[] sum = series.at(t);
        if (error != NO_ERROR) {
            double[] change = series.errorAt(error, t);
            Arrays.setAll(sum, d -> sum[d] + SAFETY * change[d]);
        }
        boolean logarithm = quantity == Quantity.LOSS;
        double smooth = logarithm ? Math.exp(sum[t.length]) : sum[t.length];
        double factor = quantity.scattered().at(numbers);
        double[] result = coordinates.slopes(logarithm ? factor * smooth : factor, sum, numbers);
        quantity.scattered().addSlopes(smooth, numbers, result);
        result[numbers.length] = factor * smooth;
        return result;
    }

    public double value(double[] numbers) {
        return at(numbers, NO_ERROR)[numbers.length];
    }

    /** The independent errors of the value, with their signs; those of the loss are relative. */
    public double[] errors(double[] numbers) {
        double factor = quantity == Quantity.LOSS ? 1 : quantity.scattered().at(numbers);
        return Arrays.stream(series.errorsAt(coordinates.at(numbers)))
                .map(error -> factor * error)
                .toArray();
    }

    /** The part of the error of the series that more points would lower. */
    public double errorOfSeries(double[] numbers) {
        return Math.sqrt(Arrays.stream(series.errorsAt(coordinates.at(numbers)))
                .skip(1)
                .map(error -> error * error)
                .sum());
    }

    /** The estimated error of the value; that of the loss is relative. */
    public double error(double[] numbers) {
        return Math.sqrt(Arrays.stream(errors(numbers)).map(e -> e * e).sum());
    }
}
