package org.kerrgrid.internal.spectrum;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.kerrgrid.internal.source.Request;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.point.ModeSink;

/**
 * What is wanted of one multipole: by one product or, joined with {@link #plus}, by all of them.
 *
 * @param targets the sums over its modes
 * @param tables the tables of its single modes
 * @param request what those need of each mode
 * @param epsilon the precision to try first
 */
public record Goal(int l, List<Target> targets, List<ModeTable> tables, Request request, double epsilon)
        implements Serializable {
    /** Rows of a table are good to this share of its floor. */
    private static final double EPSILON_PER_FLOOR = 1e-4;

    /** Sums, and the error that they may have at this multipole. */
    public record Target(Measure measure, double budget) implements Serializable {}

    /** Nothing. */
    public static Goal none(int l) {
        return new Goal(l, List.of(), List.of(), Request.of(), Double.POSITIVE_INFINITY);
    }

    /** The sums of a measure within an error, with a precision that is likely to achieve it. */
    public static Goal sum(int l, Measure measure, double budget, Request request, double epsilon) {
        return new Goal(l, List.of(new Target(measure, budget)), List.of(), request, epsilon);
    }

    /** The rows of a table whose floor is this share of its largest values. */
    public static Goal table(int l, ModeTable table, double floor, Request request) {
        return new Goal(l, List.of(), List.of(table), request, EPSILON_PER_FLOOR * floor);
    }

    /** This goal and another of the same multipole. */
    public Goal plus(Goal o) {
        return new Goal(
                l,
                Stream.concat(targets.stream(), o.targets.stream()).toList(),
                Stream.concat(tables.stream(), o.tables.stream()).toList(),
                request.plus(o.request),
                Math.min(epsilon, o.epsilon));
    }

    public Goal withEpsilon(double value) {
        return new Goal(l, targets, tables, request, value);
    }

    /** Writes the rows of some modes of one m. */
    public void write(int m, List<SolvedMode> modes, ModeSink sink) {
        for (SolvedMode mode : modes) {
            ModeIndex index =
                    new ModeIndex(l, m, mode.harmonic().k(), mode.harmonic().n());
            for (ModeTable table : tables) {
                if (table.overFloor(mode) >= 1) {
                    table.write(index, mode, sink);
                }
            }
        }
    }
}
