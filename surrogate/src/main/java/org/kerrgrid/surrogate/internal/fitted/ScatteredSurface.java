package org.kerrgrid.surrogate.internal.fitted;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.firstorder.Field;
import org.kerrgrid.surrogate.internal.firstorder.ResonantSurface;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.firstorder.Samples;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/** The resonant terms on one surface, fitted to scattered points on it. J_θ is continued from the northern hemisphere. */
final class ScatteredSurface implements ResonantSurface {
    private final Lattice box;
    private final int harmonics;
    private final boolean conservative;
    private final Field<Component> field;

    /** The radial (0), polar or azimuthal (2) component of the real or imaginary part of a harmonic. */
    private record Component(int harmonic, boolean imaginary, int index) {}

    ScatteredSurface(Lattice box, Resonance resonance, Map<Elements, ResonantTerms> solved) {
        this.box = box;
        harmonics = solved.values().stream()
                .mapToInt(terms -> terms.radiative().size())
                .max()
                .orElseThrow();
        conservative =
                solved.values().stream().noneMatch(terms -> terms.conservative().isEmpty());
        Samples<Component> samples = new Samples<>(
                Table.RESONANCES.label(),
                solved.size(),
                key -> ResonantSurface.leading(key.harmonic * resonance.radialShift()));
        solved.forEach((orbit, given) -> {
            samples.addPoint(orbit);
            ResonantTerms terms = given.continuedFrom(1);
            for (boolean imaginary : List.of(false, true)) {
                List<Triple> part = imaginary ? terms.conservative() : terms.radiative();
                // A harmonic that a point lacks is below its error there.
                for (int i = 0; i < 3 * harmonics && (conservative || !imaginary); i++) {
                    samples.set(
                            new Component(i / 3 + 1, imaginary, i % 3),
                            i / 3 < part.size() ? part.get(i / 3).get(i % 3) : 0,
                            terms.error());
                }
            }
        });
        field = ScatteredField.through(box, samples);
    }

    @Override
    public Lattice box() {
        return box;
    }

    @Override
    public boolean hasConservativePart() {
        return conservative;
    }

    @Override
    public ResonantTerms at(Elements orbit) {
        Potential potential = Potential.of(orbit);
        Function<Component, Dual> values = field.at(potential);
        double error = 0;
        for (Field<Component> each : field.errors()) {
            error = Math.hypot(error, ResonantTerms.largest(triple(each.at(potential), 1, false)));
        }
        return new ResonantTerms(
                IntStream.rangeClosed(1, harmonics)
                        .mapToObj(s -> triple(values, s, false))
                        .toList(),
                IntStream.rangeClosed(1, conservative ? harmonics : 0)
                        .mapToObj(s -> triple(values, s, true))
                        .toList(),
                1,
                error);
    }

    private static Triple triple(Function<Component, Dual> values, int harmonic, boolean imaginary) {
        IntToDoubleFunction component =
                index -> values.apply(new Component(harmonic, imaginary, index)).value();
        return new Triple(component.applyAsDouble(0), component.applyAsDouble(1), component.applyAsDouble(2));
    }
}
