package org.kerrgrid.report.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Estimate;
import org.kerrgrid.point.MultipoleSum;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.Solver;

class ReportTest {
    private static final String MARKUP = "</script><b onclick=\"x\">${style}";
    private static final Settings REDSHIFT = Settings.of(List.of(Product.REDSHIFT));
    private static final Lattice LATTICE =
            Lattice.of(new Axis(0.1, 0.5, 3), new Axis(10, 11, 9), new Axis(0, 0.2, 3), new Axis(0.2, 1, 5));

    @TempDir
    Path dir;

    private String html(GridDefinition grid, Solver solver) throws IOException {
        GridWriter.write(dir, grid, solver);
        return Report.html(StoredGrid.open(dir).latest(), MARKUP, null);
    }

    /** A point with a made-up redshift, whose one term is 0.25 above B. */
    private static PointResult point(Orbit orbit, double z1) {
        return new PointResult(
                Geodesic.of(orbit),
                null,
                new Estimate(z1, 1e-9),
                new PointResult.Regularisation(0.5, 0),
                null,
                List.of(),
                List.of(new MultipoleSum(2, new Estimate(0.75, 0), null, null, 5)),
                null,
                2,
                Status.OK,
                null);
    }

    private static Map<String, Object> data(String html) throws IOException {
        int start = html.indexOf('>', html.indexOf("id=\"data\"")) + 1;
        return JSON.std.mapFrom(html.substring(start, html.indexOf("</script>", start)));
    }

    @Test
    void advisesTheAxisAlongWhichTheDataAreRough() throws IOException {
        String html = html(
                GridDefinition.of(REDSHIFT, LATTICE),
                (orbit, settings, sink) -> point(orbit, (2 + Math.sin(9 * orbit.x())) / orbit.p()));
        assertThat(html)
                .contains("Refine x first: go from 5 to 9 nodes", "405 ok", "took 810.0 s", "every point met")
                .doesNotContainPattern("<(script|link)[^>]* (src|href)=");
        assertThat(html.indexOf("Refine x first")).isBetween(html.indexOf("What to do next"), html.indexOf("<h2>"));
        Map<?, ?> spectra = (Map<?, ?>) data(html).get("spectra");
        assertThat(spectra.keySet().iterator().next()).as("the first chart").isEqualTo("x");
        assertThat(data(html).get("convergence").toString()).contains("terms=[[2.0, null, 0.25]]");
    }

    @Test
    void listsFailedPointsAndKeepsTextAsText() throws IOException {
        Orbit bad = LATTICE.orbit(7);
        String html = html(
                GridDefinition.of(REDSHIFT, LATTICE),
                (orbit, settings, sink) -> orbit.equals(bad)
                        ? new PointResult(
                                Geodesic.of(orbit),
                                null,
                                null,
                                null,
                                null,
                                List.of(),
                                List.of(),
                                null,
                                0,
                                Status.FAILED,
                                MARKUP)
                        : point(orbit, 1));
        String escaped = "&lt;/script&gt;&lt;b onclick=&quot;x&quot;&gt;${style}";
        assertThat(html)
                .contains("1 failed", "last coefficient", "<h1>" + escaped, "<td>failed</td><td>" + escaped)
                .doesNotContain("<b onclick");
        List<?> redshifts = (List<?>) ((Map<?, ?>) data(html).get("points")).get("z1");
        assertThat(redshifts.indexOf(null)).isEqualTo(7);
    }

    @Test
    void drawsPartOfALargeLatticeAndSaysSo() throws IOException {
        Lattice large = Lattice.of(new Axis(0, 0.5, 9), new Axis(10, 20, 33), new Axis(0, 0.2, 9), new Axis(0, 1, 9));
        String html = html(GridDefinition.of(Settings.of(List.of()), large), Solver.KERNELS);
        assertThat(html).contains("The charts show 12393 of the 24057 points");
        assertThat(data(html).get("shape")).isEqualTo(List.of(9, 17, 9, 9));
        List<?> p = (List<?>) ((Map<?, ?>) data(html).get("points")).get("p");
        assertThat(p.get(81)).isEqualTo(large.orbit(2 * 81).p());
    }

    @Test
    void takesAListOfOrbits() throws IOException {
        String html = html(
                GridDefinition.of(REDSHIFT, List.of(new Orbit(0, 10, 0, 1))),
                (orbit, settings, sink) -> point(orbit, 1));
        assertThat(html).contains("1 (listed orbits)", "is not interpolated");
    }
}
