package org.kerrgrid.surrogate.internal.firstorder;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.DualTriple;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/**
 * The {@link FirstOrderData} at one orbit. A quantity may be asked for only if the data have its product, and is computed
 * when it is. Derivatives are those in p, e² and x at fixed spin.
 *
 * @param plain the values without their derivatives, which may be quicker
 */
public record LocalData(Elements orbit, Function<Quantity, Dual> values, ToDoubleFunction<Quantity> plain) {
    public LocalData(Elements orbit, Function<Quantity, Dual> values) {
        this(orbit, values, quantity -> values.apply(quantity).value());
    }

    public Dual get(Quantity quantity) {
        return values.apply(quantity);
    }

    public double value(Quantity quantity) {
        // Adding zero turns −0 into 0.
        return plain.applyAsDouble(quantity) + 0.0;
    }

    /** F_i, continued from the hemisphere of this sense; see {@link DualTriple#ofSmooth}. */
    public DualTriple rates(int sense) {
        return DualTriple.ofSmooth(
                get(Quantity.RADIAL_RATE), get(Quantity.LOSS).times(-1), get(Quantity.TILT_RATE), orbit, sense);
    }

    /** The values of the {@link #rates}. */
    public Triple plainRates(int sense) {
        return new LocalData(orbit, quantity -> Dual.constant(value(quantity)))
                .rates(sense)
                .value();
    }

    public Fluxes.Loss infinity() {
        return new Fluxes.Loss(
                value(Quantity.INFINITY_ENERGY),
                value(Quantity.INFINITY_ANGULAR_MOMENTUM),
                value(Quantity.INFINITY_CARTER));
    }

    public Fluxes.Loss horizon() {
        return new Fluxes.Loss(
                value(Quantity.HORIZON_ENERGY),
                value(Quantity.HORIZON_ANGULAR_MOMENTUM),
                value(Quantity.HORIZON_CARTER));
    }

    /** ⟨z₁⟩. */
    public Dual redshift() {
        return get(Quantity.REDSHIFT);
    }

    /** ⟨J⁽¹⁾_i⟩, continued from the hemisphere of this sense. */
    public DualTriple actionShift(int sense) {
        return DualTriple.ofSmooth(
                get(Quantity.RADIAL_SHIFT), get(Quantity.TOTAL_SHIFT), get(Quantity.TILT_SHIFT), orbit, sense);
    }
}
