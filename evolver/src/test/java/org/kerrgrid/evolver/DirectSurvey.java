package org.kerrgrid.evolver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.KernelException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.internal.input.NumericTable;

/** Solves each source of a table directly, on one thread; see scripts/checks/direct-sources. */
public final class DirectSurvey {
    private static final List<String> BY_END = List.of("mass", "mu", "a", "final_e", "final_x", "years");
    private static final List<String> BY_START = List.of("m1", "m2", "a", "p0", "e0", "x0", "years");
    private static final double TOLERANCE = Evolver.DEFAULT_PHASE_TOLERANCE;

    /** The times at which two solves are compared. */
    private static final int TIMES = 200;

    /**
     * One line of the results.
     *
     * @param difference from a solve at a tenth of the tolerance, whose own error is finerError; NaN without one
     */
    private record Result(
            String table,
            int row,
            double firstE,
            double delayYears,
            int orbits,
            double coreSeconds,
            double phaseError,
            double difference,
            double finerError) {
        static final String HEADER =
                "table,row,first_e,delay_years,orbits,core_seconds,phase_error,difference,finer_phase_error";

        static Result parse(String line) {
            String[] cells = line.split(",", -1);
            double[] v = IntStream.range(1, cells.length)
                    .mapToDouble(i -> Double.parseDouble(cells[i]))
                    .toArray();
            return new Result(cells[0], (int) v[0], v[1], v[2], (int) v[3], v[4], v[5], v[6], v[7]);
        }

        String line() {
            return String.format(
                    Locale.ROOT,
                    "%s,%d,%.4f,%.4f,%d,%.2f,%.2e,%.2e,%.2e",
                    table,
                    row,
                    firstE,
                    delayYears,
                    orbits,
                    coreSeconds,
                    phaseError,
                    difference,
                    finerError);
        }

        boolean isCompared() {
            return !Double.isNaN(difference);
        }

        /** An estimate is confirmed if it is no less than half the difference, give or take the finer solve's error. */
        boolean passes() {
            return phaseError <= TOLERANCE
                    && (!isCompared() || difference <= Math.min(TOLERANCE, 2 * phaseError) + finerError);
        }
    }

    private DirectSurvey() {}

    /** The arguments are the table, the file of results, the rows to solve, and those of them to confirm. */
    public static void main(String[] args) throws IOException {
        try {
            System.exit(survey(args) ? 0 : 1);
        } catch (BadInputException refusal) {
            System.err.println(refusal.getMessage());
            System.exit(2);
        }
    }

    private static boolean survey(String[] args) throws IOException {
        Path file = Path.of(args[1]);
        String name = Path.of(args[0]).getFileName().toString().replace(',', '_');
        NumericTable table = NumericTable.read(Path.of(args[0]), List.of(BY_END, BY_START));
        Set<Integer> confirmed = rows(args[3], table.rows());
        if (!Files.exists(file)) {
            Files.writeString(file, Result.HEADER + "\n");
        }
        List<String> lines = Files.readAllLines(file);
        if (lines.indexOf(Result.HEADER) != 0) {
            throw new BadInputException(file + " does not hold the results of this check; give a new name");
        }
        // A later line of a source replaces an earlier one.
        Map<String, Result> results = new LinkedHashMap<>();
        lines.stream().skip(1).map(Result::parse).forEach(old -> results.put(old.table() + " " + old.row(), old));
        boolean compiled = false;
        for (int row : rows(args[2], table.rows())) {
            Result old = results.get(name + " " + row);
            if (old != null && old.passes() && (old.isCompared() || !confirmed.contains(row))) {
                continue;
            }
            if (!compiled) {
                warmUp();
                compiled = true;
            }
            Result result = solve(table, name, row, confirmed.contains(row));
            System.out.println(result.line());
            Files.writeString(file, result.line() + "\n", StandardOpenOption.APPEND);
            results.put(name + " " + row, result);
        }
        return summarise(List.copyOf(results.values()));
    }

    /** The rows, counted from 1, of a list such as 1-5,9 or all/7, which is every seventh. */
    private static Set<Integer> rows(String list, int count) {
        Set<Integer> rows = new TreeSet<>();
        for (String item : list.equals("none") ? new String[0] : list.split(",", -1)) {
            String[] parts = item.replace("all", "1-" + count).split("/", -1);
            String[] ends = parts[0].split("-", -1);
            int last = Math.min(count, Integer.parseInt(ends[ends.length - 1]));
            int step = parts.length > 1 ? Math.max(1, Integer.parseInt(parts[1])) : 1;
            IntStream.iterate(Math.max(1, Integer.parseInt(ends[0])), row -> row <= last, row -> row + step)
                    .forEach(rows::add);
        }
        return rows;
    }

    /** Lets Java compile before anything is timed. */
    private static void warmUp() {
        Evolver evolver = Evolver.direct(new Binary(1e6, 30)).withThreads(1);
        evolver.evolve(evolver.endingAt(1, 0.9, 0.1, 0.5)).phaseError();
        evolver.withYears(1).evolve(new Orbit(0.9, 10, 0.8, 1)).phaseError();
    }

    private static Result solve(NumericTable table, String name, int row, boolean confirm) {
        ToDoubleFunction<String> cell = column -> table.column(column)[row - 1];
        boolean byEnd = table.has("final_e");
        double[] v = (byEnd ? BY_END : BY_START).stream().mapToDouble(cell).toArray();
        Evolver evolver = (byEnd
                        ? Evolver.direct(new Binary(v[0], v[1]))
                        : Evolver.direct(Binary.ofComponents(v[0], v[1]))
                                .withYears(v[6] * EmriGenerator.YEAR_SECONDS / Binary.YEAR_SECONDS))
                .withThreads(1);
        double before = coreSeconds();
        try {
            DelayedStart start = byEnd
                    ? evolver.enteringAt(v[5], v[2], v[3], v[4])
                    : new DelayedStart(new Orbit(v[2], v[3], v[4], v[5]), 0);
            Inspiral inspiral = evolver.evolveDelayed(start);
            boolean whole = inspiral.isComplete() || inspiral.stopReason() == StopReason.SEPARATRIX;
            double error = whole ? inspiral.phaseError() : Double.NaN;
            double seconds = coreSeconds() - before;
            Inspiral finer =
                    confirm ? evolver.withPhaseTolerance(TOLERANCE / 10).evolveDelayed(start) : null;
            return new Result(
                    name,
                    row,
                    start.orbit().e(),
                    start.seconds() / Binary.YEAR_SECONDS,
                    inspiral.solvedOrbits().count(),
                    seconds,
                    error,
                    finer == null ? Double.NaN : difference(inspiral, finer),
                    finer == null ? Double.NaN : finer.phaseError());
        } catch (BadInputException | KernelException refusal) {
            System.out.println("row " + row + ": " + refusal.getMessage());
            double none = Double.NaN;
            return new Result(name, row, none, none, 0, coreSeconds() - before, none, none, none);
        }
    }

    /** Of the whole process, with the compiler and the collector. */
    private static double coreSeconds() {
        Duration used = ProcessHandle.current().info().totalCpuDuration().orElseThrow();
        return used.toMillis() / 1000.0;
    }

    /** The largest difference of a phase, at the stop and at equal times: what phase_error estimates. */
    static double difference(Inspiral one, Inspiral other) {
        double largest = difference(one.end(), other.end());
        double common = Math.min(Math.abs(one.seconds()), Math.abs(other.seconds()));
        for (int i = 1; i <= TIMES; i++) {
            double time = one.atProgress((double) i / TIMES).seconds();
            double shared = Math.copySign(Math.min(common, Math.abs(time)), time);
            largest = Math.max(largest, difference(one.at(shared), other.at(shared)));
        }
        return largest;
    }

    private static double difference(State one, State other) {
        Sample.Components a = one.phases();
        Sample.Components b = other.phases();
        Triple lag = new Triple(a.r() - b.r(), a.theta() - b.theta(), a.phi() - b.phi());
        return Math.max(Math.abs(lag.r()), Math.max(Math.abs(lag.theta()), Math.abs(lag.phi())));
    }

    private static boolean summarise(List<Result> results) {
        List<Result> compared = results.stream().filter(Result::isCompared).toList();
        System.out.printf(
                "%d sources, %d of them from the edge, %d compared with a finer solve%n",
                results.size(),
                results.stream().filter(result -> result.delayYears() > 0).count(),
                compared.size());
        spread("orbits", results, Result::orbits);
        spread("core-seconds", results, Result::coreSeconds);
        spread("phase_error", results, Result::phaseError);
        spread("difference", compared, Result::difference);
        spread("difference over phase_error", compared, result -> result.difference() / result.phaseError());
        List<Result> failed =
                results.stream().filter(result -> !result.passes()).toList();
        failed.forEach(result -> System.out.println("FAILED: " + result.line()));
        return failed.isEmpty();
    }

    private static void spread(String name, List<Result> results, ToDoubleFunction<Result> value) {
        double[] sorted = results.stream().mapToDouble(value).sorted().toArray();
        if (sorted.length > 0) {
            System.out.printf(
                    "%s: least %.3g, median %.3g, largest %.3g%n",
                    name, sorted[0], sorted[sorted.length / 2], sorted[sorted.length - 1]);
        }
    }
}
