package org.kerrgrid.evolver.internal.osculation;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.geodesic.DualGeodesic;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.evolver.internal.interpolation.Chart;
import org.kerrgrid.evolver.internal.interpolation.Interpolant.Nodes;
import org.kerrgrid.evolver.internal.interpolation.Location;
import org.kerrgrid.evolver.internal.interpolation.NodeRows;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.table.Row;

/** Sorts the rows of the table {@code transformation} to the nodes of a lattice. */
final class TransformationRows {
    private TransformationRows() {}

    /** A point of the lattice, with its index there. */
    record LatticePoint(int index, Elements elements, DualGeodesic geodesic) {}

    /** Receives the row of a shift. A circular or equatorial orbit has none for the shifts that it lacks. */
    interface ShiftReader {
        void read(LatticePoint point, Oscillation d, Row row);
    }

    /** Passes on the rows of some shifts, and refuses a table in which a point has no row at all. */
    static Nodes read(Chart chart, Stream<Row> rows, List<Oscillation> shifts, ShiftReader reader) {
        Location[] locations = new Location[chart.lattice().size()];
        LatticePoint point = null;
        for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
            Row row = each.next();
            Elements at = NodeRows.elements(row);
            if (point == null || !at.equals(point.elements())) {
                Potential potential = Potential.of(at);
                Location location = chart.locate(potential);
                point = new LatticePoint(
                        NodeRows.indexOf(row, chart, location), at, new DualGeodesic(potential, at.sense()));
                locations[point.index()] = location;
            }
            Oscillation d = new Oscillation(row.getInt("d_n"), row.getInt("d_k"));
            if (shifts.contains(d)) {
                reader.read(point, d, row);
            }
        }
        int missing = Arrays.asList(locations).indexOf(null);
        if (missing >= 0) {
            throw new BadInputException("the grid has no transformation at its point "
                    + Elements.describe(chart.lattice().orbit(missing)) + "; build it again");
        }
        return new Nodes(chart, List.of(locations));
    }

    /** The three columns with r, theta and phi between a prefix and a suffix; zero for a motion that the orbit lacks. */
    static Triple triple(Row row, String prefix, String suffix) {
        return new Triple(
                cell(row, prefix + "r" + suffix),
                cell(row, prefix + "theta" + suffix),
                cell(row, prefix + "phi" + suffix));
    }

    private static double cell(Row row, String name) {
        return row.isNull(name) ? 0 : row.getDouble(name);
    }
}
