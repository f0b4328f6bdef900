package org.kerrgrid.report.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal;
import org.kerrgrid.schemas.internal.selfchosen.EstimatedAccuracy;
import org.kerrgrid.schemas.store.Manifest;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.internal.ValidationFile;

/** The top of the page: how good the grid is, and what to do next. The sections below it give the reasons. */
final class Verdict {
    private final List<String> findings = new ArrayList<>();
    private final List<String> steps = new ArrayList<>();

    private Verdict() {}

    static String html(
            Snapshot snapshot, GridDefinition grid, Refinement refinement, @Nullable ValidationFile validation) {
        Verdict verdict = new Verdict();
        AccuracyGoal goal = refinement.goal();
        if (validation != null) {
            verdict.findings.add(ValidationSection.outcome(validation));
        }
        if (goal != null) {
            verdict.judgeGoal(
                    goal, Objects.requireNonNull(snapshot.files().attachments().accuracy()), validation);
        } else {
            verdict.findings.add(refinement.finding());
        }
        verdict.judgePoints(snapshot.manifest());
        if (refinement.step() != null) {
            verdict.steps.add(refinement.step());
        }
        boolean interpolated = goal != null || !refinement.spectra().isEmpty();
        if (validation == null && interpolated && grid.settings().has(Product.FLUXES)) {
            verdict.steps.add("To measure the errors of inspirals, run: kerrgrid validate DIR --mass 1e6 --mu 10");
        }
        return line("How good it is.", verdict.findings)
                + line(
                        "What to do next.",
                        verdict.steps.isEmpty() ? List.of("Nothing: it is ready for use.") : verdict.steps);
    }

    private void judgeGoal(AccuracyGoal goal, EstimatedAccuracy estimates, @Nullable ValidationFile validation) {
        boolean met = estimates.meets(goal);
        findings.add(String.format(
                Locale.ROOT,
                "By the build's own estimate, phases are good to %.2g rad at a mass ratio of %.1e, and the goal is %s.",
                estimates.worstPhase(),
                goal.massRatio(),
                met ? "met" : "not yet met"));
        if (!met) {
            steps.add("Build again, which adds points until the goal is met.");
        } else if (validation != null && missesGoal(validation, goal)) {
            steps.add(
                    "The measured dephasing is above the goal: lower accuracy.phase and build again, which keeps every point.");
        }
    }

    /** The dephasing of an inspiral goes as the inverse of its mass ratio. */
    private static boolean missesGoal(ValidationFile validation, AccuracyGoal goal) {

        return validation.trials().stream()
                .anyMatch(trial ->
                        trial.dephasing() * Math.min(1, trial.mu() / trial.mass() / goal.massRatio()) > goal.phase());
    }

    private void judgePoints(Manifest manifest) {
        long failed = manifest.count(Status.FAILED);
        long inaccurate = manifest.count(Status.INACCURATE);
        findings.add(
                failed + inaccurate == 0
                        ? "All %s points met their tolerances.".formatted(manifest.points())
                        : "Of %s points, %s failed and %s missed a tolerance."
                                .formatted(manifest.points(), failed, inaccurate));
        if (failed + inaccurate > 0) {
            steps.add(
                    "Read the reasons at the end of this page. The next build tries a failed point again, and a looser"
                            + " tolerance may be within reach where a tight one is not.");
        }
    }

    private static String line(String lead, List<String> sentences) {
        return "<p>" + Html.element("strong", lead) + " " + Html.text(String.join(" ", sentences)) + "</p>";
    }
}
