package org.kerrgrid.evolver.internal.direct;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleBiFunction;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/** The part of a tube that its cross-sections give: the axis, P, P_k and P_kk of the package's formula. */
final class TransverseExpansion {
    private final List<Transverse> directions;
    private final PathFit fit;

    /** The coordinates of the centres, but the logarithm of ξ, which falls by orders of magnitude. */
    private final double[][] axis;

    private final Map<Quantity, Taylor> expansions = new EnumMap<>(Quantity.class);
    private final boolean withMixedTerms;

    /** The values at the sections, and for each direction the first and second derivatives there. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Taylor(double[] values, double[][] slopes, double[][] curvatures) {}

    /**
     * What a variant changes.
     *
     * @param ofValue the change of a quantity at the section with an index
     * @param ofSlope the change of a slope, in units of its error
     * @param addsMixedTerms whether to add the terms P_kl δ_k δ_l that the sections do not measure, with P_kl² = |P_kk P_ll|
     */
    record Disturbance(
            ToDoubleBiFunction<Integer, Quantity> ofValue,
            ToDoubleBiFunction<Quantity, Transverse> ofSlope,
            boolean addsMixedTerms) {
        static final Disturbance NONE = new Disturbance((j, quantity) -> 0, (quantity, k) -> 0, false);
        static final Disturbance MIXED_TERMS = new Disturbance(NONE.ofValue, NONE.ofSlope, true);
    }

    TransverseExpansion(List<CrossSection> sections, Disturbance disturbance) {
        List<SolvedOrbit> centres = sections.stream().map(CrossSection::centre).toList();
        directions = sections.isEmpty() ? List.of() : sections.get(0).directions();
        int count = centres.size();
        fit = new PathFit(centres);
        withMixedTerms = disturbance.addsMixedTerms();
        axis = new double[directions.size()][count];
        for (int k = 0; k < axis.length; k++) {
            for (int j = 0; j < count; j++) {
                double value =
                        centres.get(j).coordinates().get(directions.get(k)).value();
                axis[k][j] = directions.get(k) == Transverse.ECCENTRICITY ? Math.log(value) : value;
            }
        }
        for (Quantity quantity : Quantity.OF_POINTS) {
            Taylor taylor =
                    new Taylor(new double[count], new double[axis.length][count], new double[axis.length][count]);
            for (int j = 0; j < count; j++) {
                taylor.values[j] = centres.get(j).scaled(quantity) + disturbance.ofValue.applyAsDouble(j, quantity);
                for (int k = 0; k < axis.length; k++) {
                    CrossSection.Parabola parabola = sections.get(j).parabola(quantity, directions.get(k));
                    taylor.slopes[k][j] = parabola.slope()
                            + disturbance.ofSlope.applyAsDouble(quantity, directions.get(k)) * parabola.slopeError();
                    taylor.curvatures[k][j] = parabola.curvature();
                }
            }
            expansions.put(quantity, taylor);
        }
    }

    List<Transverse> directions() {
        return directions;
    }

    ExpansionAt at(TubeCoordinates coordinates) {
        return new ExpansionAt(coordinates);
    }

    /** The expansion at one orbit. */
    final class ExpansionAt {
        private final PathFit.Cardinals cardinals;
        private final Dual[] offsets = new Dual[axis.length];

        private ExpansionAt(TubeCoordinates at) {
            cardinals = fit.at(at.along());
            for (int k = 0; k < offsets.length; k++) {
                Dual centre = cardinals.of(axis[k]);
                offsets[k] = at.get(directions.get(k))
                        .minus(directions.get(k) == Transverse.ECCENTRICITY ? centre.exp() : centre);
            }
        }

        /** δ_k. */
        double offset(Transverse direction) {
            return offsets[directions.indexOf(direction)].value();
        }

        Dual value(Quantity quantity) {
            Taylor taylor = Objects.requireNonNull(expansions.get(quantity));
            Dual value = cardinals.of(taylor.values);
            for (int k = 0; k < offsets.length; k++) {
                Dual curvature = cardinals.of(taylor.curvatures[k]);
                value = value.plus(
                        offsets[k].times(cardinals.of(taylor.slopes[k]).plus(0.5, curvature.times(offsets[k]))));
                for (int l = 0; withMixedTerms && l < k; l++) {
                    double mixed = Math.sqrt(Math.abs(curvature.value()
                            * cardinals.of(taylor.curvatures[l]).value()));
                    value = value.plus(mixed, offsets[k].times(offsets[l]));
                }
            }
            return value;
        }
    }
}
