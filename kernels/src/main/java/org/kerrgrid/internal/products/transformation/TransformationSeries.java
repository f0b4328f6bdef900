package org.kerrgrid.internal.products.transformation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.multipoles.ResultParts;
import org.kerrgrid.internal.multipoles.SummedMultipole;
import org.kerrgrid.internal.regularization.Completion;
import org.kerrgrid.internal.regularization.FittedSeries;
import org.kerrgrid.internal.regularization.TailFit;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.source.Stencil;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.TransformationMode;
import org.kerrgrid.point.TransformationMode.Components;

/**
 * The Fourier modes of the pseudo-Hamiltonian and of the averaging transformation:
 * J⁽¹⁾_{i,d} = Σ (k′+d)_i H/ω_d and φ⁽¹⁾ⁱ_d = i (Σ ∂H/∂J_i − J⁽¹⁾_{j,d} ∂Ω^i/∂J_j)/ω_d.
 *
 * <p>The tolerance holds for these with Ω_θ in place of ω_d, and with an angle multiplied by the root of its action if
 * that is below 1. So neither a nearby resonance nor a small eccentricity or inclination draws the sum on for ever.
 *
 * @param limits the limit of the terms of each component of the measure; none if they are fitted with the tail
 * @param completions the completion's part of each shift
 * @param hessian for each j, ∂Ω^j/∂J_i, which equals ∂Ω^i/∂J_j
 */
public record TransformationSeries(
        double tolerance,
        TransformationMeasure measure,
        List<Estimate> limits,
        List<Completion.CompletionMode> completions,
        Triple frequencies,
        List<Triple> hessian)
        implements FittedSeries {

    /** A shift whose frequency is below this share of Ω_θ is on a resonance. */
    private static final double RESONANT = 1e-6;

    /** A complex value and its absolute error. */
    private record ComplexEstimate(Complex value, double error) {
        ComplexEstimate times(Complex factor) {
            return new ComplexEstimate(value.multiply(factor), error * factor.norm());
        }

        ComplexEstimate plus(ComplexEstimate o) {
            return new ComplexEstimate(value.add(o.value), error + o.error);
        }
    }

    public static TransformationSeries start(ParticleSource source, Settings settings) {
        List<HarmonicShift> shifts = HarmonicShift.upTo(source.orbit(), settings.transformationShift());
        double tolerance = Settings.ACTION_SHIFT_FACTOR * settings.redshiftTolerance();
        Stencil stencil = source.stencil();
        Geodesic geodesic = Geodesic.of(stencil.orbit());
        double period = 1 / geodesic.frequencies().theta();
        Triple actions = geodesic.actions();
        Triple amplitudes = new Triple(Math.min(1, Math.sqrt(actions.r())), Math.min(1, Math.sqrt(actions.theta())), 1);
        TransformationMeasure measure = TransformationMeasure.of(shifts, stencil, period, amplitudes.times(period));
        return new TransformationSeries(
                tolerance,
                measure,
                TransformationLimits.of(source, measure, tolerance),
                shifts.stream().map(shift -> Completion.mode(source, shift)).toList(),
                geodesic.frequencies(),
                IntStream.range(0, 3)
                        .mapToObj(j -> stencil.gradient(
                                orbit -> Geodesic.of(orbit).frequencies().get(j)))
                        .toList());
    }

    @Override
    public String name() {
        return "the transformation";
    }

    private Estimate fit(List<SummedMultipole> done, int component) {
        return limits.isEmpty()
                ? TailFit.sumLessLimit(terms(done, component, 0), lookBack())
                : sum(done, component, limits.get(component));
    }

    @Override
    public double error(List<SummedMultipole> done) {
        return IntStream.range(0, measure.components())
                .mapToDouble(i -> fit(done, i).error() * measure.unit(i))
                .max()
                .orElseThrow();
    }

    @Override
    public double lookBack() {
        return TailFit.lookBack(measure.stencil().orbit());
    }

    @Override
    public double budget(int l) {
        return limits.isEmpty() ? TailFit.budgetLessLimit(l, tolerance) : TailFit.budget(l, tolerance);
    }

    @Override
    public double expectedSensitivity() {
        return EXPECTED_CANCELLATION * measure.perWeighted();
    }

    @Override
    public Request request(int l) {
        return Request.of(Request.Quantity.GREEN).withFields(measure.scouts());
    }

    @Override
    public void report(List<SummedMultipole> done, ResultParts result) {
        result.transformation(IntStream.range(0, measure.shifts().size())
                .mapToObj(shift -> mode(done, shift))
                .toList());
    }

    /** The sums of one shift, regularised and completed; the lists are for i = r, θ, φ. */
    private record ShiftSums(ComplexEstimate plain, List<ComplexEstimate> weighted, List<ComplexEstimate> byAction) {}

    private ShiftSums sums(List<SummedMultipole> done, int shift) {
        HarmonicShift d = measure.shifts().get(shift);
        Completion.CompletionMode completion = completions.get(shift);
        return new ShiftSums(
                completed(done, TransformationSum.PLAIN.component(shift), completion.value()),
                completed(
                        done, TransformationSum.WEIGHTED, shift, new Triple(d.n(), d.k(), 0).times(completion.value())),
                completed(done, TransformationSum.BY_ACTION, shift, completion.byAction()));
    }

    private List<ComplexEstimate> completed(
            List<SummedMultipole> done, List<TransformationSum> sums, int shift, Triple completion) {
        return IntStream.range(0, 3)
                .mapToObj(i -> completed(done, sums.get(i).component(shift), completion.get(i)))
                .toList();
    }

    private ComplexEstimate completed(List<SummedMultipole> done, int component, double completion) {
        Estimate re = fit(done, component);
        Estimate im = fit(done, component + 1);
        return new ComplexEstimate(
                new Complex(re.value() + completion, im.value()),
                re.error() + im.error() + completionRounding(component));
    }

    /** The completion's derivatives are differences of doubles, whose rounding shows as e → 0. */
    private double completionRounding(int component) {
        int action = TransformationSum.BY_ACTION.indexOf(TransformationSum.ofComponent(component));
        double rounding = Math.ulp(completions.get(completions.size() / 2).value());
        return action < 0
                ? 0
                : measure.stencil().weights().stream()
                        .mapToDouble(weight -> rounding * Math.abs(weight.get(action)))
                        .sum();
    }

    private TransformationMode mode(List<SummedMultipole> done, int shift) {
        HarmonicShift d = measure.shifts().get(shift);
        Stencil stencil = measure.stencil();
        ShiftSums sums = sums(done, shift);
        double omega = new Triple(d.n(), d.k(), 0).dot(frequencies);
        boolean oscillates = Math.abs(omega) >= RESONANT * frequencies.theta();
        IntFunction<ComplexEstimate> action = i -> sums.weighted.get(i).times(new Complex(1 / omega));
        IntFunction<ComplexEstimate> angle = i -> IntStream.range(0, 3)
                .mapToObj(j -> action.apply(j).times(new Complex(-hessian.get(j).get(i))))
                .reduce(sums.byAction.get(i), ComplexEstimate::plus)
                .times(new Complex(0, 1 / omega));
        return new TransformationMode(
                d.n(),
                d.k(),
                sums.plain.value,
                sums.plain.error,
                components(i -> sums.weighted.get(i).times(Complex.I)),
                components(i -> stencil.has(i) ? sums.byAction.get(i) : null),
                components(i -> oscillates ? action.apply(i) : null),
                components(i -> oscillates && stencil.has(i) ? angle.apply(i) : null),
                reason(d, oscillates));
    }

    private static Components components(IntFunction<@Nullable ComplexEstimate> values) {
        @Nullable Complex[] parts = new Complex[3];
        Double error = null;
        for (int i = 0; i < parts.length; i++) {
            ComplexEstimate value = values.apply(i);
            if (value != null) {
                error = error == null ? value.error : Math.max(error, value.error);
                // Adding zero turns −0 into 0.
                parts[i] = value.value.add(Complex.ZERO);
            }
        }
        return new Components(parts[0], parts[1], parts[2], error);
    }

    private @Nullable String reason(HarmonicShift d, boolean oscillates) {
        List<String> reasons = new ArrayList<>();
        if (!oscillates) {
            reasons.add(
                    d.equals(HarmonicShift.NONE)
                            ? "d = 0 does not oscillate, and the mean of the action is the product action-shift"
                            : "this shift is on an r-theta resonance, where the transformation does not exist");
        }
        if (!measure.stencil().has(0)) {
            reasons.add("there is no radial angle at e = 0");
        }
        if (!measure.stencil().has(1)) {
            reasons.add("there is no polar angle at x = 1 or -1");
        }
        return reasons.isEmpty() ? null : String.join("; ", reasons);
    }
}
