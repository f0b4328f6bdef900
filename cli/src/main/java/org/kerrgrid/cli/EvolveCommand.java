package org.kerrgrid.cli;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.cli.internal.picture.Pictures;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.State;
import org.kerrgrid.evolver.internal.request.InspiralRequest;
import org.kerrgrid.evolver.internal.request.InspiralTable;
import org.kerrgrid.evolver.internal.request.OrbitRequest;
import org.kerrgrid.evolver.internal.waveform.Sampling;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.internal.input.NumericTable;
import org.kerrgrid.schemas.internal.input.OrbitList;
import org.kerrgrid.schemas.internal.input.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "evolve",
        description = "Evolve an inspiral on a grid or directly, and print its final state.",
        footer = {
            "  kerrgrid evolve grids/quickstart --a 0.7 --p 12 --e 0.2 --x 0.9 --mass 1e6 --mu 10 --years 1",
            "  kerrgrid evolve --direct --a 0.9 --p 8 --e 0.4 --x 0.6 --mass 1e6 --mu 10 --years 1"
        })
final class EvolveCommand implements Callable<Integer> {
    private static final int INTERVALS = 1000;

    /** Enough of each layout of an {@link OrbitList} to find its lines. */
    private static final List<List<String>> FIRST_COLUMNS =
            List.of(List.of("a", "p", "e"), List.of("a", "energy", "angular_momentum"), List.of("a", "l", "q"));

    @Mixin
    InspiralRun.SourceOptions sources;

    @Mixin
    SharedOptions shared = new SharedOptions(OrbitRequest.OPTIONS, InspiralRequest.OPTIONS);

    @Option(
            names = "--orbits",
            paramLabel = "FILE",
            description = "A table with the columns a, p, e and x or iota_deg: evolve from each, and print the ends.")
    @Nullable
    Path orbits;

    @Option(
            names = "--dt",
            paramLabel = "S",
            description = "Seconds between the rows of --out (default: " + INTERVALS
                    + " steps that shorten near the plunge).")
    @Nullable
    Double step;

    @Option(
            names = "--osculating",
            description = "Add the particle's r, theta and phi; give a --dt that resolves the orbit.")
    boolean osculating;

    @Mixin
    SeriesOptions series;

    @Mixin
    Output output;

    @Override
    public Integer call() {
        series.check();
        InspiralRequest request = new InspiralRequest(shared.given(output), List.of());
        if (orbits != null) {
            return evolveEach(request, orbits);
        }
        if (step != null) {
            request.requireRows(step);
        }
        InspiralRun run = new InspiralRun(sources, request, false, output);
        Inspiral inspiral = run.evolve(null);
        Iterator<State> states = (step == null ? byProgress(inspiral) : byTime(inspiral, step)).iterator();
        int rows = step == null ? INTERVALS : Sampling.count(step, inspiral.seconds());
        InspiralTable table = new InspiralTable(inspiral, run.source(), osculating, rows);
        series.write(table.columns(), run.attributes(inspiral, table.summary()), writer -> {
            while (states.hasNext()) {
                writer.write(table.values(states.next()));
            }
        });
        series.draw(() -> Pictures.of(inspiral));
        return run.report(inspiral, table, table.summary(), false);
    }

    private int evolveEach(InspiralRequest request, Path file) {
        if (request.hasStart()) {
            throw new BadInputException("--orbits gives the starts; leave out --a, --p, --e, --x and --plunge-years");
        }
        if (series.out != null || series.plot != null || step != null || osculating) {
            throw new BadInputException(
                    "--orbits prints only the end of each inspiral; leave out --out, --plot, --dt and --osculating");
        }
        TextFile text = TextFile.read(file, NumericTable.MAX_MEGABYTES);
        List<Orbit> starts = OrbitList.parse(text);
        NumericTable lines = NumericTable.parse(text, FIRST_COLUMNS);
        InspiralRun run = new InspiralRun(sources, request, false, output);
        int status = Exit.DONE;
        int refused = 0;
        for (int i = 0; i < starts.size(); i++) {
            boolean covered = false;
            try {
                run.source().require(starts.get(i));
                covered = true;
                Inspiral inspiral = run.evolve(starts.get(i));
                String label = "orbit " + (i + 1) + ": ";
                status = Math.max(status, run.print(inspiral, run.table(inspiral), Map.of(), false, label));
            } catch (BadInputException refusal) {
                // Until one inspiral has run, the fault may be that of an option, which no row would escape.
                if (covered && refused == i) {
                    throw refusal;
                }
                refused++;
                output.note("" + lines.error(i, "" + refusal.getMessage()).getMessage());
            }
        }
        request.judgeModel();
        return refused > 0 ? Exit.BAD_INPUT : status;
    }

    private static Stream<State> byProgress(Inspiral inspiral) {
        return IntStream.rangeClosed(inspiral.seconds() == 0 ? INTERVALS : 0, INTERVALS)
                .mapToObj(i -> inspiral.atProgress((double) i / INTERVALS));
    }

    /** The multiples of the step, and then the end. */
    private static Stream<State> byTime(Inspiral inspiral, double step) {
        double end = inspiral.seconds();
        int multiples = Sampling.count(step, end);
        int before = (multiples - 1) * step < Math.abs(end) ? multiples : multiples - 1;
        return IntStream.rangeClosed(0, before)
                .mapToObj(i -> i == before ? inspiral.end() : inspiral.at(Math.copySign(step, end) * i + 0.0));
    }
}
