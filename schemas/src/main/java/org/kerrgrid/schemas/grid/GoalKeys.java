package org.kerrgrid.schemas.grid;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.internal.input.Section;
import org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal;

/** The keys of {@code [accuracy]} that make a grid choose its own points. */
final class GoalKeys {
    private record Key(String name, double usual, double min, double max) {
        double read(Section accuracy) {
            double value = accuracy.number(name, usual);
            if (!(value >= min && value <= max)) {
                throw accuracy.error(
                        name, "accuracy.%s = %s is out of range; give %s to %s".formatted(name, value, min, max));
            }
            return value;
        }
    }

    private static final Key PHASE = new Key("phase", Double.NaN, 1e-4, 1e4);
    private static final Key MASS_RATIO = new Key("mass_ratio", 1e-5, 1e-8, 0.1);
    private static final String MAX_MASS_RATIO = "max_mass_ratio";
    private static final Key MISMATCH = new Key("mismatch", 1e-4, 1e-8, 0.1);
    private static final Key MASS = new Key("mass", 1e6, 1e2, 1e9);
    private static final Key YEARS = new Key("years", 4, 1e-3, 100);

    private GoalKeys() {}

    /** The goal, or null if no phase is asked for. */
    static @Nullable AccuracyGoal parse(Section accuracy) {
        if (accuracy.has(PHASE.name)) {
            double q = MASS_RATIO.read(accuracy);
            return new AccuracyGoal(
                    PHASE.read(accuracy),
                    q,
                    new Key(MAX_MASS_RATIO, q, q, MASS_RATIO.max).read(accuracy),
                    MISMATCH.read(accuracy),
                    MASS.read(accuracy),
                    YEARS.read(accuracy));
        }
        for (String key : List.of(MASS_RATIO.name, MAX_MASS_RATIO, MISMATCH.name, MASS.name, YEARS.name)) {
            if (accuracy.has(key)) {
                throw accuracy.error(key, "accuracy." + key + " goes with accuracy.phase; add that, or leave this out");
            }
        }
        return null;
    }

    static String text(AccuracyGoal goal) {
        return "phase = %s\nmass_ratio = %s\nmismatch = %s\nmass = %s\nyears = %s\n"
                        .formatted(goal.phase(), goal.massRatio(), goal.mismatch(), goal.mass(), goal.years())
                + (goal.maxMassRatio() == goal.massRatio() ? "" : MAX_MASS_RATIO + " = " + goal.maxMassRatio() + "\n");
    }
}
