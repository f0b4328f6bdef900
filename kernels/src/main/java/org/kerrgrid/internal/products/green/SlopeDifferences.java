package org.kerrgrid.internal.products.green;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.kerrgrid.KernelException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;
import org.kerrgrid.internal.numeric.WideComplex;
import org.kerrgrid.internal.source.Family;
import org.kerrgrid.internal.source.FieldHarmonic;
import org.kerrgrid.internal.source.HarmonicIndex;
import org.kerrgrid.internal.source.HarmonicShift;
import org.kerrgrid.internal.source.ParticleSource;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.source.Stencil;
import org.kerrgrid.modes.GreenSecondDerivatives;

/**
 * The second derivatives of the elements Ĝ_kk′ of one (l, m), as central differences of the exact slope S = ∂Ĝ/∂ω:
 *
 * <pre>
 * ∂²Ĝ/∂ω² = (S(ω + h) − S(ω − h))/2h          ∂²Ĝ/∂ω∂J′_i = ∂/∂J′_i (S(ω + h) + S(ω − h))/2
 * </pre>
 *
 * <p>Ĝ_kk′(ω, J, J′) = Ĝ_k′k(ω, J′, J), so the two harmonics may change places: k is solved as the source, but at the
 * frequency of k′, and its field is taken on the harmonic k′ of the orbits of the {@link Stencil}. The derivative by J′
 * then needs no other solution of the Teukolsky equation.
 */
public record SlopeDifferences(ParticleSource source, int l, int m, Precision precision) {
    // Nearer than this to e = 0, x = ±1 or the separatrix, the actions of the stencil differ too little.
    private static final double SMALLEST_E = 1e-6;
    private static final double SMALLEST_TILT = 1e-10;
    private static final double SMALLEST_GAP = 1e-3;

    /** The stencil must stay below {@link Orbit#MAX_P}. */
    private static final double LARGEST_P = 1e7;

    /** Refuses an orbit whose neighbours are too near to it for differences. */
    static void checkResolved(Orbit orbit) {
        double tilt = 1 - Math.abs(orbit.x());
        if ((orbit.e() > 0 && orbit.e() < SMALLEST_E)
                || (tilt > 0 && tilt < SMALLEST_TILT)
                || orbit.p() - Separatrix.at(orbit.a(), orbit.e(), orbit.x()) < SMALLEST_GAP
                || orbit.p() > LARGEST_P) {
            throw new KernelException(
                    ("the second derivatives of the Green's function cannot be resolved at p = %s, e = %s, x = %s;"
                                    + " give p from %s above the separatrix to %s, e of 0 or at least %s, and 1 - |x| of 0 or at least %s")
                            .formatted(
                                    orbit.p(),
                                    orbit.e(),
                                    orbit.x(),
                                    SMALLEST_GAP,
                                    LARGEST_P,
                                    SMALLEST_E,
                                    SMALLEST_TILT));
        }
    }

    /** The derivatives of the elements between each of some source harmonics k′ and the field harmonic k′ + d. */
    public Map<HarmonicIndex, GreenSecondDerivatives> at(HarmonicShift d, List<HarmonicIndex> sources) {
        checkResolved(source.orbit());
        List<FieldHarmonic> fields = IntStream.rangeClosed(
                        0, source.stencil().neighbours().size())
                .mapToObj(orbit -> new FieldHarmonic(d.reversed(), orbit))
                .toList();
        Request request =
                Request.of(Request.Quantity.GREEN, Request.Quantity.SLOPES).withFields(fields);
        Family family = new Family(source, l, m, request, precision);
        List<HarmonicIndex> exchanged =
                sources.stream().map(harmonic -> shifted(harmonic, d)).toList();

        // Ĝ changes over about 1/r in ω. The slope of a nearly static mode loses the digits of ωr, hence the fourth
        // root.
        double step = Math.sqrt(Math.sqrt(precision.epsilon()))
                / source.torus().constants().rMax().hi();
        DD detuning = source.torus().frequency(0, -d.k(), -d.n());
        Map<HarmonicIndex, SolvedMode> below = family.solve(exchanged, detuning.add(-step)).stream()
                .collect(Collectors.toMap(SolvedMode::harmonic, mode -> mode));
        Map<HarmonicIndex, GreenSecondDerivatives> result = new HashMap<>();
        for (SolvedMode above : family.solve(exchanged, detuning.add(step))) {
            SolvedMode other = Objects.requireNonNull(below.get(above.harmonic()));
            result.put(shifted(above.harmonic(), d.reversed()), differences(other, above, step, fields));
        }
        return result;
    }

    private static HarmonicIndex shifted(HarmonicIndex harmonic, HarmonicShift d) {
        return new HarmonicIndex(harmonic.k() + d.k(), harmonic.n() + d.n());
    }

    private GreenSecondDerivatives differences(
            SolvedMode below, SolvedMode above, double step, List<FieldHarmonic> fields) {
        Stencil stencil = source.stencil();
        FieldHarmonic own = fields.get(0);
        IntFunction<Complex> byAction = i -> {
            WideComplex sum = WideComplex.ZERO;
            for (int j = 0; j < stencil.neighbours().size(); j++) {
                FieldHarmonic neighbour = fields.get(j + 1);
                WideComplex change = slope(above, neighbour)
                        .minus(slope(above, own))
                        .plus(slope(below, neighbour).minus(slope(below, own)));
                sum = sum.plus(change.times(DD.of(stencil.weights().get(j).get(i) / 2)));
            }
            return rounded(sum);
        };
        return new GreenSecondDerivatives(
                rounded(slope(above, own).minus(slope(below, own))).divide(2 * step),
                stencil.has(0) ? byAction.apply(0) : null,
                stencil.has(1) ? byAction.apply(1) : null,
                byAction.apply(2));
    }

    private static WideComplex slope(SolvedMode mode, FieldHarmonic field) {
        SolvedMode.Element element = mode.element(field);
        return new WideComplex(element.slopeRe(), element.slopeIm());
    }

    private static Complex rounded(WideComplex value) {
        return new Complex(value.re().hi(), value.im().hi());
    }
}
