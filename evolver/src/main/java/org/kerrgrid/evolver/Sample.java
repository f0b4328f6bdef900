package org.kerrgrid.evolver;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.evolver.internal.osculation.PoissonBracket;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Fluxes;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.TripleEstimate;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.LocalData;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/**
 * The interpolated values and the conservative sector at one orbit. First-order terms are coefficients of q. What the
 * grid cannot give is null: it lacks the product, or an axis that the derivative needs. Errors hold both that of the
 * interpolation and those of the points.
 */
public final class Sample {
    /** dJ_φ/dt passes through zero near x = 0, so its error is counted against at least this share of the total. */
    private static final double LEAST_AZIMUTHAL_SHARE = 0.1;

    private final FirstOrderData data;
    private final PoissonBracket bracket;
    private final Potential potential;
    private final LocalData local;

    /** Radial, polar and azimuthal components, of which the grid may lack the first two. */
    public record Components(@Nullable Double r, @Nullable Double theta, double phi) {
        static Components of(Triple values, Freedom freedom) {
            return new Components(
                    freedom.radial() ? values.r() : null, freedom.polar() ? values.theta() : null, values.phi());
        }
    }

    /**
     * Components that rest on derivatives of an interpolant.
     *
     * @param error the estimated error of the worst
     */
    public record Derived(Components value, double error) {}

    /**
     * The first-order terms of the energy and the actions at fixed frequencies, which obey the first law. On a circular
     * or equatorial grid, the frequencies held fixed are those of the motions that it has.
     *
     * @param energy ½(⟨z₁⟩ − Ω^i ∂⟨z₁⟩/∂Ω^i)
     * @param actions −½ ∂⟨z₁⟩/∂Ω^i
     */
    public record FirstLaw(double energy, Derived actions) {}

    Sample(FirstOrderData data, PoissonBracket bracket, Orbit orbit) {
        data.region().require(orbit);
        this.data = data;
        this.bracket = bracket;
        potential = Potential.of(Elements.of(orbit));
        local = data.at(potential);
    }

    public @Nullable Fluxes fluxes() {
        if (!data.has(Product.FLUXES)) {
            return null;
        }
        Fluxes.Loss infinity = local.infinity();
        Fluxes.Loss horizon = local.horizon();
        Triple rates = rates(local);
        Triple errors = errors(variant -> rates(variant.at(potential)));
        double error = share(
                error(variant -> variant.infinity().energy() + variant.horizon().energy()),
                infinity.energy() + horizon.energy());
        error = Math.max(error, Math.max(share(errors.r(), rates.r()), share(errors.theta(), rates.theta())));
        double azimuthal = Math.max(Math.abs(rates.phi()), LEAST_AZIMUTHAL_SHARE * Math.abs(rates.theta()));
        return new Fluxes(infinity, horizon, rates, Math.max(error, share(errors.phi(), azimuthal)));
    }

    private Triple rates(LocalData of) {
        return of.rates(potential.elements().sense()).valueOn(potential.elements());
    }

    private static double share(double error, double value) {
        return value == 0 ? 0 : error / Math.abs(value);
    }

    /** ⟨z₁⟩. The 6D Hamiltonian is H_6D = E + (q/2)⟨z₁⟩. */
    public @Nullable Estimate redshift() {
        return data.has(Product.REDSHIFT)
                ? new Estimate(
                        local.redshift().value(),
                        error(variant -> variant.redshift().value()))
                : null;
    }

    /** ⟨J⁽¹⁾_i⟩. */
    public @Nullable TripleEstimate actionShift() {
        Elements at = potential.elements();
        Function<FirstOrderData, Triple> shift =
                source -> source.at(potential).actionShift(at.sense()).valueOn(at);
        return data.has(Product.ACTION_SHIFT) ? new TripleEstimate(shift.apply(data), largest(errors(shift))) : null;
    }

    /** Ω⁽¹⁾ = ½ ∂⟨z₁⟩/∂J_i, the change of the frequencies at fixed actions. */
    public @Nullable Derived frequencyShift() {
        return differentiates(Product.REDSHIFT) ? derived(PhasePoint::frequencyShift) : null;
    }

    /** The first-law terms; also null where the frequencies are not independent, as on inclined orbits at a = 0. */
    public @Nullable FirstLaw firstLaw() {
        if (!differentiates(Product.REDSHIFT)) {
            return null;
        }
        PhasePoint point = point(data);
        if (Math.abs(point.frequencyIndependence()) < PhasePoint.DEPENDENT) {
            return null;
        }
        Function<PhasePoint, Triple> actions = at -> at.actionOffset().times(-1);
        return new FirstLaw(
                point.hamiltonian().value()
                        + actions.apply(point).dot(point.frequencies().value()),
                derived(actions));
    }

    /**
     * −⟨J⁽¹⁾_j⟩ ∂F_i/∂J_j, the last term of the {@link #knownRate()}. It depends on the gauge of the field,
     * {@link org.kerrgrid.point.Kernel#GAUGE}.
     */
    public @Nullable Derived actionShiftRate() {
        return differentiates(Product.FLUXES) && data.has(Product.ACTION_SHIFT)
                ? derived(PhasePoint::actionShiftRate)
                : null;
    }

    /**
     * K_i = ⟨{J⁽¹⁾_i, H₁}⟩ − ⟨J⁽¹⁾_j⟩ ∂F_i/∂J_j, the whole part of the second-order rates that first-order data fix. It
     * depends on the gauge of the field too. It needs the product {@code transformation} and a range of e, and is null on
     * a resonance. The first call reads that table.
     */
    public @Nullable Derived knownRate() {
        if (bracket.lack() != null || !data.has(Product.FLUXES) || !data.has(Product.ACTION_SHIFT)) {
            return null;
        }
        PoissonBracket.Measured oscillating = bracket.measure(point(data));
        if (oscillating == null) {
            return null;
        }
        Derived mean =
                derived(at -> at.elements().keepingZeros(at.meanKnownRate().plus(oscillating.value())));
        return new Derived(mean.value(), Math.hypot(mean.error(), largest(oscillating.error())));
    }

    private boolean differentiates(Product product) {
        return data.has(product) && data.region().span() != null;
    }

    private Freedom span() {
        return Objects.requireNonNull(data.region().span());
    }

    private PhasePoint point(FirstOrderData source) {
        return new PhasePoint(source, potential, potential.elements().sense(), span());
    }

    private Derived derived(Function<PhasePoint, Triple> quantity) {
        Triple errors = errors(source -> quantity.apply(point(source)));
        return new Derived(Components.of(quantity.apply(point(data)), span()), largest(errors));
    }

    /** The root sum of squares of the changes of each component over the variants of the data. */
    private Triple errors(Function<FirstOrderData, Triple> quantity) {
        Triple value = quantity.apply(data);
        Triple errors = Triple.ZERO;
        for (FirstOrderData variant : data.variants()) {
            Triple change = quantity.apply(variant).minus(value);
            errors = new Triple(
                    Math.hypot(errors.r(), change.r()),
                    Math.hypot(errors.theta(), change.theta()),
                    Math.hypot(errors.phi(), change.phi()));
        }
        return errors;
    }

    private double error(ToDoubleFunction<LocalData> quantity) {
        return errors(source -> new Triple(quantity.applyAsDouble(source.at(potential)), 0, 0))
                .r();
    }

    private static double largest(Triple v) {
        return Math.max(Math.abs(v.r()), Math.max(Math.abs(v.theta()), Math.abs(v.phi())));
    }
}
