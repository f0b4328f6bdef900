package org.kerrgrid.evolver.internal.direct;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    private static final class Taylor {
        final double[] values;
        final double[][] slopes;
        final double[][] curvatures;

        Taylor(int sections, int directions) {
            values = new double[sections];
            slopes = new double[directions][sections];
            curvatures = new double[directions][sections];
        }
    }

    /** What a variant changes. */
    interface Disturbance {
        Disturbance NONE = new Disturbance() {};

        default double ofValue(int section, Quantity quantity) {
            return 0;
        }

        /** The change of a slope, in units of its error. */
        default double ofSlope(Quantity quantity, Transverse direction) {
            return 0;
        }

        /** Whether to add the terms P_kl δ_k δ_l that the sections do not measure, with P_kl² = |P_kk P_ll|. */
        default boolean addsMixedTerms() {
            return false;
        }
    }

    TransverseExpansion(List<CrossSection> sections, Disturbance disturbance) {
        List<SolvedOrbit> centres = sections.stream().map(CrossSection::centre).toList();
        directions = sections.isEmpty() ? List.of() : sections.get(0).directions();
        fit = new PathFit(centres);
        withMixedTerms = disturbance.addsMixedTerms();
        axis = new double[directions.size()][centres.size()];
        for (int k = 0; k < axis.length; k++) {
            for (int j = 0; j < centres.size(); j++) {
                double value =
                        centres.get(j).coordinates().get(directions.get(k)).value();
                axis[k][j] = directions.get(k) == Transverse.ECCENTRICITY ? Math.log(value) : value;
            }
        }
        for (Quantity quantity : Quantity.OF_POINTS) {
            Taylor taylor = new Taylor(centres.size(), directions.size());
            for (int j = 0; j < centres.size(); j++) {
                taylor.values[j] = centres.get(j).scaled(quantity) + disturbance.ofValue(j, quantity);
                for (int k = 0; k < axis.length; k++) {
                    CrossSection.Parabola parabola = sections.get(j).parabola(quantity, directions.get(k));
                    taylor.slopes[k][j] =
                            parabola.slope() + disturbance.ofSlope(quantity, directions.get(k)) * parabola.slopeError();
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
