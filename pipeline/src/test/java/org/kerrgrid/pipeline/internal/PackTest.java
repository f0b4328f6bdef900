package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.pipeline.internal.pack.Packing;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.Solver;
import org.kerrgrid.schemas.store.internal.ValidationFile;
import org.kerrgrid.schemas.table.Table;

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
    void theAmplitudesOfAPackMeetThePoints() throws IOException {
        GridWriter.write(Path.of(out()), GRID, Solver.KERNELS);
        Snapshot stored = StoredGrid.open(out()).latest();
        Path file = temp.resolve("a.pack");
        ValidationFile first =
                new ValidationFile(1, List.of(new ValidationFile.Trial(1e6, 10, GRID.orbit(0), 1, 0.1, 0.2, null)));
        first.write(out(), stored.manifest());

        assertThat((double) pack(out(), file).get("compression_mismatch")).isBetween(1e-12, 1e-4);

        Snapshot packed = StoredGrid.open(file).latest();
        assertThat(packed.tables()).containsExactly(Table.POINTS, Table.MULTIPOLES);
        assertThat(packed.rows(Table.POINTS).toList())
                .isEqualTo(stored.rows(Table.POINTS).toList());
        assertThat(ValidationFile.read(file.toString(), packed.manifest())).contains(first);
        ValidationFile second = new ValidationFile(2, first.trials());
        second.write(file.toString(), packed.manifest());
        assertThat(ValidationFile.read(file.toString(), packed.manifest())).contains(second);
        assertThat(packed.bytes()).isBetween(Files.size(file) * 8 / 10, Files.size(file));
        assertThat(verify(file.toString())).isEmpty();

        Orbit node = GRID.orbit(2);
        Amplitudes fromPack = Amplitudes.read(packed);
        Amplitudes fromTable = Amplitudes.read(stored);
        List<ModeIndex> modes = stored.rows(Table.AMPLITUDES)
                .filter(row -> OrbitKey.of(row).equals(OrbitKey.of(node)))
                .map(row -> new ModeIndex(row.getInt("l"), row.getInt("m"), row.getInt("k"), row.getInt("n")))
                .toList();
        assertThat(modes)
                .hasSizeGreaterThan(30)
                .anyMatch(mode -> fromTable.at(node, mode).norm() > 0.03);
        for (ModeIndex mode : modes) {
            assertThat(fromPack.at(node, mode)
                            .subtract(fromTable.at(node, mode))
                            .norm())
                    .as("" + mode)
                    .isLessThan(1e-3);
        }

        assertThatThrownBy(() -> pack(file.toString(), temp.resolve("b.pack")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("is a pack already");
    }
}
