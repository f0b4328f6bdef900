package org.kerrgrid.schemas.internal.export;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableDataset;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.table.Column;

/**
 * jHDF writes only arrays that are in memory. So the numbers wait on disk, jHDF lays the file out with one value
 * standing for each column, and the numbers are then appended. A table of any length thus needs little memory.
 */
final class Hdf5TableWriter implements TableWriter {
    /**
     * The arrangement of the rows.
     *
     * @param shape the dimensions of every column, last fastest; empty for one dimension as long as the table
     * @param axes small arrays for the group {@code axes}
     */
    record Layout(List<Integer> shape, Map<Column, double[]> axes) {}

    static final Layout FLAT = new Layout(List.of(), Map.of());

    private final Path file;
    private final List<Column> columns;
    private final Map<String, ?> attributes;
    private final Layout layout;
    private final Spool spool;
    private final List<Sink> sinks = new ArrayList<>();
    private final Map<Column, Spool.SpooledColumn> numbers = new LinkedHashMap<>();
    private final Map<Column, List<String>> texts = new LinkedHashMap<>();

    private interface Sink {
        void add(@Nullable Object value) throws IOException;
    }

    Hdf5TableWriter(Path file, List<Column> columns, Map<String, ?> attributes, Layout layout) throws IOException {
        this.file = file;
        this.columns = columns;
        this.attributes = attributes;
        this.layout = layout;
        spool = new Spool(file.toAbsolutePath().resolveSibling("." + file.getFileName() + ".spool"));
        columns.forEach(column -> sinks.add(sink(column)));
    }

    private Sink sink(Column column) {
        if (column.type() == Column.Type.STRING) {
            List<String> values = texts.computeIfAbsent(column, unused -> new ArrayList<>());
            Map<String, String> shared = new HashMap<>();
            return value -> values.add(shared.computeIfAbsent(value == null ? "" : (String) value, text -> text));
        }
        Spool.SpooledColumn series = numbers.computeIfAbsent(column, unused -> spool.series());
        if (column.type() != Column.Type.DOUBLE_LIST) {
            return value -> series.add(value == null ? Double.NaN : ((Number) value).doubleValue());
        }
        Sink lengths = sink(
                new Column(column.name() + "_length", Column.Type.INT, "1", "Entries of this row in " + column.name()));
        return value -> {
            List<?> items = value == null ? List.of() : (List<?>) value;
            lengths.add(items.size());
            for (Object item : items) {
                series.add((Double) item);
            }
        };
    }

    @Override
    public void write(@Nullable Object... row) throws IOException {
        for (int i = 0; i < columns.size(); i++) {
            sinks.get(i).add(row[i]);
        }
    }

    @Override
    public void close() throws IOException {
        try (spool) {
            // jHDF cannot write an empty array.
            numbers.values().removeIf(series -> series.size() == 0);
            texts.values().removeIf(List::isEmpty);
            layOut();
            fill();
        } catch (HdfException e) {
            throw new IOException(e.getCause() instanceof IOException cause ? cause.getMessage() : e.getMessage(), e);
        }
    }

    private void layOut() {
        try (WritableHdfFile hdf = HdfFile.write(file)) {
            attributes.forEach(hdf::putAttribute);
            int[] single = new int[Math.max(1, layout.shape.size())];
            Arrays.fill(single, 1);
            numbers.forEach((column, series) ->
                    put(hdf, column, Array.newInstance(isWhole(column, series) ? long.class : double.class, single)));
            texts.forEach((column, values) -> put(
                    hdf,
                    column,
                    filled((Object[]) Array.newInstance(String.class, shape(values.size())), values.iterator())));
            if (!layout.axes.isEmpty()) {
                WritableGroup axes = hdf.putGroup("axes");
                layout.axes.forEach((column, values) -> put(axes, column, values));
            }
        }
    }

    private void fill() throws IOException {
        Map<Column, Long> headers = new HashMap<>();
        try (HdfFile hdf = new HdfFile(file)) {
            numbers.keySet()
                    .forEach(column -> headers.put(
                            column, hdf.getDatasetByPath(column.name()).getAddress()));
        }
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            for (var entry : numbers.entrySet()) {
                Spool.SpooledColumn values = entry.getValue();
                long address = out.size();
                values.copyTo(out.position(address), isWhole(entry.getKey(), values));
                long[] shape = layout.shape.isEmpty()
                        ? new long[] {values.size()}
                        : layout.shape.stream().mapToLong(n -> n).toArray();
                Hdf5Growth.point(out, Objects.requireNonNull(headers.get(entry.getKey())), shape, address);
            }
        }
    }

    /** A column of whole numbers with a null in it is stored as floating point, which has NaN. */
    private static boolean isWhole(Column column, Spool.SpooledColumn series) {
        return (column.type() == Column.Type.INT || column.type() == Column.Type.LONG) && !series.hasNaN();
    }

    private int[] shape(int size) {
        return layout.shape.isEmpty()
                ? new int[] {size}
                : layout.shape.stream().mapToInt(n -> n).toArray();
    }

    private static Object[] filled(Object[] array, Iterator<String> values) {
        Arrays.setAll(array, i -> array instanceof String[] ? values.next() : filled((Object[]) array[i], values));
        return array;
    }

    private static void put(WritableGroup group, Column column, Object data) {
        WritableDataset dataset = group.putDataset(column.name(), data);
        dataset.putAttribute("unit", column.unit());
        dataset.putAttribute("description", column.description());
    }
}
