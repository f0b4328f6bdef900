package org.kerrgrid.report.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.store.internal.ValidationFile;
import org.kerrgrid.schemas.store.internal.ValidationFile.Trial;

/** The last run of {@code validate} on the snapshot. */
final class ValidationSection {
    /** The inspirals that are listed, from the worst down. */
    private static final int LISTED = 30;

    private ValidationSection() {}

    /** The measured errors, in a sentence or two of plain text. */
    static String outcome(ValidationFile validation) {
        Map<String, @Nullable Double> summary = validation.summary();
        Double mismatch = summary.get("mismatch_max");
        return "Against %s, the phases on this grid are off by"
                        .formatted(
                                validation.trials().size() == 1
                                        ? "one direct inspiral"
                                        : validation.trials().size() + " direct inspirals")
                + " %s rad in the median and by %s rad at most."
                        .formatted(figure(summary.get("dephasing_median")), figure(summary.get("dephasing_max")))
                + (mismatch == null
                        ? ""
                        : " With the phases aligned, the largest mismatch is " + figure(mismatch) + ".");
    }

    static String html(@Nullable ValidationFile validation) {
        if (validation == null) {
            return Html.paragraph("This snapshot has not been validated.");
        }
        List<Trial> trials = validation.trials();
        return Html.paragraph("Each inspiral was run on the grid and again with no grid, from the same start.")
                + Html.table(
                        List.of(
                                "mass",
                                "mu",
                                "a",
                                "p",
                                "e",
                                "x",
                                "years",
                                "dephasing (rad)",
                                "estimated (rad)",
                                "mismatch"),
                        trials.stream()
                                .sorted(Comparator.comparingDouble(Trial::dephasing)
                                        .reversed())
                                .limit(LISTED)
                                .map(trial -> trial.asMap().values().stream()
                                        .map(ValidationSection::figure)
                                        .toList())
                                .toList())
                + (trials.size() > LISTED ? Html.paragraph("These are the %d worst.", LISTED) : "");
    }

    private static String figure(@Nullable Object value) {
        return value instanceof Double number ? String.format(Locale.ROOT, "%.3g", number) : "";
    }
}
