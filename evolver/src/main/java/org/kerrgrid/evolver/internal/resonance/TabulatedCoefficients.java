package org.kerrgrid.evolver.internal.resonance;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.interpolation.Chart;
import org.kerrgrid.evolver.internal.interpolation.NodeRows;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.resonance.ResonantSurfaces;
import org.kerrgrid.schemas.table.Row;

/** The table {@code resonances} of a grid, as smooth functions on each surface that it holds whole. Immutable. */
public final class TabulatedCoefficients {
    public static final TabulatedCoefficients NONE = new TabulatedCoefficients(Map.of(), List.of());

    /** A jump may carry an orbit this far past an edge in a, e or x. */
    private static final double SLACK = 1e-3;

    private final Map<Resonance, SurfaceSeries> surfaces;

    /** The axes of a, e and x. */
    private final List<Axis> ranges;

    private TabulatedCoefficients(Map<Resonance, SurfaceSeries> surfaces, List<Axis> ranges) {
        this.surfaces = surfaces;
        this.ranges = ranges;
    }

    /** Interpolates the rows of the table, in their stored order. A surface with a failed point is left out. */
    public static TabulatedCoefficients of(Lattice lattice, Stream<Row> rows) {
        Map<List<Double>, Integer> columns = new HashMap<>();
        for (int index : ResonantSurfaces.columns(lattice)) {
            Orbit node = lattice.orbit(index);
            if (ResonantSurfaces.couples(node)) {
                columns.put(List.of(node.a(), node.e(), node.x()), index);
            }
        }
        Map<Elements, List<Row>> orbits = new LinkedHashMap<>();
        rows.forEachOrdered(row -> orbits.computeIfAbsent(NodeRows.elements(row), key -> new ArrayList<>())
                .add(row));
        Map<Resonance, Map<Integer, SurfaceSeries.SolvedNode>> solved = new HashMap<>();
        orbits.forEach((orbit, harmonics) -> {
            Row first = harmonics.get(0);
            Integer index = columns.get(List.of(orbit.a(), first.getDouble("e"), orbit.x()));
            if (index != null) {
                solved.computeIfAbsent(Resonance.parse(first.getString("ratio")), key -> new TreeMap<>())
                        .put(index, new SurfaceSeries.SolvedNode(orbit, terms(harmonics, orbit.sense())));
            }
        });
        Map<Resonance, SurfaceSeries> surfaces = new HashMap<>();
        solved.forEach((resonance, nodes) -> {
            if (nodes.size() == columns.size()) {
                surfaces.put(resonance, new SurfaceSeries(new Chart(lattice), resonance, nodes));
            }
        });
        return new TabulatedCoefficients(Map.copyOf(surfaces), List.of(lattice.a(), lattice.e(), lattice.x()));
    }

    private static ResonantTerms terms(List<Row> harmonics, int sense) {
        List<Triple> radiative = new ArrayList<>();
        List<Triple> conservative = new ArrayList<>();
        for (Row row : harmonics) {
            radiative.add(new Triple(
                    row.getDouble("radiative_r"), row.getDouble("radiative_theta"), row.getDouble("radiative_phi")));
            if (!row.isNull("conservative_r")) {
                conservative.add(new Triple(row.getDouble("conservative_r"), row.getDouble("conservative_theta"), 0));
            }
        }
        Row first = harmonics.get(0);
        double error = first.getDouble("radiative_error")
                + (conservative.isEmpty() ? 0 : first.getDouble("conservative_error"));
        return new ResonantTerms(List.copyOf(radiative), List.copyOf(conservative), sense, error);
    }

    /**
     * A source that interpolates what it can, and takes the rest from another.
     *
     * @param conservative whether a surface without the conservative part counts as missing
     */
    public CoefficientSource or(CoefficientSource other, boolean conservative) {
        return new CoefficientSource() {
            @Override
            public ResonantTerms at(Resonance resonance, Elements orbit, Allowance allowed) {
                SurfaceSeries surface = surfaces.get(resonance);
                return surface != null && covers(orbit) && (surface.hasConservativePart() || !conservative)
                        ? surface.at(orbit)
                        : other.at(resonance, orbit, allowed);
            }

            @Override
            public ResonantTerms roughly(Resonance resonance, Elements orbit, Allowance allowed) {
                SurfaceSeries surface = surfaces.get(resonance);
                return surface != null && covers(orbit) ? surface.at(orbit) : other.roughly(resonance, orbit, allowed);
            }
        };
    }

    private boolean covers(Elements orbit) {
        return within(ranges.get(0), orbit.a()) && within(ranges.get(1), orbit.e()) && within(ranges.get(2), orbit.x());
    }

    private static boolean within(Axis axis, double value) {
        return value >= axis.min() - SLACK && value <= axis.max() + SLACK;
    }
}
