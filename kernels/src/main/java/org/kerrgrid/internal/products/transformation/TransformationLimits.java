package org.kerrgrid.internal.products.transformation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.hipparchus.util.SinCos;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.geodesic.OrbitTorus.Phase;
import org.kerrgrid.internal.geodesic.OrbitTorus.PolarNode;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;
import org.kerrgrid.internal.regularization.SingularField;
import org.kerrgrid.internal.regularization.SingularField.Inertia;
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

    private final ParticleSource source;
    private final TransformationMeasure measure;
    private final Stencil stencil;
    private final int radialCount;
    private final int polarCount;
    private final double tolerance;

    /** A radial and a polar node, passed on the way out (1) or back (−1), and south (1) or north (−1). */
    private record Place(RadialNode r, PolarNode z, int out, int south) {
        /** ṫ. */
        double rate() {
            return r.time().hi() + z.time().hi();
        }

        /** φ^r, φ^θ and φ^φ − φ. */
        Triple angles(Triple frequencies) {
            Phase radial = r.phase();
            Phase polar = z.phase();
            return new Triple(
                            out * radial.angle().hi(),
                            south * polar.angle().hi(),
                            -out * radial.azimuth().hi()
                                    - south * polar.azimuth().hi())
                    .plus(frequencies.times(
                            out * radial.time().hi() + south * polar.time().hi()));
        }
    }

    /** A function on the torus. Its indices run over the nodes on the way there, and then on the way back. */
    private interface Density {
        double at(int radial, int polar);
    }

    private TransformationLimits(
            ParticleSource source, TransformationMeasure measure, int radialCount, int polarCount, double tolerance) {
        this.source = source;
        this.measure = measure;
        this.radialCount = radialCount;
        this.polarCount = polarCount;
        this.tolerance = tolerance;
        stencil = measure.stencil();
    }

    /** The limit of each component of the measure, to a tolerance in the units of its error, as far as differences allow. */
    static List<Estimate> of(ParticleSource source, TransformationMeasure measure, double tolerance) {
        double field = SingularField.limit(source.torus(), HarmonicShift.NONE, tolerance)
                .value();
        double rounding = ROUNDING * Math.abs(field) * measure.perDifference();
        List<Estimate> scaled = TorusMean.refined(
                source.torus(),
                measure.shifts().get(0),
                Math.max(tolerance, rounding),
                (radial, polar) -> new TransformationLimits(source, measure, radial, polar, tolerance).inUnits());
        double largest = scaled.stream()
                .mapToDouble(limit -> Math.abs(limit.value()))
                .max()
                .orElseThrow();
        double error = scaled.get(0).error() + rounding + Stencil.STEP * Stencil.STEP * largest;
        return IntStream.range(0, scaled.size())
                .mapToObj(i -> measure.unit(i) == 0
                        ? new Estimate(0, 0)
                        : new Estimate(scaled.get(i).value() / measure.unit(i), error / measure.unit(i)))
                .toList();
    }

    private TorusMean.NodeSum inUnits() {
        OrbitTorus torus = source.torus();
        List<List<Inertia>> inertia = atNodes(torus, (r, z) -> SingularField.inertia(torus, r, z, tolerance));
        Inertia[][] b = new Inertia[2 * radialCount][2 * polarCount];
        Triple[][] along = new Triple[2 * radialCount][2 * polarCount];
        Place[][] places = places(torus);
        for (int i = 0; i < b.length; i++) {
            for (int j = 0; j < b[i].length; j++) {
                b[i][j] = inertia.get(node(i, j)).get(i / radialCount);
                along[i][j] = b[i][j].alongAngles(torus, places[i][j].r, places[i][j].z);
            }
        }
        List<Complex[]> byAngle = IntStream.range(0, 3)
                .mapToObj(angle -> modes(torus, (i, j) -> places[i][j].rate() * along[i][j].get(angle)))
                .toList();

        // For each orbit of the stencil, the modes whose derivatives by the actions are the third limit.
        Map<Orbit, Complex[]> known = new HashMap<>();
        Function<Orbit, Complex[]> primitives = orbit -> {
            OrbitTorus other = source.on(orbit).torus();
            Triple frequencies = frequencies(other);
            Place[][] moved = places(other);
            // At fixed anomalies, a change of the actions moves the angles too.
            Complex[] position = modes(torus, (i, j) -> {
                Place here = places[i][j];
                Place there = moved[i][j];
                double radial = there.r.r().sub(here.r.r()).hi();
                double polar = here.z.z().sub(there.z.z()).hi() / here.z.sin().hi();
                return here.rate()
                        * (here.out * b[i][j].r() * radial
                                + here.south * b[i][j].theta() * polar
                                - along[i][j].dot(there.angles(frequencies)));
            });
            Complex[] modes = field(other);
            for (int d = 0; d < modes.length; d++) {
                modes[d] = modes[d].divide(2).add(position[d].multiply(new Complex(0, omega(torus, d))));
                for (int angle = 0; angle < 3; angle++) {
                    modes[d] = modes[d].add(byAngle.get(angle)[d].multiply(frequencies.get(angle)));
                }
            }
            return modes;
        };

        Complex[] field = field(torus);
        double[] limits = new double[measure.components()];
        for (int d = 0; d < field.length; d++) {
            int shift = d;
            Function<Orbit, Complex> primitive = orbit -> known.computeIfAbsent(orbit, primitives)[shift];
            Triple re = stencil.gradient(orbit -> primitive.apply(orbit).getReal());
            Triple im = stencil.gradient(orbit -> primitive.apply(orbit).getImaginary());
            Triple half = new Triple(
                            measure.shifts().get(d).n(), measure.shifts().get(d).k(), 0)
                    .times(0.5);
            put(limits, TransformationSum.PLAIN.component(d), field[d]);
            for (int i = 0; i < 3; i++) {
                put(
                        limits,
                        TransformationSum.WEIGHTED.get(i).component(d),
                        field[d].multiply(half.get(i)).add(byAngle.get(i)[d].multiply(omega(torus, d))));
                put(limits, TransformationSum.BY_ACTION.get(i).component(d), new Complex(re.get(i), im.get(i)));
            }
        }
        return new TorusMean.NodeSum(limits, 1);
    }

    private void put(double[] limits, int component, Complex value) {
        limits[component] = value.getReal() * measure.unit(component);
        limits[component + 1] = value.getImaginary() * measure.unit(component);
    }

    /** The f_d of an orbit. */
    private Complex[] field(OrbitTorus torus) {
        List<Double> densities = atNodes(torus, (r, z) -> SingularField.density(torus, r, z, tolerance));
        return modes(torus, (i, j) -> densities.get(node(i, j)));
    }

    /** A function of each pair of nodes, in the order of {@link #node}. */
    private <T> List<T> atNodes(OrbitTorus torus, BiFunction<RadialNode, PolarNode, T> function) {
        List<T> values = new ArrayList<>();
        for (RadialNode r : torus.radialNodes(radialCount)) {
            for (PolarNode z : torus.polarNodes(polarCount)) {
                values.add(function.apply(r, z));
            }
        }
        return values;
    }

    private int node(int radial, int polar) {
        return radial % radialCount * polarCount + polar % polarCount;
    }

    private Place[][] places(OrbitTorus torus) {
        RadialNode[] r = torus.radialNodes(radialCount);
        PolarNode[] z = torus.polarNodes(polarCount);
        Place[][] places = new Place[2 * radialCount][2 * polarCount];
        for (int i = 0; i < places.length; i++) {
            for (int j = 0; j < places[i].length; j++) {
                places[i][j] = new Place(
                        r[i % radialCount], z[j % polarCount], i < radialCount ? 1 : -1, j < polarCount ? 1 : -1);
            }
        }
        return places;
    }

    private static Triple frequencies(OrbitTorus torus) {
        return new Triple(
                torus.frequency(0, 0, 1).hi(),
                torus.frequency(0, 1, 0).hi(),
                torus.frequency(1, 0, 0).hi());
    }

    /** ω_d of the shift with this index. */
    private double omega(OrbitTorus torus, int shift) {
        HarmonicShift d = measure.shifts().get(shift);
        return torus.frequency(0, d.k(), d.n()).hi();
    }

    /** For each shift d, the coefficient of exp i(d_n φ^r + d_k φ^θ) in a density over ṫ. */
    private Complex[] modes(OrbitTorus torus, Density density) {
        double[][] values = new double[2 * radialCount][2 * polarCount];
        for (int i = 0; i < values.length; i++) {
            int radial = i;
            Arrays.setAll(values[i], polar -> density.at(radial, polar));
        }
        List<Phase> r = Arrays.stream(torus.radialNodes(radialCount))
                .map(RadialNode::phase)
                .toList();
        List<Phase> z = Arrays.stream(torus.polarNodes(polarCount))
                .map(PolarNode::phase)
                .toList();
        Complex[] modes = new Complex[measure.shifts().size()];
        for (int d = 0; d < modes.length; d++) {
            Complex[] radial = waves(r, measure.shifts().get(d).n(), omega(torus, d));
            Complex[] polar = waves(z, measure.shifts().get(d).k(), omega(torus, d));
            Complex sum = Complex.ZERO;
            for (int i = 0; i < radial.length; i++) {
                double re = 0;
                double im = 0;
                for (int j = 0; j < polar.length; j++) {
                    re += values[i][j] * polar[j].getReal();
                    im += values[i][j] * polar[j].getImaginary();
                }
                sum = sum.add(radial[i].multiply(new Complex(re, im)));
            }
            modes[d] = sum.divide(torus.averages().gamma().hi());
        }
        return modes;
    }

    /** The weights of the nodes of one motion times exp −i(harmonic·q + ωΔt), on the way there and then back. */
    private static Complex[] waves(List<Phase> nodes, int harmonic, double omega) {
        Complex[] waves = new Complex[2 * nodes.size()];
        for (int i = 0; i < nodes.size(); i++) {
            Phase at = nodes.get(i);
            SinCos turn = FastMath.sinCos(
                    harmonic * at.angle().hi() + omega * at.time().hi());
            waves[i] = new Complex(turn.cos(), -turn.sin()).multiply(at.weight().hi() / 2);
            waves[nodes.size() + i] = waves[i].conjugate();
        }
        return waves;
    }
}
