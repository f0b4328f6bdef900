package org.kerrgrid.schemas.internal.selfchosen;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The estimated errors of the worst of the trial inspirals on a fit.
 *
 * @param phase what the errors of the rates do to its phases, in radians
 * @param redshiftPhase what those of ⟨z₁⟩ do to them; null without that product
 * @param mismatch that of its waveform if the phases are right; null without amplitudes
 */
public record EstimatedAccuracy(double phase, @Nullable Double redshiftPhase, @Nullable Double mismatch) {
    public boolean meets(AccuracyGoal goal) {
        return phase <= goal.phase()
                && (redshiftPhase == null || redshiftPhase <= goal.phase())
                && (mismatch == null || mismatch <= goal.mismatch());
    }

    /** The keys of the manifest and of the commands' output. */
    public Map<String, @Nullable Object> asMap() {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        map.put("estimated_dephasing", phase);
        map.put("estimated_redshift_dephasing", redshiftPhase);
        map.put("estimated_mismatch", mismatch);
        return map;
    }
}
