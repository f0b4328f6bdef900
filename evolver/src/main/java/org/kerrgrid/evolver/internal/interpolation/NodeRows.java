package org.kerrgrid.evolver.internal.interpolation;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.evolver.internal.interpolation.Interpolant.Nodes;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.resonance.ResonantSurfaces;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** The rows of the table {@code points}, one for each node of a lattice and in its order. */
public record NodeRows(Nodes nodes, List<Row> rows) {
    /** At about a kilobyte each while they are read. */
    public static final int MAX_POINTS = 500_000;

    public static Lattice latticeOf(Snapshot snapshot) {
        Lattice lattice = snapshot.definition().lattice();
        if (lattice == null) {
            throw new BadInputException(
                    "the grid is a list of orbits, which cannot be interpolated; build one from the axes of a [grid]");
        }
        return lattice;
    }

    /** The failed points of a snapshot. */
    public static Gaps gapsOf(Snapshot snapshot) {
        if (snapshot.manifest().count(Status.FAILED) == 0) {
            return Gaps.NONE;
        }
        try (Stream<Row> points = snapshot.rows(Table.POINTS, "a", "p", "e", "x", "status", "settings")) {
            return of(latticeOf(snapshot), points).nodes().gaps();
        }
    }

    public static NodeRows of(Lattice lattice, Stream<Row> points) {
        if (lattice.size() > MAX_POINTS) {
            throw new BadInputException("the grid has " + lattice.size() + " points, more than the " + MAX_POINTS
                    + " that can be interpolated; build one with fewer nodes");
        }
        Chart chart = new Chart(lattice);
        Row[] rows = new Row[lattice.size()];
        Location[] locations = new Location[rows.length];
        BitSet failed = new BitSet();
        points.filter(row -> !ResonantSurfaces.holds(row)).forEachOrdered(row -> {
            Location location = chart.locate(Potential.of(elements(row)));
            int index = indexOf(row, chart, location);
            rows[index] = row;
            locations[index] = location;
            failed.set(index, hasFailed(row));
        });
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] == null) {
                throw new BadInputException(
                        "the grid lacks the point " + Elements.describe(lattice.orbit(i)) + "; build it again");
            }
        }
        return new NodeRows(new Nodes(chart, List.of(locations), Gaps.of(lattice, failed)), List.of(rows));
    }

    public static int indexOf(Row row, Chart chart, Location location) {
        int index = chart.indexOf(location);
        if (index < 0) {
            throw new BadInputException("the point " + describe(row) + " is not a node of the grid; build it again");
        }
        return index;
    }

    public static Elements elements(Row row) {
        double e = row.getDouble("e");
        return new Elements(row.getDouble("a"), row.getDouble("p"), e * e, row.getDouble("x"));
    }

    private static String describe(Row row) {
        return Elements.describe(
                new Orbit(row.getDouble("a"), row.getDouble("p"), row.getDouble("e"), row.getDouble("x")));
    }

    /** The same rows, but interpolating the errors of the values that fill the gaps, if there are any. */
    Optional<NodeRows> errorsOfGaps() {
        return nodes.gaps().shares().isEmpty()
                ? Optional.empty()
                : Optional.of(new NodeRows(
                        new Nodes(nodes.chart(), nodes.locations(), nodes.gaps().errors()), rows));
    }

    boolean allHave(String column) {
        return rows.stream().allMatch(row -> hasFailed(row) || !row.isNull(column));
    }

    private static boolean hasFailed(Row row) {
        return row.getString("status").equals(Status.FAILED.label());
    }

    /** A value, which at a failed point is zero until the {@link Gaps} fill it in. */
    double get(int index, String column) {
        return hasFailed(rows.get(index)) ? 0 : rows.get(index).getDouble(column);
    }

    /** The three columns whose names have r, theta and phi between a prefix and a suffix. */
    Triple triple(int index, String prefix, String suffix) {
        return new Triple(
                get(index, prefix + "r" + suffix),
                get(index, prefix + "theta" + suffix),
                get(index, prefix + "phi" + suffix));
    }
}
