package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** The stored grid of the first release. */
class FormatOneTest extends Builds {
    private static final Path STORED = Path.of("../schemas/src/test/resources/format-1");

    @Test
    void itIsRefreshedWithoutComputingAndPruned() throws IOException {
        for (Path file : files(STORED)) {
            Path copy = Path.of(out()).resolve(STORED.relativize(file));
            Files.createDirectories(copy.getParent());
            Files.copy(file, copy);
        }
        GridDefinition stored = StoredGrid.open(out()).latest().definition();
        Map<Table, List<Row>> tables = tables(out());
        assertThat(build(stored, out()).published()).isFalse();

        GridDefinition looser = GridDefinition.of(stored.settings().withFluxTolerance(1e-3), stored.lattice());
        assertThat(build(looser, out()).asMap()).containsAllEntriesOf(Map.of("computed", 0, "snapshot", 2));
        assertThat(prune(out())).containsExactly(1);
        assertThat(verify(out())).isEmpty();
        assertThat(tables(out())).isEqualTo(tables);
    }
}
