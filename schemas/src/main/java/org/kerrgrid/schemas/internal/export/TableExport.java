package org.kerrgrid.schemas.internal.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.Manifest;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** Copies a stored table into another format. */
public final class TableExport {
    private static final Column P_COORDINATE = new Column(
            "p_coordinate", Column.Type.DOUBLE, "1", "Chebyshev coordinate of the nodes along p, from -1 to 1");

    private TableExport() {}

    public static void csv(Snapshot snapshot, Table table, Writer out) throws IOException {
        try (Stream<Row> rows = snapshot.rows(table);
                TableWriter writer = TableWriter.csv(out, table.columns())) {
            copy(rows, writer);
        }
    }

    /** The points of a lattice become arrays of shape (a, p, e, x); any other table has one dimension. */
    public static void hdf5(Snapshot snapshot, Table table, Path file) throws IOException {
        Lattice lattice = table == Table.POINTS ? snapshot.definition().lattice() : null;
        Map<String, Object> attributes = attributes(snapshot.manifest(), table);
        if (lattice == null) {
            try (Stream<Row> rows = snapshot.rows(table);
                    TableWriter writer = TableWriter.hdf5(file, table.columns(), attributes)) {
                copy(rows, writer);
            }
            return;
        }
        attributes.put("dimensions", "a,p,e,x");
        attributes.put("grid", SelfChosenGrid.withoutPoints(snapshot.manifest().grid()));
        PointArrays points = new PointArrays(snapshot, lattice);
        List<Column> columns = table.columns();
        @Nullable Object[] row = new Object[columns.size()];
        try (TableWriter writer = new Hdf5TableWriter(file, columns, attributes, layout(lattice))) {
            for (int index = 0; index < points.size(); index++) {
                for (int i = 0; i < row.length; i++) {
                    String name = columns.get(i).name();
                    row[i] = points.has(name) ? (Object) points.number(name, index) : points.text(name, index);
                }
                writer.write(row);
            }
        }
    }

    private static Map<String, Object> attributes(Manifest manifest, Table table) {
        return new LinkedHashMap<>(Map.of(
                "table", table.label(),
                "snapshot", manifest.snapshot(),
                "kernel_version", manifest.kernelVersion(),
                "units", manifest.units(),
                "gauge", manifest.gauge()));
    }

    private static Hdf5TableWriter.Layout layout(Lattice lattice) {
        List<Column> elements = Table.POINTS.key();
        Map<Column, double[]> axes = new LinkedHashMap<>();
        axes.put(elements.get(0), PointArrays.nodes(lattice, 0, Orbit::a));
        if (!lattice.followsSeparatrix()) {
            axes.put(elements.get(1), PointArrays.nodes(lattice, 1, Orbit::p));
        }
        axes.put(
                P_COORDINATE,
                IntStream.range(0, lattice.p().nodes())
                        .mapToDouble(lattice.p()::coordinate)
                        .toArray());
        axes.put(elements.get(2), PointArrays.nodes(lattice, 2, Orbit::e));
        axes.put(elements.get(3), PointArrays.nodes(lattice, 3, Orbit::x));
        return new Hdf5TableWriter.Layout(
                lattice.axes().stream().map(Axis::nodes).toList(), axes);
    }

    private static void copy(Stream<Row> rows, TableWriter writer) throws IOException {
        for (Iterator<Row> all = rows.iterator(); all.hasNext(); ) {
            Row row = all.next();
            writer.write(
                    IntStream.range(0, row.columns().size()).mapToObj(row::get).toArray());
        }
    }
}
