package org.kerrgrid.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;

/** Rows turned into one array for each column, which Python then copies whole. */
final class ColumnArrays {
    private static final int FIRST_CAPACITY = 128;

    private final List<Column> columns;

    /** For each column, its numbers if it holds numbers, and otherwise its objects. */
    private final double[][] numbers;

    private final List<List<@Nullable Object>> objects = new ArrayList<>();
    private int size;

    /** Takes rows with these columns until they end, or until it has as many as the limit. */
    ColumnArrays(List<Column> columns, Iterator<Row> rows, int limit) {
        this.columns = columns;
        numbers = new double[columns.size()][FIRST_CAPACITY];
        columns.forEach(column -> objects.add(new ArrayList<>()));
        while (size < limit && rows.hasNext()) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("interrupted");
            }
            add(rows.next());
        }
    }

    private void add(Row row) {
        for (int c = 0; c < numbers.length; c++) {
            Column column = columns.get(c);
            Object value = row.get(c);
            switch (column.type()) {
                case STRING -> objects.get(c).add(value);
                case DOUBLE_LIST -> objects.get(c).add(value == null ? null : row.getDoubles(column.name()));
                default -> {
                    if (size == numbers[c].length) {
                        numbers[c] = Arrays.copyOf(numbers[c], 2 * size);
                    }
                    numbers[c][size] = value == null ? Double.NaN : ((Number) value).doubleValue();
                }
            }
        }
        size++;
    }

    public int size() {
        return size;
    }

    /** A line for each column, with its name and its {@link Column.Type}. */
    public String headings() {
        return columns.stream()
                .map(column -> column.name() + " " + column.type())
                .collect(joining("\n"));
    }

    /** A column of numbers, with NaN for null. */
    public double[] numbers(int column) {
        return Arrays.copyOf(numbers[column], size);
    }

    /** A column of strings, or of lists as arrays of doubles. */
    public List<@Nullable Object> objects(int column) {
        return objects.get(column);
    }
}
