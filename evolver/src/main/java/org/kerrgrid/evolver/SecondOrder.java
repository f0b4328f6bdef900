package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.evolution.SecondOrderRates;
import org.kerrgrid.evolver.internal.secondorder.CircularFlux;
import org.kerrgrid.evolver.internal.secondorder.RateTable;
import org.kerrgrid.schemas.internal.input.NumericTable;

/** The second-order rates G_i in dJ̊_i/dt = qF_i + q²G_i, from a user's table: kerrgrid cannot compute them. */
public class SecondOrder {
    private final SecondOrderRates rates;

    private SecondOrder(SecondOrderRates rates) {
        this.rates = rates;
    }

    /**
     * Reads a table for use with one grid. It has either the columns {@code r0} and {@code energy_flux_2}, for circular
     * orbits at a = 0, or the columns {@code a}, {@code p}, {@code e}, {@code x}, {@code action_r_rate_2},
     * {@code action_theta_rate_2} and {@code action_phi_rate_2}, with a row for each node of the grid. If the grid chose
     * its own points, the rows are the nodes of any other.
     *
     * @throws BadInputException naming the file, the line and the cause
     */
    public static SecondOrder read(Path file, InterpolatedGrid grid) {
        return read(
                file,
                table -> RateTable.of(table, file.toString(), grid.surrogate().nodes(), grid.bracket()));
    }

    /**
     * Reads a table for direct inspirals, or for any grid. The rows of a table of rates are the points of some grid with
     * nodes, and an inspiral stops where it leaves them.
     *
     * @throws BadInputException naming the file, the line and the cause
     */
    public static SecondOrder read(Path file) {
        return read(file, table -> RateTable.of(table, file.toString(), Optional.empty(), null));
    }

    private static SecondOrder read(Path file, Function<NumericTable, RateTable> ofRates) {
        NumericTable table = NumericTable.read(file, List.of(RateTable.COLUMNS, CircularFlux.COLUMNS));
        return new SecondOrder(
                RateTable.COLUMNS.stream().allMatch(table::has)
                        ? ofRates.apply(table)
                        : new CircularFlux(table, file.toString()));
    }

    SecondOrderRates rates() {
        return rates;
    }
}
