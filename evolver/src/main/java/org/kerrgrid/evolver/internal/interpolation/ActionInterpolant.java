package org.kerrgrid.evolver.internal.interpolation;

import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.kerrgrid.evolver.internal.geodesic.DualTriple;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.interpolation.Interpolant.Nodes;
import org.kerrgrid.geodesic.Triple;

/**
 * A change V_i of the actions over a grid, such as their rates, in three combinations that are smooth across x = 0.
 *
 * @param radial V_r, which vanishes at e = 0
 * @param total V_θ + sgn(x) V_φ
 * @param tilt V_φ − x · total, which vanishes at x = ±1
 */
public record ActionInterpolant(Interpolant radial, Interpolant total, Interpolant tilt) {

    /**
     * Interpolates values, given with their absolute errors by the index of the point.
     *
     * @param divideZeros whether to divide out e² and 1 − x², which suits values whose errors are relative
     */
    public static ActionInterpolant of(
            Nodes nodes, Weight weight, boolean divideZeros, IntFunction<Triple> values, IntFunction<Triple> errors) {
        IntFunction<Elements> at = i -> nodes.locations().get(i).elements();
        IntToDoubleFunction x = i -> at.apply(i).x();
        IntToDoubleFunction offPlane = i -> 1 - Math.abs(x.applyAsDouble(i));
        return new ActionInterpolant(
                Interpolant.of(
                        nodes,
                        divideZeros ? weight.ofRadialRate() : weight,
                        i -> values.apply(i).r(),
                        i -> errors.apply(i).r()),
                Interpolant.of(
                        nodes,
                        weight,
                        i -> values.apply(i).dot(new Triple(0, 1, at.apply(i).sense())),
                        i -> errors.apply(i).dot(new Triple(0, 1, 1))),
                Interpolant.of(
                        nodes,
                        divideZeros ? weight.timesSine2() : weight,
                        i -> values.apply(i).dot(new Triple(0, -x.applyAsDouble(i), offPlane.applyAsDouble(i))),
                        i -> errors.apply(i)
                                .dot(new Triple(0, Math.abs(x.applyAsDouble(i)), offPlane.applyAsDouble(i)))));
    }

    /** V_r, V_θ and V_φ, continued from the hemisphere of this sense. */
    public DualTriple at(Location at, int sense) {
        return DualTriple.ofSmooth(radial.at(at), total.at(at), tilt.at(at), at.elements(), sense);
    }

    /** The estimated absolute errors of the values. */
    public Triple errors(Location at) {
        double x = Math.abs(at.elements().x());
        double sum = total.error(at);
        double turn = tilt.error(at);
        return new Triple(radial.error(at), Math.abs(1 - x) * sum + turn, x * sum + turn);
    }

    public ActionInterpolant map(UnaryOperator<Interpolant> change) {
        return new ActionInterpolant(change.apply(radial), change.apply(total), change.apply(tilt));
    }
}
