package org.kerrgrid.pipeline.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.kerrgrid.pipeline.internal.compute.Tuning;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.pipeline.internal.spark.Deadline;
import org.kerrgrid.pipeline.internal.spark.ProgressBar;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.StoredGrid;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.Pruning;
import org.kerrgrid.schemas.store.internal.Verification;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** What the tests of builds share: one Spark, small grids, and ways to look at the result. */
abstract class Builds {
    /** Two cores, and three attempts at each task. */
    static final String MASTER = "local[2,3]";

    /** Every point is a task of its own, and a snapshot has several parts. */
    static final Tuning TOY = new Tuning(0, 60, 0, new ToySolver());

    /** What the last build told the user. */
    static StringWriter log;

    private static Cluster cluster;
    private static String clusterMaster;

    @TempDir
    Path temp;

    @AfterEach
    void resetHooks() {
        ToySolver.outcome = orbit -> Status.OK;
        MockStore.hook = MockStore.IDLE;
        MockStore.readHook = MockStore.IDLE;
    }

    static Cluster cluster(String master) {
        if (!master.equals(clusterMaster)) {
            if (cluster != null) {
                cluster.close();
            }
            cluster = new Cluster(master);
            clusterMaster = master;
        }
        return cluster;
    }

    static GridDefinition grid(int nodes) {
        return grid(nodes, "\"redshift\", \"green\"", 1e-6);
    }

    static GridDefinition grid(int nodes, String products, double tolerance) {
        return GridDefinition.parse("""
                products = [%s]
                [grid]
                a = 0.5
                p = { min = 8, max = 20, nodes = %s }
                e = 0
                x = 1
                [accuracy]
                redshift = %s
                """.formatted(products, nodes, tolerance));
    }

    String out() {
        return temp.resolve("a grid").toString();
    }

    static BuildSummary build(GridDefinition grid, String address) throws IOException {
        return build(grid, address, MASTER, TOY, Deadline.NEVER);
    }

    static BuildSummary build(GridDefinition grid, String address, String master, Tuning tuning, Deadline deadline)
            throws IOException {
        ToySolver.CALLS.clear();
        log = new StringWriter();
        ProgressBar progress = new ProgressBar(new PrintWriter(log), false);
        return new Build(grid, address, cluster(master), tuning, progress).run(deadline);
    }

    /** The tables of a build that nothing disturbed. */
    Map<Table, List<Row>> undisturbed(GridDefinition grid) throws IOException {
        String address = Files.createTempDirectory(temp, "undisturbed").toString();
        build(grid, address);
        return tables(address);
    }

    static Map<Table, List<Row>> tables(String address) {
        return tables(StoredGrid.open(address).latest());
    }

    /** All rows in their order, without the column of seconds. */
    static Map<Table, List<Row>> tables(Snapshot snapshot) {
        Map<Table, List<Row>> tables = new EnumMap<>(Table.class);
        for (Table table : snapshot.tables()) {
            String[] names = table.columns().stream()
                    .map(Column::name)
                    .filter(name -> !name.equals("seconds"))
                    .toArray(String[]::new);
            tables.put(table, snapshot.rows(table, names).toList());
        }
        return tables;
    }

    static List<Verification.Problem> verify(String address) throws IOException {
        GridDirectory directory = GridDirectory.open(address);
        return Verification.of(directory, directory.require(null));
    }

    /** Keeps one snapshot, and returns the numbers of those deleted. */
    static List<Integer> prune(String address) throws IOException {
        return Pruning.of(GridDirectory.open(address), 1, false).deleted();
    }

    String mock() {
        return "mock://" + out();
    }

    static List<Path> files(Path directory) throws IOException {
        if (!Files.exists(directory)) {
            return List.of();
        }
        try (Stream<Path> all = Files.walk(directory)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    static void sleep(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new CancellationException();
        }
    }
}
