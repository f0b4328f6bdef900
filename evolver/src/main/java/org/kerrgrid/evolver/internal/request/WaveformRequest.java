package org.kerrgrid.evolver.internal.request;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Amplitudes;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.NoiseCurve;
import org.kerrgrid.evolver.SecondOrderAmplitudes;
import org.kerrgrid.evolver.Signal;
import org.kerrgrid.evolver.Waveform;
import org.kerrgrid.evolver.internal.waveform.Sampling;
import org.kerrgrid.evolver.internal.waveform.WaveformLimits;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.internal.input.Numbers;
import org.kerrgrid.schemas.internal.input.NumericTable;

/** The signals of an inspiral as the commands and Python ask for them. Their direction is an {@link Observer}. */
public final class WaveformRequest {
    public static final OptionList OPTIONS = new OptionList();
    public static final Option<Double> STEP = OPTIONS.required(Double.class, "--dt S", "Seconds between samples.");
    private static final Option<Double> DISTANCE =
            OPTIONS.required(Double.class, "--distance GPC", "Luminosity distance in gigaparsecs.");
    public static final Option<Boolean> PAD =
            OPTIONS.withDefault("--pad", false, "After a plunge, write zeros until --years.");
    private static final Option<String[]> MULTIPOLES =
            OPTIONS.optional(String[].class, "--mode L,M", "Also write the spherical mode h_lm; may be repeated.");
    private static final Option<Path> SECOND_ORDER = OPTIONS.optional(
            Path.class,
            "--second-order-amplitudes FILE",
            "A table of second-order amplitudes to add; not for the model 0pa.");
    private static final Option<Double> POWER = OPTIONS.withDefault(
            "--power SHARE",
            Waveform.DEFAULT_POWER_SHARE,
            "Sum the strongest modes that hold this share of the power.");
    private static final Option<String> NOISE = OPTIONS.optional(
            String.class, "--noise NAME", "Weight that power by a noise curve: lisa or lisa-foreground.");
    private static final Option<Path> NOISE_TABLE =
            OPTIONS.optional(Path.class, "--noise-table FILE", "The same with a table of frequency and psd, or asd.");
    private static final Option<Path> MODE_TABLE = OPTIONS.optional(
            Path.class,
            "--use-modes FILE",
            "Instead: sum the modes in a table of l, m, k and n, each with its mirror.");

    static final Option<Double> TAPER =
            OPTIONS.number("--plunge-taper S", "Fade the waves to zero over these seconds before a plunge.");

    /** The columns of a table of modes. */
    public static final List<String> LABELS = List.of("l", "m", "k", "n");

    private static final int MAX_MULTIPOLES = 200;

    private final Options options;
    private final Observer observer;
    private final List<ModeIndex> multipoles;
    private final @Nullable NoiseCurve noise;
    private final @Nullable List<ModeIndex> given;
    private final @Nullable SecondOrderAmplitudes secondOrder;

    /**
     * Checks the options and reads their tables, so that what is wrong is refused before an inspiral is solved. The noise
     * and the modes are for a caller that has them already, in place of their options.
     */
    public WaveformRequest(Options options, @Nullable NoiseCurve noise, @Nullable List<ModeIndex> modes) {
        this.options = options;
        observer = new Observer(options);
        multipoles = options.has(MULTIPOLES) ? multipoles(options.get(MULTIPOLES)) : List.of();
        if (!observer.isGiven() && multipoles.isEmpty()) {
            throw new BadInputException(
                    "--theta is missing; give it or the angles in the sky for h_plus and h_cross, or give --mode L,M");
        }
        WaveformLimits.checkDistance(options.get(DISTANCE));
        WaveformLimits.checkPowerShare(options.get(POWER));
        WaveformLimits.checkTaper(options.has(TAPER) ? options.get(TAPER) : 0);
        if (Stream.of(NOISE, NOISE_TABLE, MODE_TABLE).filter(options::has).count() > 1) {
            throw new BadInputException("--noise, --noise-table and --use-modes each choose the modes; keep one");
        }
        this.noise = options.has(NOISE)
                ? noise(options.get(NOISE))
                : options.has(NOISE_TABLE) ? NoiseCurve.read(options.get(NOISE_TABLE)) : noise;
        given = options.has(MODE_TABLE) ? modes(NumericTable.read(options.get(MODE_TABLE), List.of(LABELS))) : modes;
        secondOrder = options.has(SECOND_ORDER) ? SecondOrderAmplitudes.read(options.get(SECOND_ORDER)) : null;
    }

    private static NoiseCurve noise(String given) {
        String name = Names.choose("noise curve", given, List.of("lisa", "lisa-foreground"), known -> known);
        return name.equals("lisa") ? NoiseCurve.lisa() : NoiseCurve.lisaWithForeground();
    }

    private static List<ModeIndex> multipoles(String[] texts) {
        if (texts.length > MAX_MULTIPOLES) {
            throw new BadInputException("--mode is given " + texts.length + " times; the limit is " + MAX_MULTIPOLES);
        }
        return Stream.of(texts)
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

    /** The number of samples that --pad asks for; 0 without it. It refuses a step that is no step. */
    public int paddedSamples() {
        double years = Objects.requireNonNullElse(options.find(InspiralRequest.YEARS), 0.0);
        if (options.get(PAD) && !(years > 0)) {
            throw new BadInputException("--pad fills the time until --years with zeros; give a positive --years");
        }
        int count = Sampling.count(options.get(STEP), options.get(PAD) ? years * Binary.YEAR_SECONDS : 0);
        return options.get(PAD) ? count : 0;
    }

    /** The samples of an inspiral and its delay. A plunge that was asked for comes a rounding error late, which adds none. */
    public int samples(Inspiral inspiral) {
        double years = Objects.requireNonNullElse(options.find(InspiralRequest.PLUNGE_YEARS), Double.POSITIVE_INFINITY);
        return Sampling.count(
                options.get(STEP), Math.min(inspiral.delaySeconds() + inspiral.seconds(), years * Binary.YEAR_SECONDS));
    }

    /** The signals by their names: "h" for h₊ − ih×, and such as "h_2_m2" for the spherical modes. */
    public Map<String, Signal> signals(Inspiral inspiral, Source source) {
        Amplitudes amplitudes = source.amplitudes(inspiral, options.warnings());
        Waveform waveform = Waveform.of(inspiral, amplitudes, options.get(DISTANCE), options.get(POWER));
        waveform = secondOrder == null ? waveform : waveform.withSecondOrder(secondOrder);
        waveform = given != null ? waveform.withModes(given) : noise != null ? waveform.withNoise(noise) : waveform;
        waveform = options.apply(TAPER, waveform, Waveform::withPlungeTaper);
        Map<String, Signal> signals = new LinkedHashMap<>();
        if (observer.isGiven()) {
            signals.put("h", observer.strain(waveform));
        }
        for (ModeIndex mode : multipoles) {
            String name = "h_" + mode.l() + (mode.m() < 0 ? "_m" : "_") + Math.abs(mode.m());
            Signal signal = waveform.multipole(mode.l(), mode.m());
            if (signal.modes() == 0) {
                options.warn(name + " is zero: it vanishes on this orbit, or is below the grid's amplitudes.floor");
            }
            signals.put(name, signal);
        }
        int unused = given == null ? 0 : given.size() - summed(signals.values()).size();
        if (given != null && unused > 0) {
            options.warn(
                    unused + " of the " + given.size() + " rows of --use-modes add nothing: they repeat a mode or its"
                            + " mirror, vanish in these columns, or are below the floor of the amplitudes");
        }
        return signals;
    }

    /** The modes that any of some signals sums. */
    public static List<ModeIndex> summed(Collection<Signal> signals) {
        return signals.stream()
                .flatMap(signal -> signal.modeIndices().stream())
                .distinct()
                .toList();
    }

    /** Warns of a step, in seconds, that is too long for a signal. The text is the same for every source. */
    public static void judgeStep(double step, Signal signal, Consumer<String> warnings) {
        if (signal.isAliasedBy(step)) {
            warnings.accept("--dt " + step + " aliases more of the power than the choice of modes may leave out;"
                    + " give a shorter step");
        }
    }

    /** What was summed, for a result and the attributes of a file. It also judges the step. */
    public Map<String, Object> summary(Collection<Signal> signals, int samples) {
        double highest =
                signals.stream().mapToDouble(Signal::highestFrequency).max().orElseThrow();
        signals.stream()
                .filter(signal -> signal.isAliasedBy(options.get(STEP)))
                .limit(1)
                .forEach(signal -> judgeStep(options.get(STEP), signal, options.warnings()));
        Map<String, Object> summary = new LinkedHashMap<>(Map.of("samples", samples));
        options.describe(summary, STEP, DISTANCE);
        observer.describe(summary);
        summary.put("modes", signals.stream().mapToInt(Signal::modes).sum());
        options.describe(summary, POWER, NOISE, MODE_TABLE, TAPER);
        if (options.has(NOISE_TABLE)) {
            summary.put(NOISE.keyword(), options.get(NOISE_TABLE).toString());
        }
        summary.put("highest_frequency_hz", highest);
        summary.put(
                "amplitude_error",
                signals.stream().mapToDouble(Signal::amplitudeError).max().orElseThrow());
        summary.put("amplitude_order", secondOrder == null ? 1 : 2);
        return summary;
    }
}
