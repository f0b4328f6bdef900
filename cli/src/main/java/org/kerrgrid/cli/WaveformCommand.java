package org.kerrgrid.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.cli.internal.picture.Pictures;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Signal;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.internal.request.InspiralRequest;
import org.kerrgrid.evolver.internal.request.Observer;
import org.kerrgrid.evolver.internal.request.Options;
import org.kerrgrid.evolver.internal.request.OrbitRequest;
import org.kerrgrid.evolver.internal.request.WaveformRequest;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.internal.export.Format;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.internal.export.TableWriter;
import org.kerrgrid.schemas.table.Column;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "waveform",
        description = "Write the strain of an inspiral: h_plus and h_cross, or spherical modes.",
        footer = {
            "  kerrgrid waveform grids/quickstart --a 0.7 --e 0.2 --x 0.9 --mass 1e6 --mu 10 --plunge-years 1 \\",
            "      --dt 10 --distance 1 --theta 1 --phi 0 --out wave.parquet --plot wave.png"
        })
final class WaveformCommand implements Callable<Integer> {
    /** The samples of all signals together that are held at a time. */
    private static final int CHUNK = 1 << 19;

    private static final int SHORTEST_CHUNK = 1 << 14;

    @Mixin
    InspiralRun.SourceOptions sources;

    @Mixin
    SharedOptions shared =
            new SharedOptions(OrbitRequest.OPTIONS, InspiralRequest.OPTIONS, Observer.OPTIONS, WaveformRequest.OPTIONS);

    @Option(names = "--list-modes", paramLabel = "FILE.csv", description = "Write the modes that were summed.")
    @Nullable
    Path listFile;

    @Mixin
    SeriesOptions series;

    @Mixin
    Output output;

    /** A signal as two columns: its real part, and its imaginary part times a sign. */
    record Pair(Signal signal, String first, String second, int sign) implements Pictures.Strain {
        static Pair of(String name, Signal signal) {
            return name.equals("h")
                    ? new Pair(signal, "h_plus", "h_cross", -1)
                    : new Pair(signal, name + "_re", name + "_im", 1);
        }
    }

    @Override
    public Integer call() {
        series.check();
        if (series.out == null && series.plot == null && listFile == null) {
            throw new BadInputException("the waveform has nowhere to go; give --out FILE, --plot FILE.png or both");
        }
        if (listFile != null && Format.of(null, listFile) != Format.CSV) {
            throw new BadInputException("--list-modes " + listFile + " would be CSV; give a name that ends in .csv");
        }
        Options options = shared.given(output);
        WaveformRequest request = new WaveformRequest(options, null, null);
        int padded = request.paddedSamples();
        InspiralRun run = new InspiralRun(sources, new InspiralRequest(options, List.of()), true, output);
        Inspiral inspiral = run.evolve(null);
        int samples = request.samples(inspiral);
        if (inspiral.seconds() == 0 && !inspiral.isComplete()) {
            output.note("no waveform was written, as the inspiral ends where it starts");
            return run.report(inspiral, run.table(inspiral), Map.of("samples", 0), false);
        }
        boolean plunged = inspiral.isComplete() || inspiral.stopReason() == StopReason.SEPARATRIX;
        int zeros = plunged ? Math.max(0, padded - samples) : 0;
        Map<String, Signal> signals = request.signals(inspiral, run.source());
        List<Pair> pairs = new ArrayList<>();
        signals.forEach((name, signal) -> pairs.add(Pair.of(name, signal)));
        Map<String, Object> summary = request.summary(signals.values(), samples + zeros);
        double step = options.get(WaveformRequest.STEP);
        int first = inspiral.seconds() < 0 ? 1 - samples : 0;
        series.write(
                columns(pairs),
                run.attributes(inspiral, summary),
                writer -> stream(pairs, step, first, samples, zeros, writer));
        if (listFile != null) {
            list(WaveformRequest.summed(signals.values()), listFile);
        }
        series.draw(() -> Pictures.of(inspiral, pairs.get(0)));
        return run.report(inspiral, run.table(inspiral), summary, options.get(WaveformRequest.PAD));
    }

    private static void list(List<ModeIndex> modes, Path target) {
        List<Column> columns = WaveformRequest.LABELS.stream()
                .map(name -> new Column(name, Column.Type.INT, "1", "label of the mode"))
                .toList();
        OutputFile.write(target, file -> {
            try (TableWriter writer = TableWriter.csv(file, columns)) {
                for (ModeIndex mode : modes) {
                    writer.write(mode.l(), mode.m(), mode.k(), mode.n());
                }
            }
        });
    }

    private static List<Column> columns(List<Pair> pairs) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("t_seconds", Column.Type.DOUBLE, "s", "time since the initial orbit"));
        for (Pair pair : pairs) {
            columns.add(new Column(pair.first(), Column.Type.DOUBLE, "1", "strain"));
            columns.add(new Column(pair.second(), Column.Type.DOUBLE, "1", "strain"));
        }
        return columns;
    }

    /** Writes the samples at the multiples of the step from the first on, and then the zeros. */
    private static void stream(List<Pair> pairs, double step, int first, int samples, int zeros, TableWriter writer)
            throws IOException {
        Object[] row = new Object[1 + 2 * pairs.size()];
        int chunk = Math.max(SHORTEST_CHUNK, CHUNK / pairs.size());
        for (int done = 0; done < samples; done += chunk) {
            double[][] parts = new double[2 * pairs.size()][Math.min(chunk, samples - done)];
            for (int k = 0; k < pairs.size(); k++) {
                pairs.get(k).signal().sample((first + done) * step, step, parts[2 * k], parts[2 * k + 1]);
            }
            for (int i = 0; i < parts[0].length; i++) {
                row[0] = (first + done + i) * step;
                for (int k = 0; k < pairs.size(); k++) {
                    row[2 * k + 1] = parts[2 * k][i];
                    row[2 * k + 2] = pairs.get(k).sign() * parts[2 * k + 1][i];
                }
                writer.write(row);
            }
        }
        Arrays.fill(row, 0.0);
        for (int i = samples; i < samples + zeros; i++) {
            row[0] = i * step;
            writer.write(row);
        }
    }
}
