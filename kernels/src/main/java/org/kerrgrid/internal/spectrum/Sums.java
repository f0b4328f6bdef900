package org.kerrgrid.internal.spectrum;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.Zones;

/**
 * The sums of a {@link Measure} over some modes, and what is known of their error.
 *
 * @param truncation the estimated sum of the modes that were left out
 * @param variance Σ (ε × sensitivity)², the square of the error that the precision ε nominally leaves
 * @param probedVariance the same over the modes that were solved a second time, more finely
 * @param observedVariance the sum of the squared changes in those modes
 * @param nearerChange δ₁ of {@link Zones}, in absolute value for each family
 * @param nearestChange δ₂ likewise
 */
public record Sums(
        List<DD> values,
        double truncation,
        double variance,
        double probedVariance,
        double observedVariance,
        double nearerChange,
        double nearestChange)
        implements Serializable {

    /** A handful of probes can be lucky, and errors of neighbouring modes are not quite independent. */
    private static final double SAFETY = 2;

    /** Rounding leaves at least this much of the nominal error, whatever the probes say. */
    private static final double LEAST_RATIO = 0.5;

    public Sums plus(Sums o) {
        DD[] total = new DD[values.size()];
        Arrays.setAll(total, i -> values.get(i).add(o.values.get(i)));
        return new Sums(
                List.of(total),
                truncation + o.truncation,
                variance + o.variance,
                probedVariance + o.probedVariance,
                observedVariance + o.observedVariance,
                nearerChange + o.nearerChange,
                nearestChange + o.nearestChange);
    }

    public double get(int component) {
        return values.get(component).hi();
    }

    /** The truncation, the tails of the zones, and the nominal error, scaled by what the probes showed. */
    public double error() {
        double ratio = probedVariance > 0 ? Math.sqrt(observedVariance / probedVariance) : 1;
        double tails = nearerChange == 0 ? 0 : nearerChange * nearerChange / Math.max(nearerChange, nearestChange);
        return truncation + tails + SAFETY * Math.max(LEAST_RATIO, ratio) * Math.sqrt(variance);
    }
}
