package org.kerrgrid.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.cli.internal.picture.Pictures;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.SecondOrderAmplitudes;
import org.kerrgrid.evolver.Signal;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.Waveform;
import org.kerrgrid.evolver.internal.waveform.Sampling;
import org.kerrgrid.evolver.internal.waveform.WaveformLimits;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.internal.export.TableWriter;
import org.kerrgrid.schemas.internal.input.Numbers;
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
    private static final int MAX_MULTIPOLES = 200;

    @Mixin
    SourceOptions sources;

    @Mixin
    InspiralOptions options;

    @Option(names = "--dt", required = true, paramLabel = "S", description = "Seconds between samples.")
    double step;

    @Option(
            names = "--distance",
            required = true,
            paramLabel = "GPC",
            description = "Luminosity distance in gigaparsecs.")
    double distance;

    @Option(names = "--pad", description = "After a plunge, write zeros until --years.")
    boolean pad;

    @Mixin
    ObserverOptions observer;

    @Option(names = "--mode", paramLabel = "L,M", description = "Also write the spherical mode h_lm; may be repeated.")
    List<String> multipoles = new ArrayList<>();

    @Option(
            names = "--second-order-amplitudes",
            paramLabel = "FILE",
            description = "A table of second-order amplitudes to add; not for the model 0pa.")
    @Nullable
    Path secondOrderAmplitudes;

    @Mixin
    ModeChoiceOptions choice;

    @Mixin
    SeriesOptions series;

    @Mixin
    Output output;

    /** A signal as two columns: its real part, and its imaginary part times a sign. */
    record Pair(Signal signal, String first, String second, int sign) implements Pictures.Strain {}

    @Override
    public Integer call() {
        series.check();
        if (series.out == null && series.plot == null && choice.listFile == null) {
            throw new BadInputException("the waveform has nowhere to go; give --out FILE, --plot FILE.png or both");
        }
        if (!observer.isGiven() && multipoles.isEmpty()) {
            throw new BadInputException(
                    "--theta is missing; give it or the angles in the sky for h_plus and h_cross, or give --mode L,M");
        }
        List<ModeIndex> modes = modes();
        int padded = paddedSamples();
        choice.read();
        SecondOrderAmplitudes secondOrder =
                secondOrderAmplitudes == null ? null : SecondOrderAmplitudes.read(secondOrderAmplitudes);
        options.phaseConvention = observer::phases;
        options.plungeCompletes = pad;
        // What is wrong with these is refused before a direct inspiral is solved.
        var unused = Sampling.count(step, 0);
        WaveformLimits.checkDistance(distance);
        InspiralSource source = sources.open(true, output);
        Inspiral inspiral = options.evolve(source);
        int samples = Sampling.count(step, duration(inspiral));
        if (inspiral.seconds() == 0 && !inspiral.isComplete()) {
            output.note("no waveform was written, as the inspiral ends where it starts");
            options.plungeCompletes = false;
            return options.report(inspiral, source, Map.of("samples", 0), output);
        }
        boolean plunged = inspiral.isComplete() || inspiral.stopReason() == StopReason.SEPARATRIX;
        int zeros = plunged ? Math.max(0, padded - samples) : 0;
        Waveform waveform = Waveform.of(inspiral, source.amplitudes(inspiral), distance, choice.power);
        List<Pair> pairs =
                pairs(choice.applyTo(secondOrder == null ? waveform : waveform.withSecondOrder(secondOrder)), modes);
        Map<String, Object> facts = facts(pairs, samples + zeros);
        facts.put("amplitude_order", secondOrder == null ? 1 : 2);
        Map<String, Object> attributes = options.attributes(inspiral, source);
        attributes.putAll(facts);
        int first = inspiral.seconds() < 0 ? 1 - samples : 0;
        series.write(columns(pairs), attributes, writer -> {
            stream(pairs, first, samples, writer);
            streamZeros(pairs.size(), samples, zeros, writer);
        });
        choice.report(pairs.stream().map(Pair::signal).toList(), output);
        series.draw(() -> Pictures.of(inspiral, pairs.get(0)));
        return options.report(inspiral, source, facts, output);
    }

    /** The number of samples that --pad asks for; 0 without it. */
    private int paddedSamples() {
        Double years = options.years;
        if (pad && (years == null || !(years > 0))) {
            throw new BadInputException("--pad fills the time until --years with zeros; give a positive --years");
        }
        return pad && years != null ? Sampling.count(step, years * Binary.YEAR_SECONDS) : 0;
    }

    /** The seconds to sample. A plunge that was asked for comes a rounding error late, which must not add a sample. */
    private double duration(Inspiral inspiral) {
        Double years = options.plungeYears;
        return years == null ? inspiral.seconds() : Math.min(inspiral.seconds(), years * Binary.YEAR_SECONDS);
    }

    private List<ModeIndex> modes() {
        if (multipoles.size() > MAX_MULTIPOLES) {
            throw new BadInputException(
                    "--mode is given " + multipoles.size() + " times; the limit is " + MAX_MULTIPOLES);
        }
        return multipoles.stream()
                .map(text -> {
                    String[] parts = text.split(",", -1);
                    if (parts.length != 2) {
                        throw new BadInputException("--mode " + text + " is not a mode; give L,M such as 2,2");
                    }
                    return new ModeIndex(Numbers.parseWhole(parts[0]), Numbers.parseWhole(parts[1]), 0, 0);
                })
                .distinct()
                .toList();
    }

    private List<Pair> pairs(Waveform waveform, List<ModeIndex> modes) {
        List<Pair> pairs = new ArrayList<>();
        if (observer.isGiven()) {
            pairs.add(new Pair(observer.strain(waveform), "h_plus", "h_cross", -1));
        }
        for (ModeIndex mode : modes) {
            String name = "h_" + mode.l() + (mode.m() < 0 ? "_m" : "_") + Math.abs(mode.m());
            Signal signal = waveform.multipole(mode.l(), mode.m());
            if (signal.modes() == 0) {
                output.note(name + " is zero: it vanishes on this orbit, or is below the grid's amplitudes.floor");
            }
            pairs.add(new Pair(signal, name + "_re", name + "_im", 1));
        }
        return pairs;
    }

    private Map<String, Object> facts(List<Pair> pairs, int samples) {
        List<Signal> signals = pairs.stream().map(Pair::signal).toList();
        double highest =
                signals.stream().mapToDouble(Signal::highestFrequency).max().orElseThrow();
        if (2 * highest * step > 1) {
            output.note("warning: --dt %s aliases the chosen modes, which reach %.3g Hz; give a step below %.3g s"
                    .formatted(step, highest, 0.5 / highest));
        }
        Map<String, Object> facts = new LinkedHashMap<>();
        facts.put("samples", samples);
        facts.put("dt", step);
        facts.put("distance", distance);
        facts.putAll(observer.summary());
        facts.put("modes", signals.stream().mapToInt(Signal::modes).sum());
        facts.putAll(choice.summary());
        facts.put("highest_frequency_hz", highest);
        facts.put(
                "amplitude_error",
                signals.stream().mapToDouble(Signal::amplitudeError).max().orElseThrow());
        return facts;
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

    /** Writes the samples at the multiples of the step from the first on. */
    private void stream(List<Pair> pairs, int first, int samples, TableWriter writer) throws IOException {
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
    }

    private void streamZeros(int pairs, int first, int count, TableWriter writer) throws IOException {
        Object[] row = new Object[1 + 2 * pairs];
        Arrays.fill(row, 0.0);
        for (int i = first; i < first + count; i++) {
            row[0] = i * step;
            writer.write(row);
        }
    }
}
