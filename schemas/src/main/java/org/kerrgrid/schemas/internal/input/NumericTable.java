package org.kerrgrid.schemas.internal.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kerrgrid.BadInputException;

/** Named columns of finite numbers from a user's CSV or text table. */
public final class NumericTable {
    public static final int MAX_MEGABYTES = 256;
    public static final int MAX_ROWS = 2_000_000;

    private final String name;
    private final List<String> remarks;
    private final Map<String, double[]> columns;
    private final int[] lines;

    NumericTable(String name, List<String> remarks, Map<String, double[]> columns, int[] lines) {
        this.name = name;
        this.remarks = remarks;
        this.columns = columns;
        this.lines = lines;
    }

    /**
     * Reads a table of at least one row that has every column of at least one layout. Each column of every layout that
     * it has in full is read, and other columns are ignored. For an optional column, give a layout with it and one
     * without.
     *
     * @param layouts lists of column names, in lower case with underscores
     */
    public static NumericTable read(Path file, List<List<String>> layouts) {
        return parse(TextFile.read(file, MAX_MEGABYTES), layouts);
    }

    /** As {@link #read}, for text already in memory. */
    public static NumericTable parse(TextFile file, List<List<String>> layouts) {
        return new TableParser(file, layouts).parse();
    }

    public int rows() {
        return lines.length;
    }

    public boolean has(String column) {
        return columns.containsKey(column);
    }

    /** The values of a column that the table {@link #has}. The array is the table's own. */
    public double[] column(String column) {
        double[] values = columns.get(column);
        if (values == null) {
            throw new IllegalArgumentException("the column " + column + " was not read");
        }
        return values;
    }

    /** The title and comments above the header, a line each, without their leading # and a spreadsheet's padding. */
    public List<String> remarks() {
        return remarks;
    }

    /** The values that the {@link #remarks} declare for a key, as in {@code # gauge: ff}, in their order. */
    public List<String> declared(String key) {
        Pattern declaration = Pattern.compile("(?i)\\s*" + key + "\\s*[:=]\\s*(.*)");
        return remarks.stream()
                .map(declaration::matcher)
                .filter(Matcher::matches)
                .map(matcher -> matcher.group(1))
                .toList();
    }

    /** What a reader takes from one row, with the file and the line added to any refusal. */
    public <T> T inRow(int row, Supplier<T> reader) {
        try {
            return reader.get();
        } catch (BadInputException e) {
            throw error(row, String.valueOf(e.getMessage()));
        }
    }

    /** A refusal of one row, counted from 0, that names the file and the line. */
    public BadInputException error(int row, String problem) {
        return TextFile.located(name, lines[row], problem);
    }
}
