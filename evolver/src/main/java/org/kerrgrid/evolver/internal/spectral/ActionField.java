package org.kerrgrid.evolver.internal.spectral;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.kerrgrid.evolver.internal.motion.Dual;
import org.kerrgrid.evolver.internal.motion.Elements;
import org.kerrgrid.evolver.internal.spectral.Field.Nodes;
import org.kerrgrid.geodesic.Triple;

/**
 * A change V_i of the actions over a grid, such as their rates, in three combinations that are smooth across x = 0.
 *
 * @param radial V_r, which vanishes at e = 0
 * @param total V_θ + sgn(x) V_φ
 * @param tilt V_φ − x · total, which vanishes at x = ±1
 */
public record ActionField(Field radial, Field total, Field tilt) {

    /**
     * Interpolates values, given with their absolute errors by the index of the point.
     *
     * @param divideZeros whether to divide out e² and 1 − x², which suits values whose errors are relative
     */
    public static ActionField of(
            Nodes nodes, Weight weight, boolean divideZeros, IntFunction<Triple> values, IntFunction<Triple> errors) {
        IntFunction<Elements> at = i -> nodes.locations().get(i).elements();
        IntToDoubleFunction x = i -> at.apply(i).x();
        IntToDoubleFunction offPlane = i -> 1 - Math.abs(x.applyAsDouble(i));
        return new ActionField(
                Field.of(
                        nodes,
                        divideZeros ? weight.ofRadialRate() : weight,
                        i -> values.apply(i).r(),
                        i -> errors.apply(i).r()),
                Field.of(
                        nodes,
                        weight,
                        i -> values.apply(i).dot(new Triple(0, 1, at.apply(i).sense())),
                        i -> errors.apply(i).dot(new Triple(0, 1, 1))),
                Field.of(
                        nodes,
                        divideZeros ? weight.timesSine2() : weight,
                        i -> values.apply(i).dot(new Triple(0, -x.applyAsDouble(i), offPlane.applyAsDouble(i))),
                        i -> errors.apply(i)
                                .dot(new Triple(0, Math.abs(x.applyAsDouble(i)), offPlane.applyAsDouble(i)))));
    }

    /** V_r, V_θ and V_φ, continued from the hemisphere of this sense. */
    public Dual[] at(Location at, int sense) {
        Dual x = at.elements().dualX();
        Dual sum = total.at(at);
        Dual turn = tilt.at(at);
        return new Dual[] {
            radial.at(at),
            x.times(sense).complement().times(sum).plus(-sense, turn),
            x.times(sum).plus(turn)
        };
    }

    /** The values, with the exact zeros of circular and equatorial orbits. */
    public Triple values(Location at) {
        Elements orbit = at.elements();
        Dual[] v = at(at, orbit.sense());
        return new Triple(
                orbit.e2() == 0 ? 0 : v[0].value(), Math.abs(orbit.x()) == 1 ? 0 : v[1].value(), v[2].value());
    }

    /** The estimated absolute errors of the values. */
    public Triple errors(Location at) {
        double x = Math.abs(at.elements().x());
        double sum = total.error(at);
        double turn = tilt.error(at);
        return new Triple(radial.error(at), Math.abs(1 - x) * sum + turn, x * sum + turn);
    }

    public ActionField map(UnaryOperator<Field> change) {
        return new ActionField(change.apply(radial), change.apply(total), change.apply(tilt));
    }
}
