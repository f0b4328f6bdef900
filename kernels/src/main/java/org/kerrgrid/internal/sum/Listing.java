package org.kerrgrid.internal.sum;

import java.util.List;
import org.kerrgrid.internal.source.Shift;
import org.kerrgrid.internal.source.Solved;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.ModeSink;

/** The rows of the mode tables: which modes pass the floors of a goal, and how they are written. */
public final class Listing {
    /** Smaller couplings change a waveform by less than any floor on its amplitudes is likely to. */
    private static final double SMALLEST_COUPLING = 1e-10;

    private Listing() {}

    /** |Z_inf/ω²| over its floor. */
    static double amplitude(Goal goal, Solved mode) {
        Solved.Waves waves = mode.waves();
        return waves == null ? 0 : waves.infinity().size() / (mode.omega() * mode.omega() * goal.amplitudeFloor());
    }

    /** The largest listed element of Ĝ over its floor. */
    static double green(Goal goal, Solved mode) {
        if (Double.isInfinite(goal.greenFloor())) {
            return 0;
        }
        double largest = 0;
        for (int i = 0; i <= goal.greenShifts(); i++) {
            largest = Math.max(largest, mode.elements().get(i).size());
        }
        return largest / goal.greenFloor();
    }

    static boolean listed(Goal goal, Solved mode) {
        return amplitude(goal, mode) >= 1 || green(goal, mode) >= 1;
    }

    public static void write(Goal goal, int m, List<Solved> modes, ModeSink sink) {
        for (Solved mode : modes) {
            ModeIndex index = new ModeIndex(
                    goal.l(), m, mode.harmonic().k(), mode.harmonic().n());
            Solved.Waves waves = mode.waves();
            if (waves != null && amplitude(goal, mode) >= 1) {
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
            for (int i = 0; i <= goal.greenShifts(); i++) {
                Solved.Element g = mode.elements().get(i);
                Shift shift =
                        i == 0 ? Shift.NONE : goal.request().fields().get(i - 1).shift();
                if (Double.isFinite(goal.greenFloor()) && g.size() >= goal.greenFloor()) {
                    sink.green(new ModeSink.GreenElement(
                            index,
                            index.k() + shift.k(),
                            index.n() + shift.n(),
                            mode.omega(),
                            g.value(),
                            i == 0 ? g.slope() : null));
                }
            }
        }
    }
}
