package org.kerrgrid.evolver.internal.secondorder;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.input.NumericTable;
import org.kerrgrid.surrogate.internal.lattice.Chart;
import org.kerrgrid.surrogate.internal.lattice.NodeRows;

/** Recognises the lattice whose points are the rows of a table that comes without a grid. */
final class TableLattice {
    private TableLattice() {}

    static Chart of(NumericTable table, String name) {
        Axis a = axis(table.column("a"));
        Axis e = axis(table.column("e"));
        Axis x = axis(table.column("x"));
        long lines = (long) a.nodes() * e.nodes() * x.nodes();
        // A table of amplitudes has many rows for each orbit.
        Set<List<Double>> orbits = new HashSet<>();
        for (int row = 0; row < table.rows(); row++) {
            if (orbits.add(elements(table, row))) {
                var unused = TableCells.orbit(table, row);
            }
        }
        if (orbits.size() % lines != 0 || orbits.size() > NodeRows.MAX_POINTS) {
            throw new BadInputException(name
                    + " is not on the points of a grid; give a row for each orbit that `kerrgrid"
                    + " export DIR --table points` lists for some grid with nodes, up to " + NodeRows.MAX_POINTS);
        }
        // On a grid that follows the separatrix, each line of points along p has its own smallest p.
        Map<List<Double>, Double> lowest = new HashMap<>();
        orbits.forEach(at -> lowest.merge(List.of(at.get(0), at.get(2), at.get(3)), at.get(1), Math::min));
        double highest = Arrays.stream(table.column("p")).max().orElseThrow();
        double least = Collections.min(lowest.values());
        int nodes = (int) (orbits.size() / lines);
        List<Double> line = lowest.keySet().iterator().next();
        double gap = Objects.requireNonNull(lowest.get(line)) - Separatrix.at(line.get(0), line.get(1), line.get(2));
        // With one line, both forms of grid have the same points.
        Lattice lattice = least == Collections.max(lowest.values())
                ? Lattice.of(a, new Axis(least, highest, nodes), e, x)
                : Lattice.aboveSeparatrix(a, new Axis(gap, highest, nodes), e, x);
        return new Chart(lattice);
    }

    /** The a, p, e and x of a row. */
    static List<Double> elements(NumericTable table, int row) {
        return Stream.of("a", "p", "e", "x")
                .map(column -> table.column(column)[row])
                .toList();
    }

    private static Axis axis(double[] values) {
        double[] distinct = Arrays.stream(values).distinct().sorted().toArray();
        return new Axis(distinct[0], distinct[distinct.length - 1], Math.min(distinct.length, Axis.MAX_NODES));
    }
}
