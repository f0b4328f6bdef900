package org.kerrgrid.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.cli.internal.picture.Pictures;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Lisa;
import org.kerrgrid.evolver.Signal;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.internal.request.InspiralRequest;
import org.kerrgrid.evolver.internal.request.LisaRequest;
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
        description = "Write the strain of an inspiral: h_plus and h_cross, spherical modes, or LISA's channels.",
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
    SharedOptions shared = new SharedOptions(
            OrbitRequest.OPTIONS,
            InspiralRequest.OPTIONS,
            Observer.OPTIONS,
            WaveformRequest.OPTIONS,
            LisaRequest.OPTIONS);

    @Option(names = "--list-modes", paramLabel = "FILE.csv", description = "Write the modes that were summed.")
    @Nullable
    Path listFile;

    @Mixin
    SeriesOptions series;

    @Mixin
    Output output;

    /** Some columns of the table. */
    private interface Series {
        List<Column> columns();

        /** Their values at a count of times start + i · step, of which the inspiral lasts for the first few. */
        double[][] sample(double start, double step, int count, int lasting);
    }

    /** LISA may still hear a signal for some minutes after its end. */
    private record Channels(Lisa lisa, Signal signal) implements Series {
        @Override
        public List<Column> columns() {
            return lisa.channels()
                    .chars()
                    .mapToObj(letter -> new Column(
                            "tdi_" + Character.toString(Character.toLowerCase(letter)),
                            Column.Type.DOUBLE,
                            "1",
                            "relative frequency"))
                    .toList();
        }

        @Override
        public double[][] sample(double start, double step, int count, int lasting) {
            double[][] parts = new double[lisa.channels().length()][count];
            lisa.observe(signal, start, step, parts);
            return parts;
        }
    }

    /** A signal as two columns: its real part, and its imaginary part times a sign. */
    record Pair(Signal signal, String first, String second, int sign) implements Pictures.Strain, Series {
        @Override
        public List<Column> columns() {
            return Stream.of(first, second)
                    .map(name -> new Column(name, Column.Type.DOUBLE, "1", "strain"))
                    .toList();
        }

        @Override
        public double[][] sample(double start, double step, int count, int lasting) {
            double[] real = new double[lasting];
            double[] imaginary = new double[lasting];
            if (lasting > 0) {
                signal.sample(start, step, real, imaginary);
            }
            Arrays.setAll(imaginary, i -> sign * imaginary[i]);
            return new double[][] {Arrays.copyOf(real, count), Arrays.copyOf(imaginary, count)};
        }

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
        Lisa lisa = LisaRequest.of(options);
        int padded = request.paddedSamples();
        InspiralRequest asked = new InspiralRequest(options, List.of());
        asked.requireRows(options.get(WaveformRequest.STEP));
        InspiralRun run = new InspiralRun(sources, asked, true, output);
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
        List<Series> content = new ArrayList<>(pairs);
        if (lisa != null) {
            LisaRequest.describe(options, lisa, pairs.get(0).signal(), summary);
            content.add(new Channels(lisa, pairs.get(0).signal()));
        }
        double step = options.get(WaveformRequest.STEP);
        int first = inspiral.seconds() < 0 ? 1 - samples : 0;
        series.write(
                columns(content),
                run.attributes(inspiral, summary),
                writer -> stream(content, step, first, inspiral.delaySeconds(), samples, samples + zeros, writer));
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

    private static List<Column> columns(List<Series> content) {
        List<Column> columns = new ArrayList<>();
        columns.add(new Column("t_seconds", Column.Type.DOUBLE, "s", "time since the start"));
        content.forEach(each -> columns.addAll(each.columns()));
        return columns;
    }

    /** Writes rows at the multiples of the step from the first on. Those during the delay, and after the inspiral's samples, are its padding. */
    private static void stream(
            List<Series> content, double step, int first, double delay, int samples, int rows, TableWriter writer)
            throws IOException {
        Object[] row = new Object[columns(content).size()];
        Arrays.fill(row, 0.0);
        int silent = (int) Math.min(samples, Math.ceil(delay / step));
        for (int i = 0; i < silent; i++) {
            row[0] = i * step;
            writer.write(row);
        }
        int chunk = Math.max(SHORTEST_CHUNK, CHUNK / content.size());
        for (int done = silent; done < rows; done += chunk) {
            int count = Math.min(chunk, rows - done);
            List<double[]> parts = new ArrayList<>();
            for (Series each : content) {
                parts.addAll(List.of(each.sample(
                        (first + done) * step - delay, step, count, Math.max(0, Math.min(count, samples - done)))));
            }

            for (int i = 0; i < count; i++) {
                row[0] = (first + done + i) * step;
                for (int k = 0; k < parts.size(); k++) {
                    row[k + 1] = parts.get(k)[i];
                }
                writer.write(row);
            }
        }
    }
}
