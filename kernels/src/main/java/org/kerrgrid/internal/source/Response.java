package org.kerrgrid.internal.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.kerrgrid.KernelException;
import org.kerrgrid.internal.angular.Spheroidals;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.radial.RadialSolutions;
import org.kerrgrid.internal.source.RadialQuadrature.Integral;
import org.kerrgrid.internal.source.RadialQuadrature.SourceIntegrals;

/** Turns the source integrals A of a batch into amplitudes, fluxes and elements of Ĝ. */
final class Response {
    private final double a;
    private final ModeBatch batch;
    private final int l;
    private final int m;
    private final Real omega;
    private final Spheroidals.SpheroidalBatch harmonics;
    private final RadialSolutions solutions;

    Response(double a, ModeBatch batch) {
        this.a = a;
        this.batch = batch;
        l = batch.l();
        m = batch.m();
        omega = batch.omega();
        harmonics = batch.harmonics();
        solutions = batch.solutions();
    }

    /** A product of source integrals, and the square of the size to which its error is proportional. */
    private record IntegralProduct(Cplx value, Real squaredScale) {
        IntegralProduct times(Cplx factor) {
            return new IntegralProduct(value.times(factor), squaredScale.times(factor.squaredSize()));
        }
    }

    /** Z_inf and Z_hor of one harmonic, and the squares of the sizes to which their errors are proportional. */
    private record WaveAmplitudes(Cplx inf, Cplx hor, Real infScale2, Real horScale2) {}

    /** The modes of the batch, from their own integrals and those of each requested field. */
    List<SolvedMode> modes(List<SourceIntegrals> integrals, Request request, Map<FieldHarmonic, Integer> places) {
        Real starobinsky2 = starobinskySquared();
        Zones zones = request.zones();
        List<SourceIntegrals> whole = new ArrayList<>(integrals);
        if (zones != null) {
            whole.set(
                    0,
                    new SourceIntegrals(
                            whole(integrals.get(0).in()), whole(integrals.get(0).up())));
        }
        List<IntegralProduct> products = new ArrayList<>();
        List<IntegralProduct> zoned = new ArrayList<>();
        if (request.has(Request.Quantity.GREEN)) {
            Cplx propagator = propagator(starobinsky2);
            for (SourceIntegrals field : whole) {
                products.add(product(field, whole.get(0)).times(propagator));
            }
            for (int nearer = 0; zones != null && nearer < Zones.PAIRINGS; nearer++) {
                zoned.add(product(integrals.get(0), zones, nearer).times(propagator));
            }
        }
        List<WaveAmplitudes> amplitudes = request.has(Request.Quantity.AMPLITUDES)
                ? amplitudes(request.has(Request.Quantity.FIELD_AMPLITUDES) ? whole : whole.subList(0, 1))
                : List.of();
        boolean couplings = request.has(Request.Quantity.COUPLINGS);
        List<SolvedMode> modes = new ArrayList<>(batch.count());
        for (int lane = 0; lane < batch.count(); lane++) {

            modes.add(new SolvedMode(
                    batch.lines().get(lane).harmonic(),
                    omega.get(0, lane),
                    harmonics.lambda().get(0, lane),
                    waves(amplitudes, starobinsky2, lane),
                    elements(products, lane),
                    places,
                    elements(zoned, lane),
                    harmonics.firstDegree(),
                    couplings ? couplings(lane) : List.of()));
        }
        return modes;
    }

    /** About each centre of the mesh, the series of the R with A_k[R] = Ĝ_kk′, from the integrals A_k′ of the modes. */
    List<Cplx> field(SourceIntegrals own) {
        Cplx propagator = propagator(starobinskySquared());
        Cplx ofUp = own.in().value().times(propagator);
        Cplx ofIn = own.up().value().times(propagator);
        List<Cplx> series = new ArrayList<>();
        for (int i = 0; i < solutions.in().size(); i++) {
            series.add(solutions
                    .up()
                    .get(i)
                    .rows(0, batch.terms())
                    .times(ofUp)
                    .addProduct(solutions.in().get(i).rows(0, batch.terms()), ofIn));
        }
        return series;
    }

    /** −8/(W (±D + 12iω)). */
    private Cplx propagator(Real starobinsky2) {
        Real parity = omega.space()
                .row(lane -> (l + m + batch.lines().get(lane).harmonic().k()) % 2 == 0 ? 1 : -1);
        Cplx denominator =
                solutions.wronskian().times(new Cplx(starobinsky2.sqrt().times(parity), omega.times(12)));
        return denominator.reciprocal().times(DD.of(-8));
    }

    private List<WaveAmplitudes> amplitudes(List<SourceIntegrals> integrals) {
        Cplx twoPiOverW = solutions.wronskian().frozen().reciprocal().times(DD.PI.mul(2));
        Cplx toInfinity = solutions.upScale().divide(twoPiOverW);
        Cplx toHorizon = solutions.inScale().divide(twoPiOverW);
        List<WaveAmplitudes> amplitudes = new ArrayList<>();
        for (SourceIntegrals of : integrals) {
            amplitudes.add(new WaveAmplitudes(
                    toInfinity.times(of.in().value().frozen()),
                    toHorizon.times(of.up().value().frozen()),
                    toInfinity.squaredSize().times(of.in().squares()),
                    toHorizon.squaredSize().times(of.up().squares())));
        }
        return amplitudes;
    }

    /** The waves of one lane; none if it is static. */
    private List<SolvedMode.Waves> waves(List<WaveAmplitudes> amplitudes, Real starobinsky2, int lane) {
        double w = omega.get(0, lane);
        if (w == 0 || amplitudes.isEmpty()) {
            return List.of();
        }
        double efficiency = 1 / (4 * Math.PI * w * w);
        double absorbed = efficiency * absorption(w, starobinsky2.get(0, lane));
        SolvedMode.Waves[] waves = new SolvedMode.Waves[amplitudes.size()];
        for (int i = 0; i < waves.length; i++) {
            WaveAmplitudes z = amplitudes.get(i);
            waves[i] = new SolvedMode.Waves(
                    wave(z.inf, z.infScale2, efficiency, lane), wave(z.hor, z.horScale2, absorbed, lane));
        }
        return List.of(waves);
    }

    private SolvedMode.Wave wave(Cplx z, Real squaredScale, double efficiency, int lane) {
        double re = z.re().get(0, lane);
        double im = z.im().get(0, lane);
        return new SolvedMode.Wave(re, im, efficiency, finite(Math.sqrt(squaredScale.get(0, lane))));
    }

    /** D² = ((λ+2)² + 4q)(λ² + 36q) + 48(2λ+3)(2c² − mc) − 144c², with q = mc − c². */
    private Real starobinskySquared() {
        Real c = harmonics.c();
        Real lambda = harmonics.lambda();
        Real c2 = c.times(c);
        Real q = c.times(m).minus(c2);
        Real shifted = lambda.plus(2);
        Real square = q.times(4)
                .plusProduct(shifted, shifted)
                .times(q.times(36).plusProduct(lambda, lambda))
                .plusProduct(lambda.times(96).plus(144), c2.minus(q))
                .minus(c2.times(144));
        // At large c, D² of some modes is exponentially small. Its noise must not make it negative.
        Real lambda2 = lambda.frozen().times(lambda.frozen());
        Real noise = lambda2.times(lambda2).times(batch.precision().epsilon());
        return square.plus(omega.space().row(lane -> Math.max(0, noise.get(0, lane) - square.get(0, lane))));
    }

    /** α = 256 (2r₊)⁵ κ (κ² + 4ε²)(κ² + 16ε²) ω³/(D² + 144ω²), with κ = ω − ma/2r₊ and ε = √(1 − a²)/4r₊. */
    private double absorption(double w, double starobinsky2) {
        double root = Math.sqrt((1 - a) * (1 + a));
        double twice = 2 + 2 * root;
        double kappa = w - m * a / twice;
        double epsilon2 = root * root / (4 * twice * twice);
        double fifth = twice * twice * twice * twice * twice;
        double kappa2 = kappa * kappa;
        return 256
                * fifth
                * kappa
                * (kappa2 + 4 * epsilon2)
                * (kappa2 + 16 * epsilon2)
                * w
                * w
                * w
                / (starobinsky2 + 144 * w * w);
    }

    /** Ĝ_kk′ is this, A_k[R_up] A_k′[R_in] + A_k[R_in] A_k′[R_up], times −8/(W (±D + 12iω)). */
    private static IntegralProduct product(SourceIntegrals field, SourceIntegrals source) {
        Cplx value = field.up()
                .value()
                .times(source.in().value())
                .addProduct(field.in().value(), source.up().value());
        return new IntegralProduct(value, squaredScale(field, source).plus(squaredScale(source, field)));
    }

    /** The square of the size of the terms in one factor times the value of the other, for both products. */
    private static Real squaredScale(SourceIntegrals terms, SourceIntegrals values) {
        return terms.in()
                .squares()
                .times(values.up().value().squaredSize())
                .plusProduct(terms.up().squares(), values.in().value().squaredSize());
    }

    /** The diagonal product with the zones paired as {@link Zones} explains. */
    private static IntegralProduct product(SourceIntegrals parts, Zones zones, int nearer) {
        Workspace space = parts.in().squares().space();
        Cplx partnersOfUp = zones.pairing(1, nearer).times(parts.in().value());
        Cplx partnersOfIn = zones.pairing(-1, nearer).times(parts.up().value().frozen());
        return new IntegralProduct(
                space.complexZeros(1).addProduct(parts.up().value(), partnersOfUp),
                parts.up()
                        .squares()
                        .dot(partnersOfUp.squaredSize())
                        .addProduct(parts.in().squares(), partnersOfIn.squaredSize()));
    }

    private static Integral whole(Integral parts) {
        Matrix sum = Matrix.of(1, parts.squares().rows(), (i, j) -> DD.ONE);
        return new Integral(sum.times(parts.value()), sum.times(parts.squares()));
    }

    private List<SolvedMode.Element> elements(List<IntegralProduct> products, int lane) {
        if (products.size() <= 1) {
            return products.isEmpty() ? List.of() : List.of(element(products.get(0), lane));
        }
        List<SolvedMode.Element> elements = new ArrayList<>(products.size());
        for (IntegralProduct product : products) {
            elements.add(element(product, lane));
        }
        return elements;
    }

    private SolvedMode.Element element(IntegralProduct product, int lane) {
        Cplx g = product.value;
        var unused = finite(g.re().get(0, lane) + g.im().get(0, lane));
        // At high l this may overflow in an element that no sum uses.
        double scale = Math.sqrt(product.squaredScale.get(0, lane));
        boolean slopes = omega.varies();
        return new SolvedMode.Element(
                g.re().exact(lane),
                g.im().exact(lane),
                slopes ? g.re().slopes().exact(lane).mul(1 / batch.unit()) : DD.ZERO,
                slopes ? g.im().slopes().exact(lane).mul(1 / batch.unit()) : DD.ZERO,
                scale);
    }

    private List<Double> couplings(int lane) {
        Real b = harmonics.couplings();
        List<Double> values = new ArrayList<>(b.rows());
        for (int j = 0; j < b.rows(); j++) {
            values.add(b.get(j, lane));
        }
        return values;
    }

    private double finite(double value) {
        if (!Double.isFinite(value)) {
            throw new KernelException(
                    "a mode with l = " + l + ", m = " + m + " overflowed; lower l or the eccentricity");
        }
        return value;
    }
}
