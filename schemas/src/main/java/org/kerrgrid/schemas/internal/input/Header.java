package org.kerrgrid.schemas.internal.input;

import de.siegmar.fastcsv.reader.CsvParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The line of a table that names its columns.
 *
 * @param line counted from 1
 */
record Header(int line, Delimiter delimiter, List<String> cells) {
    private static final int MAX_LINE = 1000;
    private static final int MAX_LENGTH = 100_000;

    /**
     * Finds the last line above the numbers that has every column of one of the layouts. It may be a comment, as NumPy
     * writes it, if no other line will do.
     */
    static Header find(TextFile file, List<List<String>> layouts) {
        List<String> lines = file.text().lines().limit(MAX_LINE).toList();
        List<Header> plain = new ArrayList<>();
        List<Header> commented = new ArrayList<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (line.length() > MAX_LENGTH) {
                throw file.error(i + 1, "the line is longer than the limit of " + MAX_LENGTH + " characters");
            }
            if (line.stripLeading().startsWith("#")) {
                commented.addAll(readings(i + 1, line.replaceFirst("^ *#+", "")));
                continue;
            }
            List<Header> readings = readings(i + 1, line);
            for (Header reading : readings) {
                if (reading.fits(layouts)) {
                    return reading;
                }
            }
            if (readings.stream().anyMatch(Header::holdsNumbers)) {
                break;
            }
            plain.addAll(readings);
        }
        return commented.stream()
                .filter(reading -> reading.fits(layouts))
                .max(Comparator.comparingInt(Header::line))
                .orElseThrow(() -> {
                    plain.addAll(commented);
                    return missing(file, layouts, plain);
                });
    }

    /** The position of a column, or −1. Where both e and E stand, the one spelt as asked is meant. */
    int indexOf(TextFile file, String column) {
        List<Integer> found = matches(column);
        List<Integer> exact =
                found.stream().filter(i -> cells.get(i).equals(column)).toList();
        if (found.size() > 1 && exact.size() != 1) {
            throw file.error(line, "the column " + column + " appears " + found.size() + " times; keep one");
        }
        return found.isEmpty() ? -1 : (exact.isEmpty() ? found : exact).get(0);
    }

    /** The cells before a trailing comment. */
    static List<String> withoutComment(List<String> cells, int from) {
        for (int i = from; i < cells.size(); i++) {
            int hash = cells.get(i).indexOf('#');
            if (hash >= 0) {
                List<String> kept = new ArrayList<>(cells.subList(0, i));
                if (hash > 0) {
                    kept.add(cells.get(i).substring(0, hash).strip());
                }
                return kept;
            }
        }
        return cells;
    }

    private static List<Header> readings(int number, String line) {
        List<Header> readings = new ArrayList<>();
        for (Delimiter delimiter : line.isBlank() ? List.<Delimiter>of() : List.of(Delimiter.values())) {
            try {
                List<String> cells = delimiter.cells(line);
                readings.add(new Header(number, delimiter, withoutComment(cells, 1)));
                readings.add(new Header(number, delimiter, cells));
            } catch (CsvParseException e) {
                // The quotes do not fit this delimiter; another may do.
            }
        }
        return readings;
    }

    /** FastEMRIWaveforms and its users write p0, e0 and x0, which serve where the plain name is absent. */
    private List<Integer> matches(String column) {
        List<Integer> plain = named(List.of(column));
        return plain.isEmpty() ? named(List.of(column + "0", column + "_0")) : plain;
    }

    private List<Integer> named(List<String> names) {
        return IntStream.range(0, cells.size())
                .filter(i -> names.contains(Names.canonical(cells.get(i))))
                .boxed()
                .toList();
    }

    private List<String> lacking(List<String> layout) {
        return layout.stream().filter(column -> matches(column).isEmpty()).toList();
    }

    boolean fits(List<List<String>> layouts) {
        return layouts.stream().anyMatch(layout -> lacking(layout).isEmpty());
    }

    private boolean holdsNumbers() {
        long numbers = cells.stream().filter(Numbers::isNumber).count();
        return numbers >= 2
                && 3 * numbers >= 2 * cells.stream().filter(c -> !c.isEmpty()).count();
    }

    private static RuntimeException missing(TextFile file, List<List<String>> layouts, List<Header> readings) {
        String needed = layouts.stream().map(l -> String.join(", ", l)).collect(Collectors.joining(" or "));
        RuntimeException best = file.error("no header above the numbers; add a line that names the columns " + needed);
        int mostFound = 0;
        for (Header reading : readings) {
            for (List<String> layout : layouts) {
                List<String> lacking = reading.lacking(layout);
                int found = layout.size() - lacking.size();
                if (found > mostFound && 2 * found >= layout.size()) {
                    mostFound = found;
                    best = file.error(
                            reading.line,
                            "the header %s has no column %s; it needs %s"
                                    .formatted(
                                            TextFile.quote(String.join(", ", reading.cells)),
                                            String.join(" or ", lacking),
                                            needed));
                }
            }
        }
        return best;
    }
}
