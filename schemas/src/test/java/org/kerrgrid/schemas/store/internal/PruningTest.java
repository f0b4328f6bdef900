package org.kerrgrid.schemas.store.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;

class PruningTest {
    @TempDir
    Path temp;

    @Test
    void theLastSnapshotThatCanDriveAnInspiralIsSpared() throws IOException {
        write("\"fluxes\"", Status.OK);
        write("\"fluxes\"", Status.INACCURATE);
        write("\"fluxes\"", Status.FAILED);
        write("", Status.OK);
        GridDirectory directory = GridDirectory.open(temp.toString());
        Pruning pruning = Pruning.of(directory, 1, true);
        assertThat(pruning.deleted()).containsExactly(1, 3);
        assertThat(pruning.notes()).singleElement().asString().contains("snapshot 2 is kept");
        assertThat(Pruning.of(directory, 1, false).deleted()).containsExactly(2);
    }

    private void write(String products, Status status) throws IOException {
        GridDefinition grid = GridDefinition.parse("""
                products = [%s]
                [grid]
                a = 0.5
                p = { min = 8, max = 20, nodes = 2 }
                e = 0
                x = 1
                """.formatted(products));
        GridWriter.write(
                temp,
                grid,
                (orbit, settings, sink) -> new PointResult(
                        Geodesic.of(orbit), null, null, null, null, List.of(), List.of(), null, 0, status, null));
    }
}
