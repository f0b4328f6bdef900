package org.kerrgrid.schemas.internal.selfchosen;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The estimated errors of the worst of the trial inspirals on a fit.
 *
 * @param phase what the errors of the rates do to its phases, in radians
 * @param redshiftPhase what those of ⟨z₁⟩ do to them; null without that product
 * @param mismatch that of its waveform if the phases are right; null without amplitudes
 */
public record EstimatedAccuracy(
        double phase,
        @Nullable Double redshiftPhase,
        @Nullable Double mismatch) implements Serializable {
    // The keys of the manifest and of the commands' output.
    public static final String PHASE = "estimated_dephasing";
    public static final String REDSHIFT_PHASE = "estimated_redshift_dephasing";
    public static final String MISMATCH = "estimated_mismatch";

    /** In words, such as "phases to about 0.05 rad and a mismatch of about 3e-05". */
    public String describe() {
        return String.format(Locale.ROOT, "phases to about %.2g rad", worstPhase())
                + (mismatch == null ? "" : String.format(Locale.ROOT, " and a mismatch of about %.1e", mismatch));
    }

    public boolean meets(AccuracyGoal goal) {
        return worstPhase() <= goal.phase() && (mismatch == null || mismatch <= goal.mismatch());
    }

    public double worstPhase() {
        return Math.max(phase, redshiftPhase == null ? 0 : redshiftPhase);
    }

    /** Those that there are, by their keys. */
    public Map<String, Double> asMap() {
        Map<String, Double> map = new LinkedHashMap<>();
        map.put(PHASE, phase);
        if (redshiftPhase != null) {
            map.put(REDSHIFT_PHASE, redshiftPhase);
        }
        if (mismatch != null) {
            map.put(MISMATCH, mismatch);
        }
        return map;
    }
}
