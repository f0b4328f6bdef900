package org.kerrgrid.evolver.internal.secondorder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.internal.input.NumericTable;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.internal.Mappings;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.lattice.Chart;
import org.kerrgrid.surrogate.internal.lattice.LatticeLoader;

/** A⁽²⁾ at the points of a lattice, interpolated as the first-order amplitudes are. A mode without a row is zero there. */
public final class GridAmplitudes implements SecondOrderModes {
    public static final List<String> COLUMNS =
            List.of("a", "p", "e", "x", "l", "m", "k", "n", "amplitude_2_re", "amplitude_2_im");

    /** A mode and its mirror, if both are given, may differ by this share. */
    private static final double ROUNDING = 1e-6;

    private final String name;
    private final Gauge gauge;
    private final Chart chart;
    private final AmplitudeSource source;

    public GridAmplitudes(NumericTable table, String name) {
        this.name = name;
        List<String> gauges = table.declared("gauge");
        if (gauges.size() != 1) {
            throw new BadInputException(name + " must say once which elements label its orbits; put the line"
                    + " \"# gauge: fc\" or \"# gauge: ff\" above its header");
        }
        try {
            gauge = Names.choose("gauge", gauges.get(0), List.of(Gauge.values()), Gauge::label);
        } catch (BadInputException e) {
            throw new BadInputException(name + ": " + e.getMessage());
        }
        chart = TableLattice.of(table, name);
        List<Map<SphericalMode, Complex>> byNode = byNode(table);
        source = LatticeLoader.load(
                chart.lattice(),
                IntStream.range(0, byNode.size()).boxed().flatMap(node -> {
                    Orbit orbit = chart.lattice().orbit(node);
                    return byNode.get(node).entrySet().stream()
                            .map(entry -> row(orbit, entry.getKey(), entry.getValue()));
                }),
                OptionalDouble.empty());
    }

    /** The amplitudes in φ^φ at each point, with each mirror turned into the mode that stands for it. */
    private List<Map<SphericalMode, Complex>> byNode(NumericTable table) {
        List<Map<SphericalMode, Complex>> byNode = new ArrayList<>();
        IntStream.range(0, chart.lattice().size()).forEach(node -> byNode.add(new HashMap<>()));
        Map<List<Double>, Integer> nodes = new HashMap<>();
        for (int i = 0; i < table.rows(); i++) {
            int row = i;
            int node =
                    nodes.computeIfAbsent(TableLattice.elements(table, row), key -> TableCells.node(table, row, chart));
            int sense = table.column("x")[row] < 0 ? -1 : 1;
            ModeIndex index = TableCells.mode(table, row, true);
            Complex given = new Complex(table.column("amplitude_2_re")[row], table.column("amplitude_2_im")[row]);
            if (index.m() == 0 && index.k() == 0 && index.n() == 0) {
                throw table.error(
                        row, "the mode m = k = n = 0 does not oscillate, and waveforms leave it out; remove the row");
            }
            if (given.norm() > 0
                    && ((index.n() != 0 && table.column("e")[row] == 0)
                            || (index.k() != 0 && Math.abs(table.column("x")[row]) == 1))) {
                throw table.error(row, "this orbit lacks the mode; give only n = 0 at e = 0, and only k = 0 at x = ±1");
            }
            SphericalMode mode = SphericalMode.of(index, sense);
            Complex value =
                    mode.index(sense).equals(index) ? given : given.conjugate().multiply(mode.mirrorSign());
            Complex earlier = byNode.get(node).putIfAbsent(mode, value);
            if (earlier != null && earlier.subtract(value).norm() > ROUNDING * value.norm()) {
                throw table.error(row, "this mode, or its mirror (-m, -k, -n), has another value above; keep one row");
            }
        }
        int missing = byNode.indexOf(Map.<SphericalMode, Complex>of());
        if (missing >= 0) {
            throw new BadInputException(name + " lacks the orbit "
                    + Elements.describe(chart.lattice().orbit(missing)) + "; give rows for each point of the grid");
        }
        return byNode;
    }

    /** A row of the table {@code amplitudes} that has this A: one with ω = 1 on a single spherical harmonic. */
    private static Row row(Orbit orbit, SphericalMode mode, Complex value) {
        ModeIndex index = mode.index(Elements.of(orbit).sense());
        return Mappings.AMPLITUDES.row(new Mappings.At<>(
                orbit, new ModeSink.Amplitude(index, 1, value, Complex.ZERO, index.l(), List.of(1.0))));
    }

    @Override
    public Gauge gauge() {
        return gauge;
    }

    /** The spin changes by O(q), which counts for nothing in A⁽²⁾, so only the initial one must be in the table. */
    @Override
    public void checkCovers(List<Orbit> orbits) {
        for (Orbit orbit : orbits) {
            Elements at = new Elements(orbits.get(0).a(), orbit.p(), orbit.e() * orbit.e(), orbit.x());
            for (RegionEdge edge : chart.edges()) {
                if (edge.excludes(at)) {
                    throw new BadInputException("the inspiral reaches " + Elements.describe(orbit) + ", outside " + name
                            + ", beyond " + edge.description() + "; give a wider table, or a shorter inspiral");
                }
            }
        }
    }

    @Override
    public List<SphericalMode> modes(int sense) {
        return source.modes();
    }

    @Override
    public double[][] amplitudes(List<Orbit> orbits, int[] chosen) {
        return source.amplitudes(orbits, chosen);
    }
}
