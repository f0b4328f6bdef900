package org.kerrgrid.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.text.StringSubstitutor;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.export.PointArrays;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.internal.ValidationFile;

/** One HTML page about a snapshot, which needs no other file and no network. */
public final class Report {
    private static final String CHARTS = "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.min.js";

    private Report() {}

    /** The page for a snapshot, under the title that the user gives the grid. */
    public static String html(Snapshot snapshot, String title, @Nullable ValidationFile validation) throws IOException {
        GridDefinition grid = snapshot.definition();
        Settings settings = grid.settings();
        PointArrays points = new PointArrays(snapshot, grid.lattice());
        DrawnPoints drawn = DrawnPoints.of(points, grid.lattice());
        Refinement refinement = Refinement.of(snapshot, grid);

        Map<String, Object> data = new LinkedHashMap<>();
        data.put("shape", drawn.shape());
        data.put("points", drawn.columns());
        data.put(
                "tolerances",
                Map.of(
                        "flux_error", settings.fluxTolerance(),
                        "z1_error", settings.redshiftTolerance(),
                        "action_shift_error", settings.redshiftTolerance() * Settings.ACTION_SHIFT_FACTOR));
        data.put("convergence", Convergence.of(snapshot, points));
        data.put("spectra", refinement.spectra());

        Map<String, String> parts = new HashMap<>(Map.of(
                "title", Html.text(title),
                "summary", Summary.overview(snapshot, grid),
                "thinning", Html.text(drawn.note()),
                "advice", refinement.html(),
                "cost", Summary.cost(points),
                "problems", Summary.problems(points),
                "style", resource("report.css"),
                "library", resource(CHARTS),
                "scripts", resource("charts.js") + resource("slices.js") + resource("sections.js"),
                // With no < left in it, nothing in the data can end its script element.
                "data", JSON.std.asString(data).replace("<", "\\u003c")));
        parts.put("verdict", Verdict.html(snapshot, grid, refinement, validation));
        parts.put("validation", ValidationSection.html(validation));
        return new StringSubstitutor(parts)
                .setDisableSubstitutionInValues(true)
                .setEnableUndefinedVariableException(true)
                .replace(resource("report.html"));
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
