package org.kerrgrid.internal.multipoles;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.internal.spectrum.FamilySum;
import org.kerrgrid.internal.spectrum.Goal;
import org.kerrgrid.internal.spectrum.Measure;
import org.kerrgrid.internal.spectrum.ModeTable;
import org.kerrgrid.internal.spectrum.Sums;
import org.kerrgrid.point.MultipoleTask;

/** A multipole that has been summed over m, k and n, in so many seconds. */
public record SummedMultipole(Goal goal, FamilySum.Total total, double seconds) implements MultipoleTask.Result {
    public int l() {
        return goal.l();
    }

    /** The sums of one kind, or null if they were not wanted at this l. */
    public @Nullable Sums sums(Class<? extends Measure> kind) {
        for (int i = 0; i < goal.targets().size(); i++) {
            if (kind.isInstance(goal.targets().get(i).measure())) {
                return total.sums().get(i);
            }
        }
        return null;
    }

    /** By l, a function of the sums of one kind, at the multipoles that have them. */
    public static <T> Map<Integer, T> terms(
            List<SummedMultipole> done, Class<? extends Measure> kind, Function<Sums, T> term) {
        Map<Integer, T> terms = new TreeMap<>();
        for (SummedMultipole multipole : done) {
            Sums sums = multipole.sums(kind);
            if (sums != null) {
                terms.put(multipole.l(), term.apply(sums));
            }
        }
        return terms;
    }

    /** The largest value in a table over its floor, or 0 if the table was not wanted at this l. */
    public double peak(ModeTable table) {
        int index = goal.tables().indexOf(table);
        return index < 0 ? 0 : total.peaks().get(index);
    }
}
