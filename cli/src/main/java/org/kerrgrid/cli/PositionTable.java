package org.kerrgrid.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.angles.BoyerLindquist;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Osculation;
import org.kerrgrid.evolver.State;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.schemas.table.Column;

/** The columns that --osculating adds to an inspiral, and what the user must know of them. */
final class PositionTable {
    /** Each row solves a geodesic anew. */
    private static final int MAX_ROWS = 1_000_000;

    private static final List<Column> COLUMNS = List.of(
            new Column("r", Column.Type.DOUBLE, "1", "Boyer–Lindquist radius, in units of the current mass"),
            new Column("theta", Column.Type.DOUBLE, "rad", "polar angle"),
            new Column("phi", Column.Type.DOUBLE, "rad", "azimuth"),
            new Column("trajectory", Column.Type.STRING, "", "perturbed, geodesic, or none where the three are null"));

    private final @Nullable Osculation osculation;
    private boolean incomplete;

    private PositionTable(@Nullable Osculation osculation) {
        this.osculation = osculation;
    }

    /** Adds nothing. */
    static PositionTable none() {
        return new PositionTable(null);
    }

    static PositionTable of(InspiralSource source, Inspiral inspiral, @Nullable Double step) {
        if (step != null && SeriesOptions.multiples(step, inspiral.seconds()) > MAX_ROWS) {
            throw new BadInputException("--dt " + step + " makes more than the " + MAX_ROWS
                    + " rows that --osculating allows; give a longer step or fewer --years");
        }
        return new PositionTable(source.osculation(inspiral));
    }

    List<Column> after(List<Column> columns) {
        return osculation == null
                ? columns
                : Stream.concat(columns.stream(), COLUMNS.stream()).toList();
    }

    Map<String, @Nullable Object> row(State state) {
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        if (osculation == null) {
            return row;
        }
        BoyerLindquist point = osculation.at(state);
        for (int i = 0; i < 3; i++) {
            row.put(
                    COLUMNS.get(i).name(),
                    point == null ? null : point.position().get(i));
        }
        row.put("trajectory", point == null ? "none" : osculation.whyGeodesic() == null ? "perturbed" : "geodesic");
        if (point == null) {
            incomplete = true;
        }
        return row;
    }

    /** For the result and the attributes of a file. */
    Map<String, Object> summary() {
        return osculation != null && osculation.whyGeodesic() == null ? Map.of("field_gauge", Kernel.GAUGE) : Map.of();
    }

    void note(Output output) {
        if (osculation != null && osculation.whyGeodesic() != null) {
            output.note(
                    "r, theta and phi are those of the geodesic with each row's elements and phases, which is off by"
                            + " a term of order mu/M; for the perturbed trajectory " + osculation.whyGeodesic());
        }
        if (incomplete) {
            output.note(
                    "r, theta and phi are null next to a resonance or the separatrix, where the perturbation is not small");
        }
    }
}
