package org.kerrgrid.pipeline.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Array;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.pipeline.internal.compute.Tuning;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridWriter;
import org.kerrgrid.schemas.store.internal.Solver;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** Builds with the real kernels, against the tables that one thread writes without Spark. */
class KernelBuildTest extends Builds {
    private static final Settings SETTINGS = Settings.of(
                    List.of(Product.FLUXES, Product.REDSHIFT, Product.ACTION_SHIFT, Product.GREEN, Product.AMPLITUDES))
            .withFluxTolerance(1e-6)
            .withRedshiftTolerance(1e-4);
    private static final Orbit ECCENTRIC = new Orbit(0.5, 12, 0.1, 1);
    private static final GridDefinition GRID =
            GridDefinition.of(SETTINGS, List.of(new Orbit(0.9, 10, 0, 0.9), ECCENTRIC, new Orbit(0, 10, 0, -1)));
    private static final Tuning WHOLE = new Tuning(30, Double.POSITIVE_INFINITY, 0, Solver.KERNELS);
    private static final Tuning SPLIT = new Tuning(30, 0, 0, Solver.KERNELS);

    private static Map<Table, List<Row>> expected;

    @BeforeAll
    static void computeWithoutSpark(@TempDir Path directory) throws IOException {
        GridWriter.write(directory, GRID, Solver.KERNELS);
        expected = tables(directory.toString());
        assertThat(expected)
                .hasSize(4)
                .allSatisfy((table, rows) -> assertThat(rows).isNotEmpty());
    }

    @Test
    void duckDbReadsEveryValueOfASparkBuild() throws IOException, SQLException {
        assertThat(build(GRID, out(), MASTER, WHOLE, Deadline.NEVER).allOk()).isTrue();
        assertThat(verify(out())).isEmpty();
        assertThat(tables(out()).equals(expected)).isTrue();
        Snapshot snapshot = StoredGrid.open(out()).latest();
        try (Connection duck = DriverManager.getConnection("jdbc:duckdb:");
                PreparedStatement query = duck.prepareStatement("select * from read_parquet(?)")) {
            for (Table table : snapshot.tables()) {
                query.setString(1, snapshot.path(table));
                try (ResultSet result = query.executeQuery()) {
                    assertThat(rows(result, table.columns())
                                    .equals(snapshot.rows(table).toList()))
                            .as(table.label())
                            .isTrue();
                }
            }
        }
    }

    @Test
    void splitPointsOnAnyNumberOfThreadsGiveTheSameBits() throws IOException {
        for (String master : List.of("local[5]", MASTER)) {
            String address = temp.resolve(master.replaceAll("\\W", "")).toString();
            assertThat(build(GRID, address, master, SPLIT, Deadline.NEVER).split())
                    .isEqualTo(3);
            assertThat(tables(address).equals(expected)).as(master).isTrue();
            assertThat(files(Path.of(address, "work"))).isEmpty();
        }
    }

    @Test
    void theMultipolesOfAnInterruptedPointAreNotComputedAgain() throws IOException {
        GridDefinition one = GridDefinition.of(SETTINGS, List.of(ECCENTRIC));
        MockStore.hook = (step, path) -> {
            if (path.contains("work/points")) {
                throw new IOException("dead");
            }
        };
        assertThatThrownBy(() -> build(one, "mock://" + out(), MASTER, SPLIT, Deadline.NEVER))
                .hasMessageContaining("dead");

        Queue<String> written = new ConcurrentLinkedQueue<>();
        MockStore.hook = (step, path) -> written.add(step + " " + path);
        assertThat(build(one, "mock://" + out(), MASTER, SPLIT, Deadline.NEVER).allOk())
                .isTrue();
        assertThat(written).noneMatch(step -> step.matches("create .*work/multipoles.*"));
        tables(out())
                .forEach((table, rows) -> assertThat(rows.equals(expected.get(table).stream()
                                .filter(row -> row.getDouble("e") > 0)
                                .toList()))
                        .as(table.label())
                        .isTrue());
    }

    private static List<Row> rows(ResultSet result, List<Column> columns) throws SQLException {
        assertThat(result.getMetaData().getColumnCount()).isEqualTo(columns.size());
        List<Row> rows = new ArrayList<>();
        while (result.next()) {
            Object[] values = new Object[columns.size()];
            for (int i = 0; i < values.length; i++) {
                Object value = result.getObject(columns.get(i).name());
                values[i] = value instanceof Array array ? List.of((Object[]) array.getArray()) : value;
            }
            rows.add(new Row(columns, values));
        }
        return rows;
    }
}
