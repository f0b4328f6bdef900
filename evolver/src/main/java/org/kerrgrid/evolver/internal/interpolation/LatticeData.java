package org.kerrgrid.evolver.internal.interpolation;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.firstorder.LocalData;
import org.kerrgrid.evolver.internal.geodesic.Dual;
import org.kerrgrid.evolver.internal.geodesic.DualTriple;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.Product;

/** The interpolants of the columns of {@code points}. Those of a product that the grid lacks are null. */
public record LatticeData(
        Chart region,
        @Nullable Radiation radiation,
        @Nullable Interpolant redshift,
        @Nullable ActionInterpolant actionShift,
        List<FirstOrderData> variants)
        implements FirstOrderData {
    private static final Weight RATE = Weight.of(-3.5, 1.5);
    private static final Weight REDSHIFT = Weight.of(-1, 1);
    private static final Weight ACTION_SHIFT = Weight.of(-1.5, 0);

    /** The fluxes into the horizon are smaller than those to infinity by this power of p. */
    private static final double HORIZON_POWER = -2.5;

    record Radiation(ActionInterpolant rates, Losses infinity, Losses horizon) {
        Radiation map(UnaryOperator<Interpolant> change) {
            return new Radiation(rates.map(change), infinity.map(change), horizon.map(change));
        }
    }

    /** The fluxes through one boundary. */
    record Losses(Interpolant energy, Interpolant angularMomentum, Interpolant carter) {
        static Losses of(NodeRows rows, String boundary, double power) {
            return new Losses(
                    flux(rows, "energy_flux_" + boundary, Weight.of(power - 5, 1.5)),
                    flux(rows, "angular_momentum_flux_" + boundary, Weight.of(power - 3.5, 1.5)),
                    flux(
                            rows,
                            "carter_flux_" + boundary,
                            Weight.of(power - 3, 1.5).timesSine2()));
        }

        private static Interpolant flux(NodeRows rows, String column, Weight weight) {
            return Interpolant.of(
                    rows.nodes(),
                    weight,
                    i -> rows.get(i, column),
                    i -> Math.abs(rows.get(i, column)) * rows.get(i, "flux_error"));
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

    public static LatticeData of(NodeRows rows) {
        LatticeData data = new LatticeData(
                rows.nodes().chart(),
                rows.allHave("flux_error") ? radiation(rows) : null,
                rows.allHave("z1")
                        ? Interpolant.differentiable(
                                rows.nodes(), REDSHIFT, i -> rows.get(i, "z1"), i -> rows.get(i, "z1_error"))
                        : null,
                rows.allHave("action_shift_error") ? actionShift(rows) : null,
                List.of());
        return new LatticeData(
                data.region,
                data.radiation,
                data.redshift,
                data.actionShift,
                List.of(data.map(Interpolant::truncated)));
    }

    private static Radiation radiation(NodeRows rows) {
        ActionInterpolant rates =
                ActionInterpolant.of(rows.nodes(), RATE, true, i -> rows.triple(i, "action_", "_rate"), i -> {
                    Triple rate = rows.triple(i, "action_", "_rate");
                    return new Triple(Math.abs(rate.r()), Math.abs(rate.theta()), Math.abs(rate.phi()))
                            .times(rows.get(i, "flux_error"));
                });
        return new Radiation(rates, Losses.of(rows, "inf", 0), Losses.of(rows, "hor", HORIZON_POWER));
    }

    private static ActionInterpolant actionShift(NodeRows rows) {
        return ActionInterpolant.of(
                rows.nodes(),
                ACTION_SHIFT,
                false,
                i -> rows.triple(i, "action_shift_", ""),
                i -> new Triple(1, 1, 1).times(rows.get(i, "action_shift_error")));
    }

    private LatticeData map(UnaryOperator<Interpolant> change) {
        return new LatticeData(
                region,
                radiation == null ? null : radiation.map(change),
                redshift == null ? null : change.apply(redshift),
                actionShift == null ? null : actionShift.map(change),
                variants);
    }

    @Override
    public boolean has(Product product) {
        return representative(product) != null;
    }

    /** The largest coefficient of each degree along an axis, relative to the largest of all. */
    public double[] spectrum(Product product, int axis) {
        require(product, "its spectrum");
        return Objects.requireNonNull(representative(product)).spectrum(axis);
    }

    private @Nullable Interpolant representative(Product product) {
        return switch (product) {
            case FLUXES -> radiation == null ? null : radiation.rates().total();
            case REDSHIFT -> redshift;
            case ACTION_SHIFT -> actionShift == null ? null : actionShift.total();
            default -> null;
        };
    }

    @Override
    public FirstOrderData nearSpin(double a, boolean spinChanges) {
        double alongA = region.alongSpin(a);
        return map(interpolant -> interpolant.nearSpin(alongA, spinChanges));
    }

    @Override
    public LocalData at(Potential orbit) {
        Location at = region.locate(orbit);
        return new LocalData() {
            @Override
            public DualTriple rates(int sense) {
                return Objects.requireNonNull(radiation).rates().at(at, sense);
            }

            @Override
            public Triple rateErrors() {
                return Objects.requireNonNull(radiation).rates().errors(at);
            }

            @Override
            public Absorption absorption() {
                Losses horizon = Objects.requireNonNull(radiation).horizon();
                return new Absorption(
                        horizon.energy().at(at).value(),
                        horizon.angularMomentum().at(at).value());
            }

            @Override
            public Radiated radiated() {
                Radiation all = Objects.requireNonNull(radiation);
                return new Radiated(
                        all.infinity().at(at),
                        all.horizon().at(at),
                        all.infinity().energy().error(at)
                                + all.horizon().energy().error(at));
            }

            @Override
            public Dual redshift() {
                return Objects.requireNonNull(redshift).at(at);
            }

            @Override
            public double redshiftError() {
                return Objects.requireNonNull(redshift).error(at);
            }

            @Override
            public DualTriple actionShift(int sense) {
                return Objects.requireNonNull(actionShift).at(at, sense);
            }

            @Override
            public Triple actionShiftErrors() {
                return Objects.requireNonNull(actionShift).errors(at);
            }
        };
    }
}
