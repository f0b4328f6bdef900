package org.kerrgrid.internal.products.amplitudes;

import java.util.List;
import java.util.Objects;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.spectrum.ModeTable;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.ModeSink;

/**
 * The rows of the table of amplitudes.
 *
 * @param floor the smallest |Z_inf/ω²| that has a row
 */
public record AmplitudeTable(double floor) implements ModeTable {
    /** Smaller couplings change a waveform by less than any floor on its amplitudes is likely to. */
    private static final double SMALLEST_COUPLING = 1e-10;

    @Override
    public double overFloor(SolvedMode mode) {
        SolvedMode.Waves waves = mode.waves();
        return waves == null ? 0 : waves.infinity().size() / (mode.omega() * mode.omega() * floor);
    }

    @Override
    public void write(ModeIndex index, SolvedMode mode, ModeSink sink) {
        SolvedMode.Waves waves = Objects.requireNonNull(mode.waves());
        List<Double> b = mode.couplings();
        int from = 0;
        int to = b.size();
        while (Math.abs(b.get(from)) < SMALLEST_COUPLING) {
            from++;
        }
        while (Math.abs(b.get(to - 1)) < SMALLEST_COUPLING) {
            to--;
        }
        sink.amplitude(new ModeSink.Amplitude(
                index,
                mode.omega(),
                waves.infinity().z(),
                waves.horizon().z(),
                mode.firstDegree() + from,
                List.copyOf(b.subList(from, to))));
    }
}
