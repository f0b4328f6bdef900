package org.kerrgrid.schemas.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.schemas.table.Column;

/** A column of more than 2 GB, as in the amplitudes of a large grid. It needs 5 GB of disk, so it runs only by name. */
class LargeHdf5Check {
    @Test
    void aColumnMayBeLargerThanAnyArray(@TempDir Path temp) throws IOException {
        int rows = 270_000_000;
        Path file = temp.resolve("large.h5");
        try (TableWriter writer =
                TableWriter.hdf5(file, List.of(new Column("n", Column.Type.DOUBLE, "1", "")), Map.of())) {
            for (int i = 0; i < rows; i++) {
                writer.write((double) i);
            }
        }
        try (HdfFile hdf = new HdfFile(file)) {
            Dataset column = hdf.getDatasetByPath("n");
            assertThat(column.getDimensions()).containsExactly(rows);
            assertThat((double[]) column.getData(new long[] {rows - 2}, new int[] {2}))
                    .containsExactly(rows - 2, rows - 1);
        }
    }
}
