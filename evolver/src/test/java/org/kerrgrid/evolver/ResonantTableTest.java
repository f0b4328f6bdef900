package org.kerrgrid.evolver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.evolver.internal.resonance.CoefficientSource;
import org.kerrgrid.evolver.internal.resonance.TabulatedCoefficients;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.ResonantHarmonic;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.point.TripleEstimate;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.Tables;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.lattice.LatticeSurrogate;

/** A stored grid of made-up rates and resonant terms. */
class ResonantTableTest {
    private static final Resonance TWO_THREE = new Resonance(2, 3);
    private static final Lattice LATTICE =
            Lattice.aboveSeparatrix(new Axis(0, 0.7, 4), new Axis(1, 14, 5), new Axis(0, 0.4, 5), new Axis(-1, 1, 8));
    private static final CoefficientSource.Allowance ANY = new CoefficientSource.Allowance(1, 1);
    private static final ResonantTerms ELSEWHERE = new ResonantTerms(List.of(), List.of(), 1, 0);

    private static Snapshot snapshot;

    /** Re c, with the kink at x = 0 that J_θ has. */
    private static Triple radiative(Orbit o) {
        double size = 10 * o.a() * o.a() * Math.pow(o.e(), 3) * (1 - o.x() * o.x()) * Math.pow(o.p(), -4.5);
        size *= Math.exp(0.3 * o.x() + o.e() * o.e() + 0.2 * o.a());
        return new Triple(-size, (-0.1 + (o.x() < 0 ? -0.04 : 0.04)) * size, -0.04 * size);
    }

    @BeforeAll
    static void write(@TempDir Path directory) throws IOException {
        Settings settings = Settings.of(List.of(Product.FLUXES, Product.RESONANCES));
        GridWriter.write(directory, GridDefinition.of(settings, LATTICE, List.of(TWO_THREE)), (orbit, own, sink) -> {
            if (!own.has(Product.RESONANCES)) {
                return ToyGrid.point(orbit);
            }
            Triple c = radiative(orbit);
            var first = new ResonantHarmonic(TWO_THREE, 1, new TripleEstimate(c, 0), new Estimate(0.01 * c.r(), 0));
            return new PointResult(
                    Geodesic.of(orbit),
                    null,
                    null,
                    null,
                    null,
                    List.of(),
                    List.of(),
                    "2:3",
                    0,
                    Status.OK,
                    null,
                    List.of(first));
        });
        snapshot = StoredGrid.open(directory).latest();
    }

    private static CoefficientSource source(long skipped) {
        Tables tables = new Tables(
                Set.of(Table.RESONANCES),
                LATTICE.size(),
                0,
                (table, columns) -> snapshot.rows(table).skip(skipped));
        return new TabulatedCoefficients(
                new LatticeSurrogate(LATTICE, tables, spin -> Optional.empty()).resonantSurfaces(),
                (resonance, orbit, allowed) -> ELSEWHERE,
                true);
    }

    @Test
    void theTermsAreInterpolatedWithinTheirErrorInBothHemispheres() {
        CoefficientSource table = source(0);
        for (Orbit orbit : List.of(
                TWO_THREE.orbit(0.6, 0.3, 0.5), TWO_THREE.orbit(0.3, 0.1, -0.01), TWO_THREE.orbit(0.05, 0.01, -0.99))) {
            ResonantTerms terms = table.at(TWO_THREE, Elements.of(orbit), ANY);
            Triple c = radiative(orbit);
            assertThat(terms.error()).isLessThan(0.01 * Math.abs(c.r()));
            Triple found = terms.radiative().get(0);
            assertThat(found.r()).isCloseTo(c.r(), within(terms.error()));
            assertThat(found.theta() + found.phi()).isCloseTo(0.1 * c.r(), within(terms.error()));
            assertThat(terms.conservative().get(0).theta()).isCloseTo(-0.01 * c.r(), within(terms.error()));
        }
    }

    @Test
    void whatTheTableLacksComesFromElsewhere() {
        Elements inside = Elements.of(TWO_THREE.orbit(0.6, 0.3, 0.5));
        assertThat(source(1).at(TWO_THREE, inside, ANY)).isSameAs(ELSEWHERE);
        assertThat(source(0).at(new Resonance(1, 2), inside, ANY)).isSameAs(ELSEWHERE);
        assertThat(source(0).at(TWO_THREE, Elements.of(TWO_THREE.orbit(0.6, 0.5, 0.5)), ANY))
                .isSameAs(ELSEWHERE);
    }

    @Test
    void anInspiralOnTheGridJumpsByTheTable() {
        Evolver plain =
                Evolver.of(InterpolatedGrid.read(snapshot), new Binary(1e6, 10)).withStopP(7);
        Orbit start = new Orbit(0.6, 9.3, 0.3, 0.5);
        Inspiral inspiral = plain.withResonances(ResonantJumps.read(snapshot).withRatios(List.of(TWO_THREE)))
                .evolve(start);
        Crossing crossing = inspiral.crossings().get(0);
        double c = radiative(crossing.orbit()).r();
        double largest =
                -2e-5 * c * crossing.durationSeconds() / inspiral.binary().timeUnit();
        double angle = crossing.phase() - Math.PI / 4;
        assertThat(crossing.jump().r())
                .isCloseTo(largest * (Math.cos(angle) - 0.015 * Math.sin(angle)), within(3e-3 * largest));
        assertThat(inspiral.phaseError())
                .isGreaterThan(0.9 * plain.evolve(start).phaseError());
    }
}
