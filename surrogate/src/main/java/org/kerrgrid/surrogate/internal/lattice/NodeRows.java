package org.kerrgrid.surrogate.internal.lattice;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.resonance.ResonantSurfaces;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.lattice.Interpolant.Nodes;
import org.kerrgrid.surrogate.internal.quantity.PointValues;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/** The values in the table {@code points}, for each node of a lattice and in its order. */
public record NodeRows(Nodes nodes, List<PointValues> points) {
    /** At about a kilobyte each while they are read. */
    public static final int MAX_POINTS = 500_000;

    static NodeRows of(Lattice lattice, Stream<Row> rows) {
        if (lattice.size() > MAX_POINTS) {
            throw new BadInputException("the grid has " + lattice.size() + " points, more than the " + MAX_POINTS
                    + " that can be interpolated; build one with fewer nodes");
        }
        Chart chart = new Chart(lattice);
        PointValues[] points = new PointValues[lattice.size()];
        Location[] locations = new Location[points.length];
        BitSet failed = new BitSet();
        rows.filter(row -> !ResonantSurfaces.holds(row)).forEachOrdered(row -> {
            Location location = chart.locate(Potential.of(Elements.of(row)));
            int index = chart.nodeAt(location);
            points[index] = PointValues.of(row);
            locations[index] = location;
            failed.set(index, row.getString("status").equals(Status.FAILED.label()));
        });
        int missing = Arrays.asList(points).indexOf(null);
        if (missing >= 0) {
            throw new BadInputException(
                    "the grid lacks the point " + Elements.describe(lattice.orbit(missing)) + "; build it again");
        }
        return new NodeRows(new Nodes(chart, List.of(locations), Gaps.of(lattice, failed)), List.of(points));
    }

    /** The quantities that every point has, but for those that failed, where the {@link Gaps} fill them in. */
    List<Quantity> quantities() {
        Set<Integer> failed =
                nodes.gaps().shares().stream().map(Gaps.Share::gap).collect(Collectors.toSet());
        return Quantity.OF_POINTS.stream()
                .filter(quantity -> IntStream.range(0, points.size())
                        .allMatch(i -> failed.contains(i) || points.get(i).has(quantity)))
                .toList();
    }
}
