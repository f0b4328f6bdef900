package org.kerrgrid.report.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.internal.export.PointArrays;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** The terms of the sums over l, at a few telling orbits. */
final class Convergence {
    private Convergence() {}

    /** For each orbit its label, and its terms as [l, share of the energy flux, |y_l − B|]. */
    static List<Map<String, Object>> of(Snapshot snapshot, PointArrays points) {
        if (!snapshot.tables().contains(Table.MULTIPOLES)) {
            return List.of();
        }
        Map<Integer, String> chosen = new LinkedHashMap<>();
        choose(chosen, points, "most multipoles", i -> points.number("l_max", i));
        choose(chosen, points, "largest error of ⟨z₁⟩", i -> points.number("z1_error", i));
        choose(chosen, points, "smallest periapsis", i -> -points.number("p", i) / (1 + points.number("e", i)));
        choose(chosen, points, "largest periapsis", i -> points.number("p", i) / (1 + points.number("e", i)));

        Map<List<Double>, Integer> indices = new LinkedHashMap<>();
        Map<Integer, List<List<@Nullable Double>>> terms = new LinkedHashMap<>();
        chosen.keySet().forEach(i -> indices.put(orbit(name -> points.number(name, i)), i));
        try (Stream<Row> rows = snapshot.rows(
                Table.MULTIPOLES, "a", "p", "e", "x", "l", "y_z1", "energy_flux_inf", "energy_flux_hor")) {
            rows.forEachOrdered(row -> {
                Integer index = indices.get(orbit(row::getDouble));
                if (index != null) {
                    terms.computeIfAbsent(index, unused -> new ArrayList<>()).add(term(row, points, index));
                }
            });
        }
        return chosen.entrySet().stream()
                .map(entry -> Map.<String, Object>of(
                        "label", entry.getValue(), "terms", terms.getOrDefault(entry.getKey(), List.of())))
                .toList();
    }

    private static void choose(
            Map<Integer, String> chosen, PointArrays points, String reason, IntToDoubleFunction measure) {
        IntStream.range(0, points.size())
                .filter(i -> !Double.isNaN(points.number("l_max", i) + measure.applyAsDouble(i)))
                .boxed()
                .max(Comparator.comparingDouble(measure::applyAsDouble))
                .ifPresent(i -> chosen.merge(
                        i,
                        String.format(
                                        Locale.ROOT,
                                        "(%.3g, %.4g, %.3g, %.3g): ",
                                        orbit(name -> points.number(name, i)).toArray())
                                + reason,
                        (earlier, unused) -> earlier + ", " + reason));
    }

    private static List<Double> orbit(ToDoubleFunction<String> element) {
        return Stream.of("a", "p", "e", "x").map(element::applyAsDouble).toList();
    }

    private static List<@Nullable Double> term(Row row, PointArrays points, int index) {
        ToDoubleFunction<String> term = name -> row.isNull(name) ? Double.NaN : row.getDouble(name);
        double share = flux(term) / flux(name -> points.number(name, index));
        double regularised = term.applyAsDouble("y_z1") - points.number("z1_large_l", index);
        return Stream.of(row.getDouble("l"), share, regularised)
                .map(value -> DrawnPoints.orNull(Math.abs(value)))
                .toList();
    }

    private static double flux(ToDoubleFunction<String> column) {
        return column.applyAsDouble("energy_flux_inf") + column.applyAsDouble("energy_flux_hor");
    }
}
