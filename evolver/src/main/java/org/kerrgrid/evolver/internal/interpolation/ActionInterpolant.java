package org.kerrgrid.evolver.internal.interpolation;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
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
     * Interpolates values, given by the index of the point.
     *
     * @param divideZeros whether to divide out e² and 1 − x², which suits values whose errors are relative
     */
    public static ActionInterpolant of(Nodes nodes, Weight weight, boolean divideZeros, IntFunction<Triple> values) {
        List<Triple> all =
                IntStream.range(0, nodes.locations().size()).mapToObj(values).toList();
        IntFunction<Elements> at = i -> nodes.locations().get(i).elements();
        return new ActionInterpolant(
                Interpolant.of(
                        nodes,
                        divideZeros ? weight.ofRadialRate() : weight,
                        i -> all.get(i).r()),
                Interpolant.of(nodes, weight, i -> at.apply(i).totalOf(all.get(i))),
                Interpolant.of(
                        nodes,
                        divideZeros ? weight.timesSine2() : weight,
                        i -> at.apply(i).tiltOf(all.get(i))));
    }

    /** V_r, V_θ and V_φ, continued from the hemisphere of this sense. */
    public DualTriple at(Location at, int sense) {
        return DualTriple.ofSmooth(radial.at(at), total.at(at), tilt.at(at), at.elements(), sense);
    }

    public ActionInterpolant map(UnaryOperator<Interpolant> change) {
        return new ActionInterpolant(change.apply(radial), change.apply(total), change.apply(tilt));
    }
}
