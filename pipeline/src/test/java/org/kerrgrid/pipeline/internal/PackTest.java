package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.pipeline.internal.pack.Packing;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.Solver;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.fitted.GridFit;
import org.kerrgrid.surrogate.internal.pack.AmplitudeSeries;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

class PackTest extends Builds {
    /** Both hemispheres, and nodes at which whole classes of modes vanish. */
    private static final GridDefinition GRID = GridDefinition.parse("""
            products = ["fluxes", "amplitudes"]
            [grid]
            a = 0.5
            p = { min = 14, max = 16, nodes = 2 }
            e = { min = 0, max = 0.1, nodes = 2 }
            x = { min = -0.2, max = 0.2, nodes = 2 }
            [accuracy]
            flux = 1e-3
            [amplitudes]
            floor = 1e-3
            """);

    private static Map<String, Object> pack(String address, Path file) throws IOException {
        GridDirectory directory = GridDirectory.open(address);
        // The shared Spark still watches the lock of the last build that a test ran on it.
        cluster(MASTER).requireShared(directory.storage(), "kerrgrid.json");
        return new Packing(cluster(MASTER), directory, directory.require(null), note -> {}).writeTo(file);
    }

    @Test
    void sparkMakesTheSeriesThatOneProcessMakesAndTheyMeetThePoints() throws IOException {
        GridWriter.write(Path.of(out()), GRID, Solver.KERNELS);
        Snapshot stored = StoredGrid.open(out()).latest();
        Path file = temp.resolve("a.pack");

        assertThat((double) pack(out(), file).get("compression_mismatch")).isBetween(1e-12, 1e-4);

        Snapshot packed = StoredGrid.open(file).latest();
        assertThat(packed.tables()).containsExactly(Table.POINTS, Table.MULTIPOLES);
        assertThat(packed.rows(Table.POINTS).toList())
                .isEqualTo(stored.rows(Table.POINTS).toList());
        assertThat(verify(file.toString())).isEmpty();

        GridFit fit = GridFit.read(packed.attachment(Attachments.FIT).orElseThrow());
        AmplitudeSeries onSpark =
                AmplitudeSeries.read(fit, packed.attachment(Attachments.MODES).orElseThrow());
        AmplitudeSeries here = AmplitudeSeries.of(fit, GRID, stored.rows(Table.AMPLITUDES));
        List<SphericalMode> modes = onSpark.modes();
        assertThat(modes).isEqualTo(here.modes()).hasSizeGreaterThan(100);
        int[] all = IntStream.range(0, modes.size()).toArray();
        Orbit node = GRID.orbit(2);
        List<double[]> at = List.of(OrbitNumber.of(node));
        double[] parts = onSpark.at(at, all)[0];
        assertThat(parts).containsExactly(here.at(at, all)[0], within(1e-6));

        Map<SphericalMode, Double> real = new HashMap<>();
        stored.rows(Table.AMPLITUDES)
                .filter(row -> OrbitKey.of(row).equals(OrbitKey.of(node)))
                .forEach(row -> SphericalProjection.project(row, (mode, re, im) -> real.merge(mode, re, Double::sum)));
        assertThat(real.values()).anyMatch(value -> Math.abs(value) > 0.03);
        for (int i : all) {
            assertThat(parts[2 * i]).isCloseTo(real.getOrDefault(modes.get(i), 0.0), within(1e-3));
        }

        assertThatThrownBy(() -> pack(file.toString(), temp.resolve("b.pack")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("is a pack already");
    }
}
