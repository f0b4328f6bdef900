package org.kerrgrid.report.internal;

import static java.util.stream.Collectors.joining;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.export.PointArrays;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.Manifest;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.surrogate.internal.Surrogate;

/** The parts of the page that are text. They count every point, also where the charts show only some. */
final class Summary {
    private static final int MAX_LISTED = 500;

    private Summary() {}

    static String overview(Snapshot snapshot, GridDefinition grid) {
        Manifest manifest = snapshot.manifest();
        Lattice lattice = grid.lattice();
        String shape = lattice == null
                ? (Surrogate.covers(snapshot) ? "chosen by the build" : "listed orbits")
                : lattice.axes().stream().map(axis -> "" + axis.nodes()).collect(joining(" × ", "", " in a, p, e, x"));
        String statuses = Arrays.stream(Status.values())
                .map(status -> manifest.count(status) + " " + status.label())
                .collect(joining(", "));
        String products =
                grid.settings().products().stream().map(Product::label).collect(joining(", "));
        String tables = snapshot.tables().stream()
                .map(table -> table.label() + " " + snapshot.rowCount(table))
                .collect(joining(", ", "", String.format(Locale.ROOT, "; %.2f MB in all", snapshot.bytes() / 1e6)));
        String made = "%s, made %s by kernel version %s"
                .formatted(
                        manifest.snapshot(),
                        manifest.created().truncatedTo(ChronoUnit.SECONDS),
                        manifest.kernelVersion());
        String overview = Html.table(
                List.of(),
                List.of(
                        List.of("Points", manifest.points() + " (" + shape + "): " + statuses),
                        List.of("Products", products.isEmpty() ? "geodesic quantities only" : products),
                        List.of("Rows", tables),
                        List.of("Snapshot", made),
                        List.of("Units", manifest.units()),
                        List.of("Gauge", manifest.gauge())));
        return !Surrogate.covers(snapshot)
                ? overview
                : overview + "<details><summary>Grid file</summary>"
                        + Html.element("pre", SelfChosenGrid.withoutPoints(manifest.grid())) + "</details>";
    }

    static String cost(PointArrays points) {
        double[] seconds = IntStream.range(0, points.size())
                .mapToDouble(i -> points.number("seconds", i))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        if (seconds.length == 0) {
            return "";
        }
        double total = Arrays.stream(seconds).sum();
        return Html.paragraph(
                "The kernels took %s on one core in all. The median point took %.2g s and the slowest %.1f s.",
                total < 3600
                        ? String.format(Locale.ROOT, "%.1f s", total)
                        : String.format(Locale.ROOT, "%.1f hours", total / 3600),
                seconds[seconds.length / 2],
                seconds[seconds.length - 1]);
    }

    static String problems(PointArrays points) {
        List<Integer> problems = IntStream.range(0, points.size())
                .filter(i -> !Status.OK.label().equals(points.text("status", i)) || points.text("message", i) != null)
                .boxed()
                .sorted(Comparator.comparing(
                                (Integer i) -> !Status.FAILED.label().equals(points.text("status", i)))
                        .thenComparing(i -> Status.OK.label().equals(points.text("status", i))))
                .toList();
        if (problems.isEmpty()) {
            return Html.paragraph("None: every point met its tolerances.");
        }
        List<List<String>> rows = problems.stream()
                .limit(MAX_LISTED)
                .map(i -> Stream.concat(
                                Stream.of("a", "p", "e", "x").map(name -> "" + points.number(name, i)),
                                Stream.of("status", "message").map(name -> Objects.toString(points.text(name, i), "")))
                        .toList())
                .toList();
        String rest = problems.size() > MAX_LISTED
                ? Html.paragraph("The first %d of %d; the table points has them all.", MAX_LISTED, problems.size())
                : "";
        return rest + Html.table(List.of("a", "p", "e", "x", "status", "message"), rows);
    }
}
