package org.kerrgrid.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.NoiseCurve;
import org.kerrgrid.evolver.Signal;
import org.kerrgrid.evolver.Waveform;
import org.kerrgrid.evolver.internal.waveform.WaveformLimits;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.internal.export.Format;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.internal.export.TableWriter;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.internal.input.NumericTable;
import org.kerrgrid.schemas.table.Column;
import picocli.CommandLine.Option;

/** The options that choose the modes (l, m, k, n) of a waveform and list them, for a command to mix in. */
final class ModeChoiceOptions {
    private static final List<String> LABELS = List.of("l", "m", "k", "n");

    @Option(
            names = "--power",
            paramLabel = "SHARE",
            description = "Sum the strongest modes that hold this share of the power (default: ${DEFAULT-VALUE}).")
    double power = Waveform.DEFAULT_POWER_SHARE;

    @Option(
            names = "--noise",
            paramLabel = "NAME",
            description = "Weight that power by a noise curve: lisa or lisa-foreground.")
    @Nullable
    String noiseName;

    @Option(
            names = "--noise-table",
            paramLabel = "FILE",
            description = "The same with a table of frequency and psd, or asd.")
    @Nullable
    Path noiseTable;

    @Option(
            names = "--use-modes",
            paramLabel = "FILE",
            description = "Instead: sum the modes in a table of l, m, k and n, each with its mirror.")
    @Nullable
    Path modeTable;

    @Option(names = "--list-modes", paramLabel = "FILE.csv", description = "Write the modes that were summed.")
    @Nullable
    Path listFile;

    private @Nullable NoiseCurve noise;
    private @Nullable List<ModeIndex> given;

    /** Reads the tables, so that what is wrong with them is refused before any work. */
    void read() {
        WaveformLimits.checkPowerShare(power);
        if (Stream.of(noiseName, noiseTable, modeTable).filter(o -> o != null).count() > 1) {
            throw new BadInputException("--noise, --noise-table and --use-modes each choose the modes; keep one");
        }
        if (listFile != null && Format.of(null, listFile) != Format.CSV) {
            throw new BadInputException("--list-modes " + listFile + " would be CSV; give a name that ends in .csv");
        }
        if (noiseName != null) {
            String name = Names.choose("noise curve", noiseName, List.of("lisa", "lisa-foreground"), known -> known);
            noise = name.equals("lisa") ? NoiseCurve.lisa() : NoiseCurve.lisaWithForeground();
        }
        noise = noiseTable == null ? noise : NoiseCurve.read(noiseTable);
        given = modeTable == null ? null : modes(NumericTable.read(modeTable, List.of(LABELS)));
    }

    private static List<ModeIndex> modes(NumericTable table) {
        List<ModeIndex> modes = new ArrayList<>();
        for (int row = 0; row < table.rows(); row++) {
            try {
                modes.add(new ModeIndex(
                        label(table, "l", row),
                        label(table, "m", row),
                        label(table, "k", row),
                        label(table, "n", row)));
            } catch (BadInputException e) {
                throw table.error(row, "" + e.getMessage());
            }
        }
        return modes;
    }

    private static int label(NumericTable table, String name, int row) {
        double value = table.column(name)[row];
        if (value != (int) value) {
            throw new BadInputException(name + " = " + value + " is not the label of a mode; give a whole number");
        }
        return (int) value;
    }

    Waveform applyTo(Waveform waveform) {
        return given != null ? waveform.withModes(given) : noise != null ? waveform.withNoise(noise) : waveform;
    }

    /** Writes the list of the signals' modes, if it is asked for, and points out given modes that none of them holds. */
    void report(List<Signal> signals, Output output) {
        List<ModeIndex> summed = signals.stream()
                .flatMap(signal -> signal.modeIndices().stream())
                .distinct()
                .toList();
        if (given != null && summed.size() < given.size()) {
            output.note(
                    "%d of the %d rows of --use-modes add nothing: they repeat a mode or its mirror, vanish in these"
                                    .formatted(given.size() - summed.size(), given.size())
                            + " columns, or are below the floor of the amplitudes");
        }
        if (listFile != null) {
            List<Column> columns = LABELS.stream()
                    .map(name -> new Column(name, Column.Type.INT, "1", "label of the mode"))
                    .toList();
            OutputFile.write(listFile, file -> {
                try (TableWriter writer = TableWriter.csv(file, columns)) {
                    for (ModeIndex mode : summed) {
                        writer.write(mode.l(), mode.m(), mode.k(), mode.n());
                    }
                }
            });
        }
    }

    /** The choice, for a result and the attributes of a file. */
    Map<String, Object> summary() {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("power", power);
        if (noiseName != null || noiseTable != null) {
            summary.put("noise", noiseName != null ? noiseName : String.valueOf(noiseTable));
        }
        if (modeTable != null) {
            summary.put("use_modes", modeTable.toString());
        }
        return summary;
    }
}
