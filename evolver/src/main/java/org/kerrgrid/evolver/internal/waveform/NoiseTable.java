package org.kerrgrid.evolver.internal.waveform;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.internal.input.Numbers;
import org.kerrgrid.schemas.internal.input.NumericTable;
import org.kerrgrid.schemas.internal.input.TextFile;

/** A noise density S(f) that is linear in ln S and ln f between the rows of a table, and infinite where it has none. */
public final class NoiseTable {
    /** For the choice of modes, the sensitivity fades over this range of ln f beyond the rows that are heard. */
    private static final double FADE = 0.1;

    /** What stands for NaN and infinity while a file is parsed, as its reader takes finite numbers only. */
    private static final double DEAF = 1e300;

    /** A first column that is all below this holds the densities. */
    private static final double LOWEST_HERTZ = 1e-10;

    private static final Pattern NOT_FINITE = Pattern.compile("(?i)(?<![\\w.-])(-?nan|\\+?inf(inity)?)(?![\\w.])");
    private static final Pattern NAMES_ASD = Pattern.compile("(?im)^\\s*#.*(?<![a-z])asd(?![a-z])");
    private static final List<List<String>> LAYOUTS =
            List.of(List.of("frequency", "psd"), List.of("f", "psd"), List.of("frequency", "asd"), List.of("f", "asd"));

    /** Of the rows that are heard. */
    private final double[] logF;

    private final double[] logS;

    /** Whether the detector is deaf between such a row and the one before. */
    private final boolean[] afterGap;

    /**
     * The table whose density is a power of the values.
     *
     * @param refusal makes the refusal of a row, counted from 0
     */
    public NoiseTable(
            double[] hertz, double[] values, int power, BiFunction<Integer, String, BadInputException> refusal) {
        List<Integer> rows = IntStream.range(0, hertz.length)
                .filter(row -> hertz[row] != 0)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> hertz[row]))
                .toList();
        int heard = (int) rows.stream().filter(row -> values[row] < DEAF).count();
        logF = new double[heard];
        logS = new double[heard];
        afterGap = new boolean[heard];
        for (int i = 0, at = 0; i < rows.size(); i++) {
            int row = rows.get(i);
            if (!(hertz[row] > 0 && hertz[row] < DEAF) || values[row] <= 0) {
                throw refusal.apply(
                        row,
                        "the noise " + values[row] + " at f = " + hertz[row]
                                + " has no logarithm; give positive numbers or leave the row out");
            }
            if (i > 0 && Math.log(hertz[row]) == Math.log(hertz[rows.get(i - 1)])) {
                throw refusal.apply(row, "f = " + hertz[row] + " is given twice; keep one");
            }
            if (values[row] < DEAF) {
                logF[at] = Math.log(hertz[row]);
                logS[at] = power * Math.log(values[row]);
                afterGap[at++] = i == 0 || !(values[rows.get(i - 1)] < DEAF);
            }
        }
        if (heard < 2) {
            throw refusal.apply(0, "there are fewer than two frequencies with a finite noise; give more");
        }
    }

    /** From a file with the columns frequency and psd or asd, or with two columns and no header. */
    public static NoiseTable read(Path path) {
        TextFile given = TextFile.read(path, NumericTable.MAX_MEGABYTES);
        TextFile file =
                new TextFile(given.name(), NOT_FINITE.matcher(given.text()).replaceAll("1e300"));
        NumericTable table;
        try {
            table = NumericTable.parse(file, LAYOUTS);
        } catch (BadInputException refusal) {
            return withoutHeader(file, refusal);
        }
        double[] hertz = table.column(table.has("frequency") ? "frequency" : "f");
        return table.has("psd")
                ? new NoiseTable(hertz, table.column("psd"), 1, table::error)
                : new NoiseTable(hertz, table.column("asd"), 2, table::error);
    }

    /** Unless its first row is two numbers, and no comment speaks of an asd, the file is refused as one with a header. */
    private static NoiseTable withoutHeader(TextFile file, BadInputException otherwise) {
        List<String> lines = file.text()
                .lines()
                .map(line -> line.replaceAll("#.*|\"", "")
                        .replaceFirst("[,;\\s]++$", "")
                        .strip())
                .toList();
        int[] rows = IntStream.range(0, lines.size())
                .filter(i -> !lines.get(i).isEmpty())
                .toArray();
        if (rows.length == 0
                || rows.length > NumericTable.MAX_ROWS
                || NAMES_ASD.matcher(file.text()).find()) {
            throw otherwise;
        }
        double[][] columns = new double[2][rows.length];
        for (int row = 0; row < rows.length; row++) {
            String[] cells = lines.get(rows[row]).split("\\s*[,;]\\s*|\\s+", -1);
            if (cells.length != 2 || !Stream.of(cells).allMatch(Numbers::isNumber)) {
                throw row == 0
                        ? otherwise
                        : file.error(
                                rows[row] + 1L,
                                TextFile.quote(lines.get(rows[row]))
                                        + " is not two numbers; give a frequency and a psd");
            }
            columns[0][row] = Numbers.parse(cells[0]);
            columns[1][row] = Numbers.parse(cells[1]);
        }
        if (Arrays.stream(columns[0]).allMatch(f -> f < LOWEST_HERTZ)) {
            throw new BadInputException(file.name() + " has no header, and no frequency above " + LOWEST_HERTZ
                    + " Hz in its first column; put the frequencies first, or add a line that names the columns");
        }
        return new NoiseTable(columns[0], columns[1], 1, (row, problem) -> file.error(rows[row] + 1L, problem));
    }

    /** S at f ≥ 0. */
    public double density(double f) {
        double log = Math.log(f);
        int found = Arrays.binarySearch(logF, log);
        int above = -found - 1;
        if (found >= 0) {
            return Math.exp(logS[found]);
        }
        if (above == logF.length || afterGap[above]) {
            return Double.POSITIVE_INFINITY;
        }
        double along = (log - logF[above - 1]) / (logF[above] - logF[above - 1]);
        return Math.exp(logS[above - 1] + along * (logS[above] - logS[above - 1]));
    }

    /** 1/S, but falling continuously to 0 where S is infinite. */
    public double sensitivity(double f) {
        double density = density(f);
        if (density < Double.POSITIVE_INFINITY) {
            return 1 / density;
        }
        double log = Math.log(f);
        int above = -Arrays.binarySearch(logF, log) - 1;
        double width = above == 0 || above == logF.length ? FADE : Math.min(FADE, logF[above] - logF[above - 1]);
        double sum = 0;
        for (int row = Math.max(0, above - 1); row <= Math.min(above, logF.length - 1); row++) {
            sum += SmoothStep.at(1 - Math.abs(log - logF[row]) / width) * Math.exp(-logS[row]);
        }
        return sum;
    }
}
