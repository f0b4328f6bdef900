package org.kerrgrid.internal.spectrum;

import java.io.Serializable;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.ModeSink;

/** A table with rows for single modes. The search goes on until it has found every mode above the table's floor. */
public interface ModeTable extends Serializable {
    /** The largest value that a mode would have in the table, over the floor. From 1 up, the mode has rows. */
    double overFloor(SolvedMode mode);

    /** Writes the rows of a mode that has some. */
    void write(ModeIndex index, SolvedMode mode, ModeSink sink);
}
