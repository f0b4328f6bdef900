package org.kerrgrid.evolver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Rows;
import org.kerrgrid.schemas.table.internal.Mappings;

/** A grid that the kernels fill in this process. */
record SolvedGrid(Lattice lattice, List<Point> points) {
    record Point(Orbit orbit, PointResult result, List<ModeSink.Amplitude> amplitudes) {}

    static SolvedGrid of(GridDefinition definition) {
        return of(definition.lattice(), definition.settings());
    }

    static SolvedGrid of(Lattice lattice, Settings settings) {
        return new SolvedGrid(
                lattice,
                IntStream.range(0, lattice.size())
                        .parallel()
                        .mapToObj(i -> solve(lattice.orbit(i), settings))
                        .toList());
    }

    static Point solve(Orbit orbit, Settings settings) {
        List<ModeSink.Amplitude> amplitudes = new ArrayList<>();
        ModeSink sink = new ModeSink() {
            @Override
            public void amplitude(Amplitude row) {
                amplitudes.add(row);
            }

            @Override
            public void green(GreenElement row) {}
        };
        return new Point(orbit, PointSolver.solve(orbit, settings, sink, 1), amplitudes);
    }

    /** The points that a coarser lattice shares. */
    SolvedGrid on(Lattice coarser) {
        List<Orbit> orbits =
                IntStream.range(0, coarser.size()).mapToObj(coarser::orbit).toList();
        return new SolvedGrid(
                coarser,
                points.stream().filter(point -> orbits.contains(point.orbit())).toList());
    }

    InterpolatedGrid interpolated() {
        return InterpolatedGrid.of(lattice, points.stream().map(point -> Rows.point(point.result())));
    }

    Amplitudes amplitudes(double spin) {
        return Amplitudes.of(lattice, amplitudeRows(), spin);
    }

    Stream<Row> amplitudeRows() {
        return points.stream()
                .flatMap(point -> point.amplitudes().stream()
                        .map(row -> Mappings.AMPLITUDES.row(new Mappings.At<>(point.orbit(), row))));
    }
}
