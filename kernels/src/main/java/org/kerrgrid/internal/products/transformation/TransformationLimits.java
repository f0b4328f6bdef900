package org.kerrgrid.internal.products.transformation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.products.transformation.SampledTorus.Place;
import org.kerrgrid.internal.regularization.FittedSeries;
import org.kerrgrid.internal.regularization.SingularField;
import org.kerrgrid.internal.regularization.SingularField.SlopeCovector;
import org.kerrgrid.internal.regularization.TorusMean;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Stencil;
import org.kerrgrid.point.Estimate;

/**
 * The limits at large l of the terms of the {@link TransformationSum}s. With f and b of the {@link SingularField}, a
 * derivative of H by a variable X of the field's orbit tends to ½ ∂f/∂X + d(b·∂x/∂X)/dt. In Fourier modes,
 *
 * <pre>
 * Σ H          → f_d
 * Σ (k′+d)_i H → ½ d_i f_d + ω_d (b·ξ_i)_d
 * Σ ∂H/∂J_i    → ½ ∂f_d/∂J_i + (∂Ω^j/∂J_i)(b·ξ_j)_d + iω_d (b·∂x/∂J_i)_d
 * </pre>
 *
 * <p>where ξ_i = ∂x/∂φ^i, and x is the position as a function of the angles and actions.
 */
final class TransformationLimits {
    /** The rounding of a Fourier mode of f, relative to f. */
    private static final double ROUNDING = 2e-15;

    /** The error of a limit enters a sum some hundreds of times, so it may be only this share of the sum's tolerance. */
    private static final double LIMIT_SHARE = 1e-3;

    private final ParticleSource source;
    private final TransformationMeasure measure;
    private final double tolerance;
    private final SampledTorus centre;

    /** At each place, b and the b·ξ_i. */
    private final List<SlopeCovector> covectors = new ArrayList<>();

    private final List<Triple> alongAngles = new ArrayList<>();

    /** For each i and shift, (b·ξ_i)_d. */
    private final List<Complex[]> angleModes;

    private TransformationLimits(
            ParticleSource source, TransformationMeasure measure, SampledTorus centre, double tolerance) {
        this.source = source;
        this.measure = measure;
        this.centre = centre;
        this.tolerance = tolerance;
        List<List<SlopeCovector>> ways =
                centre.atNodes((r, z) -> SingularField.slopeCovectors(centre.torus, r, z, tolerance));
        for (int i = 0; i < ways.size(); i++) {
            Place at = centre.places.get(i);
            covectors.add(ways.get(i).get(at.out() > 0 ? 0 : 1));
            alongAngles.add(covectors.get(i).alongAngles(centre.torus, at.r(), at.z()));
        }
        angleModes = IntStream.range(0, 3)
                .mapToObj(angle -> centre.modes(
                        measure.shifts(),
                        i -> centre.places.get(i).rate() * alongAngles.get(i).get(angle)))
                .toList();
    }

    /** The limit of each component of the measure; none if they are too rough for sums with this tolerance, as at very small e. */
    static List<Estimate> of(ParticleSource source, TransformationMeasure measure, double sumTolerance) {
        double tolerance = FittedSeries.limitTolerance(sumTolerance);
        double field = SingularField.limit(source.torus(), HarmonicShift.NONE, tolerance)
                .value();
        double rounding = ROUNDING * Math.abs(field) * measure.perDifference();
        if (rounding > LIMIT_SHARE * sumTolerance) {
            return List.of();
        }
        List<Estimate> scaled = TorusMean.refined(
                source.torus(),
                measure.shifts().get(0),
                Math.max(tolerance, rounding),
                (radial, polar) -> new TransformationLimits(
                                source, measure, new SampledTorus(source.torus(), radial, polar), tolerance)
                        .inUnits());
        double largest = scaled.stream()
                .mapToDouble(limit -> Math.abs(limit.value()))
                .max()
                .orElseThrow();
        double error = scaled.get(0).error() + rounding + Stencil.STEP * Stencil.STEP * largest;
        if (!(error <= LIMIT_SHARE * sumTolerance)) {
            return List.of();
        }
        return IntStream.range(0, scaled.size())
                .mapToObj(i -> measure.unit(i) == 0
                        ? new Estimate(0, 0)
                        : new Estimate(scaled.get(i).value() / measure.unit(i), error / measure.unit(i)))
                .toList();
    }

    private TorusMean.NodeSum inUnits() {
        Map<Orbit, Complex[]> primitives = new HashMap<>();
        Complex[] field = field(centre);
        double[] limits = new double[measure.components()];
        for (int shift = 0; shift < field.length; shift++) {
            int index = shift;
            Function<Orbit, Complex> primitive =
                    orbit -> primitives.computeIfAbsent(orbit, key -> primitives(key, field))[index];
            Triple re =
                    measure.stencil().gradient(orbit -> primitive.apply(orbit).getReal());
            Triple im =
                    measure.stencil().gradient(orbit -> primitive.apply(orbit).getImaginary());
            HarmonicShift d = measure.shifts().get(shift);
            Triple half = new Triple(d.n(), d.k(), 0).times(0.5);
            put(limits, TransformationSum.PLAIN.component(shift), field[shift]);
            for (int i = 0; i < 3; i++) {
                put(
                        limits,
                        TransformationSum.WEIGHTED.get(i).component(shift),
                        field[shift].multiply(half.get(i)).add(angleModes.get(i)[shift].multiply(centre.omega(d))));
                put(limits, TransformationSum.BY_ACTION.get(i).component(shift), new Complex(re.get(i), im.get(i)));
            }
        }
        return new TorusMean.NodeSum(limits, 1);
    }

    private void put(double[] limits, int component, Complex value) {
        limits[component] = value.getReal() * measure.unit(component);
        limits[component + 1] = value.getImaginary() * measure.unit(component);
    }

    /** The f_d of an orbit. */
    private Complex[] field(SampledTorus of) {
        return of.modes(measure.shifts(), of.atNodes((r, z) -> SingularField.density(of.torus, r, z, tolerance))::get);
    }

    /**
     * For each shift, the function of a neighbouring orbit whose derivatives by the actions are the third limit:
     * ½ f_d + Ω^j (b·ξ_j)_d + iω_d (b·δx − b·ξ_j φ^j)_d. Here f, Ω, the angles φ^j and the step δx to the same anomalies are the
     * neighbour's. The last term takes that step back to the same angles.
     */
    private Complex[] primitives(Orbit orbit, Complex[] centreField) {
        SampledTorus other = centre.alike(source.on(orbit).torus());
        Complex[] position = centre.modes(measure.shifts(), i -> {
            Place here = centre.places.get(i);
            Place there = other.places.get(i);
            double radial = there.r().r().sub(here.r().r()).hi();
            double polar = here.z().z().sub(there.z().z()).hi() / here.z().sin().hi();
            return here.rate()
                    * (here.out() * covectors.get(i).r() * radial
                            + here.south() * covectors.get(i).theta() * polar
                            - alongAngles.get(i).dot(other.angles(i)));
        });
        Complex[] modes = orbit.equals(source.orbit()) ? centreField.clone() : field(other);
        for (int shift = 0; shift < modes.length; shift++) {
            Complex rate = new Complex(0, centre.omega(measure.shifts().get(shift)));
            modes[shift] = modes[shift].divide(2).add(position[shift].multiply(rate));
            for (int angle = 0; angle < 3; angle++) {
                modes[shift] = modes[shift].add(angleModes.get(angle)[shift].multiply(other.frequencies.get(angle)));
            }
        }
        return modes;
    }
}
