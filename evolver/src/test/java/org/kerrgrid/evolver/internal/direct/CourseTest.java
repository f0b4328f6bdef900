package org.kerrgrid.evolver.internal.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.evolver.Model;
import org.kerrgrid.evolver.internal.direct.Course.Waypoint;
import org.kerrgrid.evolver.internal.evolution.Ending;
import org.kerrgrid.evolver.internal.evolution.InspiralProblem;
import org.kerrgrid.evolver.internal.evolution.ModelChoice;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.surrogate.internal.Surrogate;

class CourseTest {
    private static final Snapshot GRID =
            StoredGrid.open(Path.of("src/test/resources/format-2.pack")).latest();

    private static Course course(Orbit start, double stopP) {
        return new Course(
                new InspiralProblem(
                        new Binary(1e6, 10),
                        new ModelChoice(Model.ADIABATIC, Gauge.FIXED_CONSTANTS, true, null, List.of()),
                        new Ending(null, stopP, 0.1)),
                Surrogate.of(GRID).data(),
                start,
                PathInterval.EVERYWHERE);
    }

    @Test
    void itIsContinuedThroughPlacesBeyondEitherEnd() {
        Course whole = course(new Orbit(0.5, 11.8, 0.06, 0.1), 9.5);
        Course middle = course(whole.waypoints().get(20).orbit(), 10.2);

        for (Waypoint beyond : List.of(whole.first(), whole.last())) {
            Orbit found = middle.through(beyond.u());

            assertThat(middle.at(beyond.u()).orbit().p()).isNotCloseTo(found.p(), within(0.1));
            assertThat(found.p()).isCloseTo(beyond.orbit().p(), within(1e-9));
            assertThat(found.e()).isCloseTo(beyond.orbit().e(), within(1e-10));
            assertThat(found.x()).isCloseTo(beyond.orbit().x(), within(1e-10));
        }
    }

    @Test
    void aStraightLineThroughItsEndMissesItInTheSecondOrder() {
        Course whole = course(new Orbit(0.5, 11.8, 0.06, 0.1), 9.5);
        Waypoint end = whole.waypoints().get(64);
        double[] misses = new double[2];
        for (int i = 0; i < misses.length; i++) {
            double step = 0.02 / (1 + i);
            Orbit found = TubeCoordinates.of(end.orbit())
                    .inLineWith(TubeCoordinates.of(whole.at(end.u() + step).orbit()), end.u() - step);
            Orbit truth = whole.at(end.u() - step).orbit();
            assertThat(TubeCoordinates.of(found).u()).isCloseTo(end.u() - step, within(1e-12));
            assertThat(Math.abs(found.x() - truth.x()))
                    .isLessThan(0.1 * Math.abs(end.orbit().x() - truth.x()));
            misses[i] = found.e() - truth.e();
        }
        assertThat(misses[0] / misses[1]).isCloseTo(4, within(0.1));
    }
}
