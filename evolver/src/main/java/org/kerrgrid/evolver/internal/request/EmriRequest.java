package org.kerrgrid.evolver.internal.request;

import java.util.HashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.EmriGenerator;
import org.kerrgrid.evolver.EmriParameters;
import org.kerrgrid.evolver.EmriSignal;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Model;
import org.kerrgrid.evolver.NoiseCurve;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.internal.input.Names;

/** The waveform of one source as Python's EmriWaveform asks for it, in the words of FastEMRIWaveforms. */
public final class EmriRequest {
    public static final OptionList OPTIONS = new OptionList();
    private static final Option<Double> THRESHOLD = OPTIONS.withDefault(
            "--mode-selection-threshold MISMATCH", 1e-5, "What the modes that are left out may cost; 0 keeps all.");
    private static final Option<Boolean> MIRRORS =
            OPTIONS.withDefault("--include-minus-mkn", true, "Add the mirror of each listed mode, unless its m is 0.");
    private static final Option<Boolean> BACKWARDS =
            OPTIONS.withDefault("--integrate-backwards", false, "The parameters are those at the end.");
    private static final Option<Boolean> SOURCE_FRAME =
            OPTIONS.withDefault("--source-frame", false, "On the axes of the source, in units of mu/distance.");

    private final Options options;
    private final InspiralRequest dynamics;
    private final @Nullable NoiseCurve noise;
    private final @Nullable List<ModeIndex> modes;

    /**
     * The request with these options, among which are those of the dynamics.
     *
     * @param dynamics with the masses of the source, in the {@link #massConvention}
     */
    public EmriRequest(
            Options options, InspiralRequest dynamics, @Nullable NoiseCurve noise, @Nullable List<ModeIndex> modes) {
        this.options = options;
        this.dynamics = dynamics;
        this.noise = noise;
        this.modes = modes;
    }

    /** The total mass is the unit in the adiabatic model. The others hold the terms that this stands for. */
    public static String massConvention(@Nullable String model) {
        boolean adiabatic =
                model == null || Names.choose("model", model, List.of(Model.values()), Model::label) == Model.ADIABATIC;
        return adiabatic ? "total" : "primary";
    }

    private static void checkThreshold(double threshold) {
        if (!(threshold >= 0 && threshold < 1)) {
            throw new BadInputException(
                    THRESHOLD.keyword() + " = " + threshold + " is out of range; give 0 or more, and less than 1");
        }
    }

    Consumer<String> warnings() {
        return options.warnings();
    }

    /** The generator, which takes its masses from the dynamics. */
    public EmriGenerator generator(Source source) {
        checkThreshold(options.get(THRESHOLD));
        EmriGenerator generator = dynamics.generator(source)
                .withSourceFrame(options.get(SOURCE_FRAME))
                .withBackwards(options.get(BACKWARDS))
                .withPowerShare(Math.pow(1 - options.get(THRESHOLD), 2));
        generator = options.apply(WaveformRequest.TAPER, generator, EmriGenerator::withPlungeTaper);
        generator = noise == null ? generator : generator.withNoise(noise);
        return modes == null
                ? generator
                : options.get(MIRRORS) ? generator.withModes(modes) : generator.withTerms(modes);
    }

    /** The waves for some sidereal years. */
    public EmriSignal signal(Source source, EmriParameters parameters, double years) {
        source.require(parameters.orbit());
        return generator(source).generate(parameters, years);
    }

    /** Warns of what limits a signal. No text has a figure that would differ from call to call of a sampler. */
    public void judge(EmriSignal signal, Source source) {
        Inspiral inspiral = signal.inspiral();
        if (source instanceof GridSource grid && !hasJumps()) {
            grid.phaseErrors
                    .of(inspiral, String.valueOf(options.given().get("model")))
                    .ifPresent(error -> grid.judge(error, dynamics.tolerance(), options.warnings()));
        } else {
            var unused = dynamics.judge(inspiral, source, true, "");
        }
        dynamics.judgeModel();
        if (modes != null && !new HashSet<>(signal.terms()).containsAll(modes)) {
            options.warn(
                    "some modes of mode_selection add nothing: they vanish for this source, or the amplitudes do not"
                            + " hold them. The signal's `modes` lists those that are summed");
        }
        if (modes == null && !options.get(MIRRORS)) {
            options.warn(MIRRORS.keyword() + " = False has no effect without a list of modes in mode_selection");
        }
    }

    private boolean hasJumps() {
        return Stream.of("resonances", "conservative_jumps")
                .map(options.given()::get)
                .anyMatch(value -> value != null && !value.equals(false));
    }
}
