package org.kerrgrid.evolver.internal.request;

import java.nio.file.Path;
import java.util.List;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.InterpolatedGrid;
import org.kerrgrid.evolver.Validation;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.internal.input.NumericTable;

/**
 * A table of sources, in either of two forms. A catalogue gives the masses, the spin, the last e and x and the years to the plunge.
 * FastEMRIWaveforms' form gives its masses, the first orbit and the years for which the source is observed.
 */
final class SourceTable {
    private static final List<String> BY_END = List.of("mass", "mu", "a", "final_e", "final_x", "years");
    private static final List<String> BY_START = List.of("m1", "m2", "a", "p0", "e0", "x0", "years");

    private final NumericTable table;
    private final boolean byEnd;

    SourceTable(Path file) {
        table = NumericTable.read(file, List.of(BY_END, BY_START));
        byEnd = BY_END.stream().allMatch(table::has);
        for (int row = 0; row < size(); row++) {
            int index = row;
            var unused = table.inRow(row, () -> binary(index));
            if (!(years(row) > 0)) {
                throw table.error(row, "years = " + years(row) + " is not a duration; give a positive number");
            }
        }
    }

    int size() {
        return table.rows();
    }

    private double cell(String column, int row) {
        return table.column(column)[row];
    }

    private double years(int row) {
        return cell("years", row);
    }

    private Binary binary(int row) {
        return byEnd
                ? new Binary(cell("mass", row), cell("mu", row))
                : Binary.ofComponents(cell("m1", row), cell("m2", row));
    }

    /**
     * The inspiral of a row on a grid.
     *
     * @throws BadInputException naming the row, if the grid does not hold it
     */
    Validation on(InterpolatedGrid grid, int row) {
        return table.inRow(row, () -> {
            double a = cell("a", row);
            // A negative spin is a positive one with the orbit turned over.
            double x = (a < 0 ? -1 : 1) * cell(byEnd ? "final_x" : "x0", row);
            Orbit start = byEnd
                    ? Evolver.of(grid, binary(row)).endingAt(years(row), Math.abs(a), cell("final_e", row), x)
                    : new Orbit(Math.abs(a), cell("p0", row), cell("e0", row), x);
            return Validation.of(grid, binary(row), start, years(row));
        });
    }
}
