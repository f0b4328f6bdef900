package org.kerrgrid.evolver;
import org.kerrgrid.evolver.internal.waveform.Sampling;

import java.util.Collection;
import java.util.List;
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
    public static final double YEAR_SECONDS = Sampling.SIDEREAL_YEAR;

    private final Function<Binary, Evolver> evolvers;
    private final Function<Inspiral, Amplitudes> amplitudes;
    private final Rule rule;

    /** How the modes are chosen and the strain is given. */
    private record Rule(
            double powerShare,
            @Nullable NoiseCurve noise,
            @Nullable List<ModeIndex> modes,
            boolean sourceFrame) {}

    private EmriGenerator(Function<Binary, Evolver> evolvers, Function<Inspiral, Amplitudes> amplitudes, Rule rule) {
        this.evolvers = evolvers;
        this.amplitudes = amplitudes;
        this.rule = rule;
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
        return new EmriGenerator(evolvers, amplitudes, new Rule(Waveform.DEFAULT_POWER_SHARE, null, null, false));
    }

    private EmriGenerator with(Rule changed) {
        return new EmriGenerator(evolvers, amplitudes, changed);
    }

    /** As in {@link Waveform#of}. */
    public EmriGenerator withPowerShare(double share) {
        WaveformLimits.checkPowerShare(share);
        return with(new Rule(share, rule.noise, rule.modes, rule.sourceFrame));
    }

    /** As {@link Waveform#withNoise}. */
    public EmriGenerator withNoise(NoiseCurve noise) {
        return with(new Rule(rule.powerShare, noise, rule.modes, rule.sourceFrame));
    }

    /** As {@link Waveform#withModes}, with the labels of {@link EmriSignal#modes}. */
    public EmriGenerator withModes(Collection<ModeIndex> modes) {
        return with(new Rule(rule.powerShare, rule.noise, List.copyOf(modes), rule.sourceFrame));
    }

    /** As {@link Evolver#withForce}. */
    public EmriGenerator withForce(Force force) {
        return new EmriGenerator(evolvers.andThen(evolver -> evolver.withForce(force)), amplitudes, rule);
    }

    /** As {@link Evolver#withSeparatrixMargin}. */
    public EmriGenerator withSeparatrixMargin(double margin) {
        return new EmriGenerator(evolvers.andThen(evolver -> evolver.withSeparatrixMargin(margin)), amplitudes, rule);
    }

    /**
     * Whether to give the strain in units of μ/distance and on the polarisation axes of the source frame, as
     * FastEMRIWaveforms' {@code frame="source"} does.
     */
    public EmriGenerator withSourceFrame(boolean sourceFrame) {
        return with(new Rule(rule.powerShare, rule.noise, rule.modes, sourceFrame));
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
        Inspiral inspiral = evolver.evolve(source.orbit());
        if (!inspiral.isComplete() && inspiral.stopReason() != StopReason.SEPARATRIX) {
            throw new BadInputException("after %.6g of %s years, %s; give a shorter T, or use a wider grid"
                    .formatted(inspiral.seconds() / YEAR_SECONDS, years, inspiral.stopMessage()));
        }
        Waveform waveform = Waveform.of(inspiral, amplitudes.apply(inspiral), source.dist(), rule.powerShare);
        NoiseCurve noise = rule.noise;
        List<ModeIndex> modes = rule.modes;
        boolean retrograde = source.orbit().x() < 0;
        waveform = noise == null ? waveform : waveform.withNoise(noise);
        waveform = modes == null ? waveform : waveform.withModes(EmriSignal.relabel(modes, retrograde));
        Signal signal = rule.sourceFrame
                ? waveform.withoutDistance().strain(sky.viewingAngle(), Sky.OBSERVER_AZIMUTH)
                : waveform.strain(sky);
        return new EmriSignal(inspiral, signal, years, retrograde);
    }
}
