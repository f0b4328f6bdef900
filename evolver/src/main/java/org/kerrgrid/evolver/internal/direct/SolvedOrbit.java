package org.kerrgrid.evolver.internal.direct;

import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.LocalData;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.PointValues;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/** What the kernels gave at one orbit of a tube. The amplitudes are null if they were not asked for. */
record SolvedOrbit(PointValues values, @Nullable OrbitAmplitudes amplitudes, TubeCoordinates coordinates) {
    SolvedOrbit(PointValues values, @Nullable OrbitAmplitudes amplitudes) {
        this(values, amplitudes, TubeCoordinates.of(values.orbit()));
    }

    /** What a grid gives in place of solving an orbit. */
    static SolvedOrbit from(FirstOrderData data, Orbit orbit) {
        Potential potential = Potential.of(Elements.of(orbit));
        LocalData local = data.at(potential);
        double error = 0;
        for (FirstOrderData variant : data.variants()) {
            error = Math.hypot(error, variant.at(potential).value(Quantity.LOSS) / local.value(Quantity.LOSS) - 1);
        }
        Map<Quantity, Estimate> values = new EnumMap<>(Quantity.class);
        for (Quantity quantity : Quantity.OF_POINTS) {
            if (quantity.isFlux()) {
                values.put(quantity, new Estimate(local.value(quantity), error));
            }
        }
        return new SolvedOrbit(new PointValues(orbit, values), null);
    }

    Orbit orbit() {
        return values.orbit();
    }

    /** The relative error of the fluxes. */
    double fluxError() {
        return values.statedError(Quantity.LOSS);
    }

    /**
     * A quantity as a tube interpolates it: over its leading factor, and zero where that vanishes. Of the loss it is the
     * logarithm, and the other rates are divided by minus the loss.
     */
    double scaled(Quantity quantity) {
        double leading = quantity.leading().at(Elements.of(orbit())).value();
        double scaled = leading == 0 ? 0 : values.value(quantity) / leading;
        return quantity == Quantity.LOSS
                ? Math.log(scaled)
                : isOverLoss(quantity) ? -scaled / Math.exp(scaled(Quantity.LOSS)) : scaled;
    }

    /** The error of that, as the kernels state it. */
    double scaledError(Quantity quantity) {
        double stated = values.statedError(quantity);
        return quantity.isFlux()
                ? stated * (quantity == Quantity.LOSS ? 1 : Math.abs(scaled(quantity)))
                : stated / quantity.leading().at(Elements.of(orbit())).value();
    }

    /** The inverse of {@link #scaled}. */
    static Dual unscaled(Quantity quantity, Function<Quantity, Dual> scaled, Elements at) {
        Dual value = scaled.apply(quantity);
        Dual smooth = quantity == Quantity.LOSS
                ? value.exp()
                : isOverLoss(quantity)
                        ? value.times(scaled.apply(Quantity.LOSS).exp()).times(-1)
                        : value;
        return smooth.times(quantity.leading().at(at));
    }

    private static boolean isOverLoss(Quantity quantity) {
        return quantity.accuracy() == Quantity.Accuracy.ADIABATIC;
    }
}
