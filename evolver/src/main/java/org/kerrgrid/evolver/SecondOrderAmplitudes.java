package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.List;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.secondorder.CircularAmplitudes;
import org.kerrgrid.evolver.internal.secondorder.CorrectedAmplitudes;
import org.kerrgrid.evolver.internal.secondorder.GridAmplitudes;
import org.kerrgrid.evolver.internal.secondorder.SecondOrderModes;
import org.kerrgrid.schemas.internal.input.NumericTable;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;

/**
 * The terms A⁽²⁾ in the amplitudes A⁽¹⁾ + qA⁽²⁾ of the waves, from a user's table: kerrgrid cannot compute them. Give them
 * to {@link Waveform#withSecondOrder}.
 */
public final class SecondOrderAmplitudes {
    private final SecondOrderModes modes;

    private SecondOrderAmplitudes(SecondOrderModes modes) {
        this.modes = modes;
    }

    /**
     * Reads a table. It has either the columns {@code l}, {@code m}, {@code r0}, {@code z2_re} and {@code z2_im}, for
     * circular orbits at a = 0, or rows for each point of a grid with nodes, with the columns {@code a}, {@code p},
     * {@code e}, {@code x}, {@code l}, {@code m}, {@code k}, {@code n}, {@code amplitude_2_re} and
     * {@code amplitude_2_im} under the remark {@code # gauge: fc} or {@code # gauge: ff}.
     *
     * @throws BadInputException naming the file, the line and the cause
     */
    public static SecondOrderAmplitudes read(Path file) {
        NumericTable table = NumericTable.read(file, List.of(GridAmplitudes.COLUMNS, CircularAmplitudes.COLUMNS));
        return new SecondOrderAmplitudes(
                GridAmplitudes.COLUMNS.stream().allMatch(table::has)
                        ? new GridAmplitudes(table, file.toString())
                        : new CircularAmplitudes(table, file.toString()));
    }

    /** The amplitudes of both orders along an inspiral. */
    AmplitudeSource addedTo(AmplitudeSource first, Inspiral inspiral) {
        Equations equations = inspiral.equations();
        if (!equations.terms().conservative()) {
            throw new BadInputException("second-order amplitudes depend on the gauge of the orbit, which the model 0pa"
                    + " does not fix; use the model 1pa or conservative");
        }
        // The amplitudes of solved orbits are known along the inspiral only, and the map of such an orbit leads off it.
        if (inspiral.solvedOrbits() != null
                && equations.terms().gauge() != modes.gauge()
                && !Freedom.of(equations.start()).equals(new Freedom(false, false))) {
            throw new BadInputException("the second-order amplitudes are in the gauge "
                    + modes.gauge().label()
                    + "; evolve an eccentric or inclined direct inspiral in that gauge, or use a grid");
        }
        return new CorrectedAmplitudes(first, modes, equations);
    }
}
