package org.kerrgrid.evolver.internal.secondorder;

import java.util.List;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.internal.input.NumericTable;
import org.kerrgrid.surrogate.internal.lattice.Chart;

/** The orbit and the mode of a row of a user's table. Each method refuses a bad one by its line. */
final class TableCells {
    /** The smallest radius of a circular orbit at a = 0. */
    static final double LIGHT_RING = 3;

    private TableCells() {}

    /** Refuses a row whose r0 is not that of a circular orbit at a = 0. */
    static void requireRadius(NumericTable table, int row) {
        double radius = table.column("r0")[row];
        if (!(radius > LIGHT_RING && radius <= Orbit.MAX_P)) {
            throw table.error(row, "r0 = " + radius + " is not the radius of a circular orbit; give it in M");
        }
    }

    static Orbit orbit(NumericTable table, int row) {
        List<Double> at = TableLattice.elements(table, row);
        return table.inRow(row, () -> new Orbit(at.get(0), at.get(1), at.get(2), at.get(3)));
    }

    /** The index of the row's orbit among the points of a lattice. */
    static int node(NumericTable table, int row, Chart chart) {
        Orbit orbit = orbit(table, row);
        int index = table.inRow(row, () -> chart.indexOf(chart.locate(orbit)));
        if (index < 0) {
            throw table.error(
                    row, "this orbit is not a point of the grid; `kerrgrid export DIR --table points` lists them");
        }
        return index;
    }

    /** The mode in the columns l and m, and in k and n if the table has harmonics. */
    static ModeIndex mode(NumericTable table, int row, boolean harmonics) {
        return table.inRow(
                row,
                () -> new ModeIndex(
                        whole(table, row, "l"),
                        whole(table, row, "m"),
                        harmonics ? whole(table, row, "k") : 0,
                        harmonics ? whole(table, row, "n") : 0));
    }

    private static int whole(NumericTable table, int row, String column) {
        double value = table.column(column)[row];
        if (value != (int) value) {
            throw new BadInputException(column + " = " + value + " is not the label of a mode; give a whole number");
        }
        return (int) value;
    }
}
