package org.kerrgrid.schemas.internal.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kerrgrid.BadInputException;

/** One pass over the rows below a table's header. */
final class TableParser {
    /** Such as #DIV/0! or #N/A, which must not pass for a comment. */
    private static final Pattern SPREADSHEET_ERROR =
            Pattern.compile("#([¡¿]?\\p{Lu}[\\p{Lu}/0]*[!?]|N/[AD]|NV|#+(?=[,;\\t|] *\\d))(?=$|[,;\\t|]| +[-\\d])");

    private record ParsedColumn(String name, int index, DoubleStream.Builder values) {}

    private final TextFile file;
    private final Header header;
    private final DecimalMarks marks;
    private final List<ParsedColumn> columns = new ArrayList<>();
    private final int lastIndex;
    private final IntStream.Builder lines = IntStream.builder();
    private int rows;

    TableParser(TextFile file, List<List<String>> layouts) {
        this.file = file;
        header = Header.find(file, layouts);
        marks = new DecimalMarks(file, header.delimiter());
        layouts.stream()
                .filter(layout -> layout.stream().allMatch(name -> header.indexOf(file, name) >= 0))
                .flatMap(List::stream)
                .distinct()
                .forEach(name ->
                        columns.add(new ParsedColumn(name, header.indexOf(file, name), DoubleStream.builder())));
        lastIndex = columns.stream().mapToInt(ParsedColumn::index).max().orElseThrow();
    }

    NumericTable parse() {
        int start = 0;
        for (int i = 0; i < header.line(); i++) {
            int end = file.text().indexOf('\n', start);
            start = end < 0 ? file.text().length() : end + 1;
        }
        long line = header.line();
        try {
            for (CsvRecord record : header.delimiter().records(file.text().substring(start))) {
                line = header.line() + record.getStartingLineNumber();
                requireClosedQuotes(record, line);
                add(
                        record.isComment()
                                ? List.of("#" + record.getField(0))
                                : header.delimiter().cells(record),
                        line);
            }
        } catch (CsvParseException e) {
            throw file.error(line + 1, "the row cannot be split into cells; look for a stray quotation mark");
        }
        if (rows == 0) {
            throw file.error(header.line(), "there are no rows below this header");
        }
        marks.requireCertain();
        Map<String, double[]> values = new HashMap<>();
        columns.forEach(column -> values.put(column.name, column.values.build().toArray()));
        return new NumericTable(file.name(), remarks(), values, lines.build().toArray());
    }

    private List<String> remarks() {
        return file.text()
                .lines()
                .limit(header.line() - 1L)
                .map(line -> line.replaceAll("^[\\s#\"]+|(?<![\\s,;\"])[\\s,;\"]++$", ""))
                .filter(line -> !line.isEmpty())
                .toList();
    }

    /** A remark may run over lines, but one that holds what looks like a row has swallowed it. */
    private void requireClosedQuotes(CsvRecord record, long line) {
        for (String cell : record.getFields()) {
            if (cell.indexOf('\n') >= 0 && cell.lines().skip(1).anyMatch(this::looksLikeRow)) {
                throw file.error(line, "a quotation mark is not closed; close or remove it");
            }
        }
    }

    private boolean looksLikeRow(String line) {
        return !line.isBlank()
                && header.delimiter().cells(line.replace('"', ' ')).stream()
                                .filter(Numbers::isNumber)
                                .count()
                        >= columns.size();
    }

    private void add(List<String> given, long line) {
        if (!given.isEmpty() && SPREADSHEET_ERROR.matcher(given.get(0)).lookingAt()) {
            throw file.error(
                    line, TextFile.quote(given.get(0)) + " starts with a spreadsheet's error; correct the cell");
        }
        if (given.stream().allMatch(String::isEmpty) || given.get(0).startsWith("#") || given.equals(header.cells())) {
            return;
        }
        if (++rows > NumericTable.MAX_ROWS) {
            throw file.error(line, "the table has more rows than the limit of " + NumericTable.MAX_ROWS + "; split it");
        }
        List<String> cells = aligned(Header.withoutComment(given, lastIndex), line);
        for (ParsedColumn column : columns) {
            String cell = column.index < cells.size() ? cells.get(column.index) : "";
            if (cell.isEmpty()) {
                throw file.error(line, "there is no value for " + column.name + "; give one or remove the row");
            }
            try {
                column.values.add(Numbers.decimal(cell));
            } catch (BadInputException e) {
                throw file.error(line, column.name + " = " + e.getMessage());
            }
            marks.see(cell, line);
        }
        lines.add((int) line);
    }

    /** The cells, each under its header; a row for which that is in doubt is refused. */
    private List<String> aligned(List<String> cells, long line) {
        int width = header.cells().size();
        if (header.delimiter() == Delimiter.TAB && cells.size() != width) {
            // Columns lined up by eye, with several tabs or with spaces.
            List<String> words = Delimiter.BLANKS.cells(String.join(" ", cells).replace('"', ' '));
            if (words.size() == width) {
                return words;
            }
        }
        while (width > 0 && header.cells().get(width - 1).isEmpty()) {
            width--;
        }
        boolean surplus = cells.size() > header.cells().size()
                && cells.stream().skip(width).anyMatch(cell -> !cell.isEmpty());
        if (surplus || (header.delimiter() == Delimiter.BLANKS && cells.size() < width)) {
            throw file.error(
                    line,
                    "the row has %s cells and the header on line %s has %s; %s"
                            .formatted(
                                    cells.size(),
                                    header.line(),
                                    width,
                                    header.delimiter() == Delimiter.COMMA
                                            ? "with decimal commas, separate the cells by semicolons"
                                            : "give every column one name and one value"));
        }
        return cells;
    }
}
