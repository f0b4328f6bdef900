package org.kerrgrid.surrogate.internal.firstorder;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.ResonantHarmonic;
import org.kerrgrid.point.TripleEstimate;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * The resonant part of the rates, f_i(Φ) = −2 Σ_{s≥1} (Re c_{i,sd} cos sΦ − Im c_{i,sd} sin sΦ).
 *
 * @param radiative Re c, from s = 1
 * @param conservative Im c, from s = 1; empty if it is left out
 * @param sense the hemisphere from which J_θ is continued
 * @param error the estimated absolute error of a coefficient
 */
public record ResonantTerms(List<Triple> radiative, List<Triple> conservative, int sense, double error) {

    /** The terms that the kernels found at an orbit of this hemisphere. */
    public static ResonantTerms of(List<ResonantHarmonic> harmonics, int sense) {
        List<Triple> radiative = new ArrayList<>();
        List<Triple> conservative = new ArrayList<>();
        double error = 0;
        for (ResonantHarmonic harmonic : harmonics) {
            TripleEstimate imaginary = harmonic.conservative();
            radiative.add(harmonic.radiative().value());
            if (imaginary != null) {
                conservative.add(imaginary.value());
            }
            error = Math.max(error, harmonic.radiative().error() + (imaginary == null ? 0 : imaginary.error()));
        }
        return new ResonantTerms(List.copyOf(radiative), List.copyOf(conservative), sense, error);
    }

    /** The terms at each orbit of each resonance, from the rows of the table {@code resonances} in their stored order. */
    public static Map<Resonance, Map<Elements, ResonantTerms>> read(Stream<Row> rows) {
        Map<Elements, List<Row>> orbits =
                rows.collect(Collectors.groupingBy(Elements::of, LinkedHashMap::new, Collectors.toList()));
        Map<Resonance, Map<Elements, ResonantTerms>> terms = new HashMap<>();
        orbits.forEach((orbit, harmonics) -> terms.computeIfAbsent(
                        Resonance.parse(harmonics.get(0).getString("ratio")), any -> new LinkedHashMap<>())
                .put(orbit, ofRows(harmonics, orbit.sense())));
        return terms;
    }

    private static ResonantTerms ofRows(List<Row> harmonics, int sense) {
        List<Triple> radiative = new ArrayList<>();
        List<Triple> conservative = new ArrayList<>();
        for (Row row : harmonics) {
            radiative.add(new Triple(
                    row.getDouble("radiative_r"), row.getDouble("radiative_theta"), row.getDouble("radiative_phi")));
            if (!row.isNull("conservative_r")) {
                conservative.add(new Triple(row.getDouble("conservative_r"), row.getDouble("conservative_theta"), 0));
            }
        }
        Row first = harmonics.get(0);
        double error = first.getDouble("radiative_error")
                + (conservative.isEmpty() ? 0 : first.getDouble("conservative_error"));
        return new ResonantTerms(List.copyOf(radiative), List.copyOf(conservative), sense, error);
    }

    /** f at a phase Φ. */
    public Triple at(double phase) {
        Triple sum = Triple.ZERO;
        for (int s = 1; s <= radiative.size(); s++) {
            sum = sum.plus(radiative.get(s - 1).times(-2 * Math.cos(s * phase)));
        }
        for (int s = 1; s <= conservative.size(); s++) {
            sum = sum.plus(conservative.get(s - 1).times(2 * Math.sin(s * phase)));
        }
        return sum;
    }

    /** The integral of f over Φ that has no mean. */
    public Triple integral(double phase) {
        Triple sum = Triple.ZERO;
        for (int s = 1; s <= radiative.size(); s++) {
            sum = sum.plus(radiative.get(s - 1).times(-2 * Math.sin(s * phase) / s));
        }
        for (int s = 1; s <= conservative.size(); s++) {
            sum = sum.plus(conservative.get(s - 1).times(-2 * Math.cos(s * phase) / s));
        }
        return sum;
    }

    /** These terms with one independent error each in the first harmonic. Together they make up the error. */
    public List<ResonantTerms> variants() {
        double each = error / Math.sqrt(conservative.isEmpty() ? 2 : 3);
        List<ResonantTerms> variants = new ArrayList<>();
        for (Triple change : List.of(new Triple(each, 0, 0), new Triple(0, each, 0))) {
            variants.add(new ResonantTerms(changed(radiative, change), conservative, sense, error));
        }
        if (!conservative.isEmpty()) {
            variants.add(
                    new ResonantTerms(radiative, changed(conservative, new Triple(each, -each / 2, 0)), sense, error));
        }
        return variants;
    }

    private static List<Triple> changed(List<Triple> harmonics, Triple change) {
        List<Triple> result = new ArrayList<>(harmonics);
        result.set(0, result.get(0).plus(change));
        return List.copyOf(result);
    }

    /** The largest component of any radiative coefficient. */
    public double size() {
        return radiative.stream().mapToDouble(ResonantTerms::largest).max().orElse(0);
    }

    public static double largest(Triple v) {
        return Math.max(Math.abs(v.r()), Math.max(Math.abs(v.theta()), Math.abs(v.phi())));
    }

    /** The same terms with J_θ continued from another hemisphere. The Im c_φ that would change Im c_θ is zero. */
    public ResonantTerms continuedFrom(int other) {
        return new ResonantTerms(
                radiative.stream().map(c -> continued(c, sense, other)).toList(), conservative, other, error);
    }

    /** A change of the actions for another hemisphere: J_θ + sgn(x) J_φ is the same in both. */
    public static Triple continued(Triple change, int from, int to) {
        return new Triple(change.r(), change.theta() + (from - to) * change.phi(), change.phi());
    }
}
