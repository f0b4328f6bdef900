package org.kerrgrid.evolver;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.waveform.WaveformLimits;
import org.kerrgrid.modes.ModeIndex;

/**
 * Makes adiabatic waveforms at the solar-system barycentre from {@link EmriParameters}, in the conventions of
 * FastEMRIWaveforms 2. Each {@code with} method returns a changed copy, and threads may share a generator.
 */
public final class EmriGenerator {
    /** The sidereal year, in which durations are given. */
    public static final double YEAR_SECONDS = 31_558_149.763545603;

    private final Function<Binary, Evolver> evolvers;
    private final Function<Inspiral, Amplitudes> amplitudes;
    private final GeneratorOptions options;

    /** Changed only while a copy is made. */
    private static final class GeneratorOptions {
        double powerShare = Waveform.DEFAULT_POWER_SHARE;

        @Nullable
        NoiseCurve noise;

        @Nullable
        List<ModeIndex> modes;

        @Nullable
        Double margin;

        boolean sourceFrame;
    }

    private EmriGenerator(
            Function<Binary, Evolver> evolvers, Function<Inspiral, Amplitudes> amplitudes, GeneratorOptions options) {
        this.evolvers = evolvers;
        this.amplitudes = amplitudes;
        this.options = options;
    }

    /** The generator on a grid. Amplitudes that were read for every spin serve every source in it. */
    public static EmriGenerator of(InterpolatedGrid grid, Amplitudes amplitudes) {
        return of(binary -> Evolver.of(grid, binary), inspiral -> amplitudes);
    }

    /**
     * The generator with any dynamics and amplitudes.
     *
     * @param evolvers the evolver for a binary; the generator sets its phases and its years
     * @param amplitudes those that cover an inspiral of such an evolver
     */
    public static EmriGenerator of(Function<Binary, Evolver> evolvers, Function<Inspiral, Amplitudes> amplitudes) {
        return new EmriGenerator(evolvers, amplitudes, new GeneratorOptions());
    }

    private EmriGenerator with(Consumer<GeneratorOptions> change) {
        GeneratorOptions copy = new GeneratorOptions();
        copy.powerShare = options.powerShare;
        copy.noise = options.noise;
        copy.modes = options.modes;
        copy.margin = options.margin;
        copy.sourceFrame = options.sourceFrame;
        change.accept(copy);
        return new EmriGenerator(evolvers, amplitudes, copy);
    }

    /** As in {@link Waveform#of}. */
    public EmriGenerator withPowerShare(double share) {
        WaveformLimits.checkPowerShare(share);
        return with(o -> o.powerShare = share);
    }

    /** As {@link Waveform#withNoise}. */
    public EmriGenerator withNoise(NoiseCurve noise) {
        return with(o -> o.noise = noise);
    }

    /** As {@link Waveform#withModes}, with the labels of {@link EmriSignal#modes}. */
    public EmriGenerator withModes(Collection<ModeIndex> modes) {
        return with(o -> o.modes = List.copyOf(modes));
    }

    /** As {@link Evolver#withForce}. */
    public EmriGenerator withForce(Force force) {
        return new EmriGenerator(evolvers.andThen(evolver -> evolver.withForce(force)), amplitudes, options);
    }

    /** As {@link Evolver#withSeparatrixMargin}. */
    public EmriGenerator withSeparatrixMargin(double margin) {
        return with(o -> o.margin = margin);
    }

    /**
     * Whether to give the strain in units of μ/distance and on the polarisation axes of the source frame, as
     * FastEMRIWaveforms' {@code frame="source"} does.
     */
    public EmriGenerator withSourceFrame(boolean sourceFrame) {
        return with(o -> o.sourceFrame = sourceFrame);
    }

    /**
     * The waves of a source for a number of sidereal years, or until it plunges.
     *
     * @throws BadInputException if the source is not valid, or leaves the grid before either
     */
    public EmriSignal generate(EmriParameters source, double years) {
        if (!(years > 0 && Double.isFinite(years))) {
            throw new BadInputException("T = " + years + " is not a duration; give a positive number of years");
        }
        Sky sky = source.sky();
        Evolver evolver = evolvers.apply(source.binary())
                .withPhases(source.phases())
                .withYears(years * (YEAR_SECONDS / Binary.YEAR_SECONDS));
        Double margin = options.margin;
        Inspiral inspiral = (margin == null ? evolver : evolver.withSeparatrixMargin(margin)).evolve(source.orbit());
        if (!inspiral.isComplete() && inspiral.stopReason() != StopReason.SEPARATRIX) {
            throw new BadInputException("after %.6g of %s years, %s; give a shorter T, or use a wider grid"
                    .formatted(inspiral.seconds() / YEAR_SECONDS, years, inspiral.stopMessage()));
        }
        Waveform waveform = Waveform.of(inspiral, amplitudes.apply(inspiral), source.dist(), options.powerShare);
        NoiseCurve noise = options.noise;
        List<ModeIndex> modes = options.modes;
        boolean retrograde = source.orbit().x() < 0;
        waveform = noise == null ? waveform : waveform.withNoise(noise);
        waveform = modes == null ? waveform : waveform.withModes(EmriSignal.relabel(modes, retrograde));
        Signal signal = options.sourceFrame
                ? waveform.withoutDistance().strain(sky.viewingAngle(), Sky.OBSERVER_AZIMUTH)
                : waveform.strain(sky);
        return new EmriSignal(inspiral, signal, years * YEAR_SECONDS, retrograde);
    }
}
