package org.kerrgrid.evolver.internal.request;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Lisa;
import org.kerrgrid.evolver.Signal;

/** The detector as the command {@code waveform} asks for it. */
public final class LisaRequest {
    public static final OptionList OPTIONS = new OptionList();
    private static final Option<String> CHANNELS = OPTIONS.optional(
            String.class, "--lisa AET|AE|XYZ", "Also write these channels of LISA; it needs the angles in the sky.");
    private static final Option<Integer> GENERATION =
            OPTIONS.withDefault("--lisa-generation 1|2", new Lisa().generation(), "Of time-delay interferometry.");
    private static final Option<Path> ORBITS = OPTIONS.optional(
            Path.class,
            "--lisa-orbits FILE",
            "A file of lisaorbits 2 or 3 (default: analytic orbits with equal arms).");
    private static final Option<Double> START = OPTIONS.number(
            "--lisa-start S",
            "The time of the orbits at which the signal starts (default: 0, or the file's first row).");

    private LisaRequest() {}

    /** The detector, or null if none is asked for. */
    public static @Nullable Lisa of(Options options) {
        if (!options.has(CHANNELS, GENERATION, ORBITS, START)) {
            return null;
        }
        Lisa lisa = new Lisa().withChannels(options.require(CHANNELS, "give the channels, as in --lisa AET"));
        if (!new Observer(options).isInSky()) {
            throw new BadInputException(
                    "--lisa needs a place in the sky; give --sky-theta, --sky-phi, --spin-theta and --spin-phi");
        }
        lisa = options.apply(GENERATION, lisa, Lisa::withGeneration);
        lisa = options.apply(ORBITS, lisa, Lisa::withOrbits);
        return options.apply(START, lisa, Lisa::withStart);
    }

    /** Adds the detector and its signal-to-noise ratio to a summary. */
    public static void describe(Options options, Lisa lisa, Signal signal, Map<String, Object> summary) {
        options.describe(summary, CHANNELS, GENERATION, ORBITS, START);
        summary.put("snr", lisa.snr(signal));
    }
}
