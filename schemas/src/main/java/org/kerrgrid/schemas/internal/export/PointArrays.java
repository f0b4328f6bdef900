package org.kerrgrid.schemas.internal.export;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.resonance.ResonantSurfaces;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/** The table of points as one array for each column: the nodes of the lattice in its order, or as stored if there is none. */
public final class PointArrays {
    private final int size;
    private final Map<String, double[]> numbers = new HashMap<>();
    private final Map<String, @Nullable String[]> texts = new HashMap<>();
    private final Map<String, String> sharedTexts = new HashMap<>();
    private int rowsRead;

    /** @param lattice that of the snapshot's definition */
    public PointArrays(Snapshot snapshot, @Nullable Lattice lattice) {
        size = lattice == null ? snapshot.manifest().points() : lattice.size();
        ToIntFunction<Row> index = lattice == null ? row -> rowsRead : indexIn(lattice);
        try (Stream<Row> rows = snapshot.rows(Table.POINTS)) {
            rows.filter(row -> lattice == null || !ResonantSurfaces.holds(row))
                    .forEachOrdered(row -> put(index.applyAsInt(row), row));
        }
    }

    public int size() {
        return size;
    }

    /** Whether any point has a value in this numeric column. */
    public boolean has(String column) {
        return numbers.containsKey(column);
    }

    /** A value of a numeric column; NaN if it is null. */
    public double number(String column, int index) {
        double[] values = numbers.get(column);
        return values == null ? Double.NaN : values[index];
    }

    public @Nullable String text(String column, int index) {
        @Nullable String[] values = texts.get(column);
        return values == null ? null : values[index];
    }

    /** The values of an element at the nodes of one axis (0 to 3 for a, p, e, x), the others being at their first. */
    static double[] nodes(Lattice lattice, int axis, ToDoubleFunction<Orbit> element) {
        int stride =
                lattice.axes().stream().skip(axis + 1L).mapToInt(a -> a.nodes()).reduce(1, (m, n) -> m * n);
        return IntStream.range(0, lattice.axes().get(axis).nodes())
                .mapToDouble(node -> element.applyAsDouble(lattice.orbit(node * stride)))
                .toArray();
    }

    /** Rows come by rising a and p, so the node along p is the number of rows already seen at the same a, e and x. */
    private static ToIntFunction<Row> indexIn(Lattice lattice) {
        double[] a = nodes(lattice, 0, Orbit::a);
        double[] e = nodes(lattice, 2, Orbit::e);
        double[] x = nodes(lattice, 3, Orbit::x);
        int plane = e.length * x.length;
        int[] seen = new int[a.length * plane];
        return row -> {
            int alongA = Arrays.binarySearch(a, row.getDouble("a"));
            int inPlane =
                    Arrays.binarySearch(e, row.getDouble("e")) * x.length + Arrays.binarySearch(x, row.getDouble("x"));
            int alongP = seen[alongA * plane + inPlane]++;
            return (alongA * lattice.p().nodes() + alongP) * plane + inPlane;
        };
    }

    private void put(int index, Row row) {
        List<Column> columns = row.columns();
        for (int i = 0; i < columns.size(); i++) {
            String name = columns.get(i).name();
            if (row.get(i) instanceof Number number) {
                numbers.computeIfAbsent(name, unused -> blank())[index] = number.doubleValue();
            } else if (row.get(i) instanceof String text) {
                texts.computeIfAbsent(name, unused -> new String[size])[index] =
                        sharedTexts.computeIfAbsent(text, same -> same);
            }
        }
        rowsRead++;
    }

    private double[] blank() {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
