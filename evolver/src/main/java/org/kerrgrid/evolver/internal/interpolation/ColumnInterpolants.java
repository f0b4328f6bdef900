package org.kerrgrid.evolver.internal.interpolation;

import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.internal.firstorder.LocalData;
import org.kerrgrid.evolver.internal.geodesic.Dual;
import org.kerrgrid.evolver.internal.geodesic.DualTriple;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.Product;

/**
 * The interpolants of the columns of {@code points}, or of one error of each. Those of a product that the grid lacks are
 * null.
 */
record ColumnInterpolants(
        Chart chart,
        @Nullable Radiation radiation,
        @Nullable Interpolant redshift,
        @Nullable ActionInterpolant actionShift) {
    private static final Weight RATE = Weight.of(-3.5, 1.5);
    private static final Weight REDSHIFT = Weight.of(-1, 1);
    private static final Weight ACTION_SHIFT = Weight.of(-1.5, 0);

    /** The fluxes into the horizon are smaller than those to infinity by this power of p. */
    private static final double HORIZON_POWER = -2.5;

    /** The points state errors of ⟨J⁽¹⁾⟩ that are eight times the true ones in the median, and are taken at this share. */
    private static final double SHIFT_SHARE = 0.4;

    record Radiation(ActionInterpolant rates, Losses infinity, Losses horizon) {
        /** The interpolants of the columns, times a factor at each point; the radial rate has its own. */
        static Radiation of(NodeRows rows, IntToDoubleFunction factor, IntToDoubleFunction radialFactor) {
            return new Radiation(
                    ActionInterpolant.of(rows.nodes(), RATE, true, i -> {
                        Triple rates = rows.triple(i, "action_", "_rate");
                        Triple scaled = rates.times(factor.applyAsDouble(i));
                        return new Triple(rates.r() * radialFactor.applyAsDouble(i), scaled.theta(), scaled.phi());
                    }),
                    Losses.of(rows, "inf", 0, factor),
                    Losses.of(rows, "hor", HORIZON_POWER, factor));
        }

        Radiation map(UnaryOperator<Interpolant> change) {
            return new Radiation(rates.map(change), infinity.map(change), horizon.map(change));
        }
    }

    /** The fluxes through one boundary. */
    record Losses(Interpolant energy, Interpolant angularMomentum, Interpolant carter) {
        static Losses of(NodeRows rows, String boundary, double power, IntToDoubleFunction factor) {
            BiFunction<String, Weight, Interpolant> flux = (name, weight) -> {
                String column = name + "_flux_" + boundary;
                return Interpolant.of(rows.nodes(), weight, i -> rows.get(i, column) * factor.applyAsDouble(i));
            };
            return new Losses(
                    flux.apply("energy", Weight.of(power - 5, 1.5)),
                    flux.apply("angular_momentum", Weight.of(power - 3.5, 1.5)),
                    flux.apply("carter", Weight.of(power - 3, 1.5).timesSine2()));
        }

        Losses map(UnaryOperator<Interpolant> change) {
            return new Losses(change.apply(energy), change.apply(angularMomentum), change.apply(carter));
        }

        Fluxes.Loss at(Location at) {
            // Adding zero turns −0 into 0.
            return new Fluxes.Loss(
                    energy.at(at).value(),
                    angularMomentum.at(at).value(),
                    carter.at(at).value() + 0.0);
        }
    }

    static ColumnInterpolants of(NodeRows rows) {
        return new ColumnInterpolants(
                rows.nodes().chart(),
                rows.allHave("flux_error") ? Radiation.of(rows, i -> 1, i -> 1) : null,
                rows.allHave("z1") ? Interpolant.differentiable(rows.nodes(), REDSHIFT, i -> rows.get(i, "z1")) : null,
                rows.allHave("action_shift_error")
                        ? ActionInterpolant.of(
                                rows.nodes(), ACTION_SHIFT, false, i -> rows.triple(i, "action_shift_", ""))
                        : null);
    }

    /** The interpolants of the errors that the points state, with these signs. */
    ColumnInterpolants errorsOf(NodeRows rows, PointErrors signs) {
        IntFunction<Triple> shiftError = i -> new Triple(signs.radialShare(i), signs.share(i), signs.share(i))
                .times(SHIFT_SHARE * rows.get(i, "action_shift_error"));
        return new ColumnInterpolants(
                chart,
                radiation == null
                        ? null
                        : Radiation.of(
                                rows,
                                i -> signs.share(i) * rows.get(i, "flux_error"),
                                i -> signs.radialShare(i) * rows.get(i, "flux_error")),
                redshift == null
                        ? null
                        : Interpolant.differentiable(
                                rows.nodes(), REDSHIFT, i -> signs.share(i) * rows.get(i, "z1_error")),
                actionShift == null ? null : ActionInterpolant.of(rows.nodes(), ACTION_SHIFT, false, shiftError));
    }

    ColumnInterpolants map(UnaryOperator<Interpolant> change) {
        return new ColumnInterpolants(
                chart,
                radiation == null ? null : radiation.map(change),
                redshift == null ? null : change.apply(redshift),
                actionShift == null ? null : actionShift.map(change));
    }

    /** The interpolant that stands for a product, or null if there is none. */
    @Nullable
    Interpolant representative(Product product) {
        return switch (product) {
            case FLUXES -> radiation == null ? null : radiation.rates().total();
            case REDSHIFT -> redshift;
            case ACTION_SHIFT -> actionShift == null ? null : actionShift.total();
            default -> null;
        };
    }

    LocalData at(Potential orbit) {
        Location at = chart.locate(orbit);
        return new LocalData() {
            @Override
            public DualTriple rates(int sense) {
                return Objects.requireNonNull(radiation).rates().at(at, sense);
            }

            @Override
            public Fluxes.Loss infinity() {
                return Objects.requireNonNull(radiation).infinity().at(at);
            }

            @Override
            public Fluxes.Loss horizon() {
                return Objects.requireNonNull(radiation).horizon().at(at);
            }

            @Override
            public Absorption absorption() {
                Losses horizon = Objects.requireNonNull(radiation).horizon();
                return new Absorption(
                        horizon.energy().at(at).value(),
                        horizon.angularMomentum().at(at).value());
            }

            @Override
            public Dual redshift() {
                return Objects.requireNonNull(redshift).at(at);
            }

            @Override
            public DualTriple actionShift(int sense) {
                return Objects.requireNonNull(actionShift).at(at, sense);
            }
        };
    }
}
