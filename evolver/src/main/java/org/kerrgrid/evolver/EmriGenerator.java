package org.kerrgrid.evolver;

import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.waveform.ModeChoice;
import org.kerrgrid.evolver.internal.waveform.Sampling;
import org.kerrgrid.evolver.internal.waveform.WaveformLimits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.modes.ModeIndex;

/**
 * Makes waveforms at the solar-system barycentre from {@link EmriParameters}, in the conventions of FastEMRIWaveforms 2.
 * Each {@code with} method returns a changed copy, and threads may share a generator.
 */
public final class EmriGenerator {
    /** The sidereal year, in which durations are given. */
    public static final double YEAR_SECONDS = Sampling.SIDEREAL_YEAR;

    /** An inspiral that ends this close to a grid's inner edge has ended there. */
    private static final double AT_EDGE = 1e-6;

    // These change only while a copy is made.
    private Function<Binary, Evolver> evolvers;
    private final Function<Inspiral, Amplitudes> amplitudes;
    private Consumer<Orbit> requireInside = orbit -> {};
    private double powerShare = Waveform.DEFAULT_POWER_SHARE;
    private @Nullable NoiseCurve noise;

    /** Each mirror that is wanted is listed. */
    private @Nullable List<ModeIndex> terms;

    private boolean sourceFrame;
    private boolean backwards;
    private double plungeTaper;

    private EmriGenerator(Function<Binary, Evolver> evolvers, Function<Inspiral, Amplitudes> amplitudes) {
        this.evolvers = evolvers;
        this.amplitudes = amplitudes;
    }

    /** The adiabatic generator on a grid. Amplitudes that were read for every spin serve every source in it. */
    public static EmriGenerator of(InterpolatedGrid grid, Amplitudes amplitudes) {
        return of(binary -> Evolver.of(grid, binary), inspiral -> amplitudes)
                .with(copy -> copy.requireInside = orbit -> OutsideGridException.require(grid, orbit));
    }

    /**
     * The generator with any dynamics and amplitudes.
     *
     * @param evolvers the evolver for a binary; the generator sets its phases and its years
     * @param amplitudes those that cover an inspiral of such an evolver
     */
    public static EmriGenerator of(Function<Binary, Evolver> evolvers, Function<Inspiral, Amplitudes> amplitudes) {
        return new EmriGenerator(evolvers, amplitudes);
    }

    private EmriGenerator with(Consumer<EmriGenerator> change) {
        EmriGenerator copy = new EmriGenerator(evolvers, amplitudes);
        copy.requireInside = requireInside;
        copy.powerShare = powerShare;
        copy.noise = noise;
        copy.terms = terms;
        copy.sourceFrame = sourceFrame;
        copy.backwards = backwards;
        copy.plungeTaper = plungeTaper;
        change.accept(copy);
        return copy;
    }

    /** As in {@link Waveform#of}. */
    public EmriGenerator withPowerShare(double share) {
        WaveformLimits.checkPowerShare(share);
        return with(copy -> copy.powerShare = share);
    }

    /** As {@link Waveform#withNoise}. */
    public EmriGenerator withNoise(NoiseCurve noise) {
        return with(copy -> copy.noise = noise);
    }

    /** As {@link Waveform#withModes}, with the labels of {@link EmriSignal#modes}: a mode with m = 0 gets no mirror. */
    public EmriGenerator withModes(Collection<ModeIndex> modes) {
        return withTerms(modes.stream()
                .flatMap(mode -> mode.m() == 0 ? Stream.of(mode) : Stream.of(mode, ModeChoice.mirrorOf(mode)))
                .toList());
    }

    /** Sums just these modes, with m of either sign, and adds no mirror. */
    public EmriGenerator withTerms(Collection<ModeIndex> modes) {
        return with(copy -> copy.terms = List.copyOf(modes));
    }

    /** As {@link Evolver#withForce}. */
    public EmriGenerator withForce(Force force) {
        return with(copy -> copy.evolvers = evolvers.andThen(evolver -> evolver.withForce(force)));
    }

    /** As {@link Evolver#withSeparatrixMargin}. */
    public EmriGenerator withSeparatrixMargin(double margin) {
        return with(copy -> copy.evolvers = evolvers.andThen(evolver -> evolver.withSeparatrixMargin(margin)));
    }

    /**
     * Whether to give the strain in units of μ/distance and on the polarisation axes of the source frame, as
     * FastEMRIWaveforms' {@code frame="source"} does.
     */
    public EmriGenerator withSourceFrame(boolean sourceFrame) {
        return with(copy -> copy.sourceFrame = sourceFrame);
    }

    /** Whether the parameters are those at the end of the signal, whose times are then negative. */
    public EmriGenerator withBackwards(boolean backwards) {
        return with(copy -> copy.backwards = backwards);
    }

    /** As {@link Waveform#withPlungeTaper}. On a grid, a plunge just after the end fades the signal too. */
    public EmriGenerator withPlungeTaper(double seconds) {
        WaveformLimits.checkTaper(seconds);
        return with(copy -> copy.plungeTaper = seconds);
    }

    /** The p0 of the source with these other parameters whose waveform ends in its plunge after some sidereal years. */
    public double plungingAfter(double m1, double m2, double a, double e0, double x0, double years) {
        return evolvers.apply(Binary.ofComponents(m1, m2))
                .plungingAfter(julian(years), Math.abs(a), e0, a < 0 ? -x0 : x0)
                .p();
    }

    private static double julian(double years) {
        if (!(years > 0 && Double.isFinite(years))) {
            throw new BadInputException("T = " + years + " is not a duration; give a positive number of years");
        }
        return years * (YEAR_SECONDS / Binary.YEAR_SECONDS);
    }

    /**
     * The waves of a source for a number of sidereal years, or until it plunges.
     *
     * @throws OutsideGridException if it starts outside the grid, or leaves it before either
     * @throws BadInputException if it is not valid
     */
    public EmriSignal generate(EmriParameters source, double years) {
        double duration = julian(years);
        Sky sky = source.sky();
        Orbit start = source.orbit();
        requireInside.accept(start);
        Evolver evolver = evolvers.apply(source.binary()).withPhases(source.phases());
        Inspiral inspiral = evolver.withYears(backwards ? -duration : duration).evolve(start);
        requireWhole(inspiral, years);
        Waveform waveform = Waveform.of(inspiral, amplitudes.apply(inspiral), source.dist(), powerShare);
        if (plungeTaper > 0 && !backwards) {
            Inspiral longer = inspiral.isComplete() && inspiral.solvedOrbits() == null
                    ? evolver.withYears(duration + plungeTaper / Binary.YEAR_SECONDS)
                            .evolve(start)
                    : inspiral;
            waveform = waveform.withPlungeTaper(plungeTaper, longer);
        }
        boolean retrograde = start.x() < 0;
        waveform = noise == null ? waveform : waveform.withNoise(noise);
        waveform = terms == null ? waveform : waveform.withTerms(EmriSignal.relabel(terms, retrograde));
        Signal signal = sourceFrame
                ? waveform.withoutDistance().strain(sky.viewingAngle(), Sky.OBSERVER_AZIMUTH)
                : waveform.strain(sky);
        return new EmriSignal(inspiral, signal, years, retrograde);
    }

    private void requireWhole(Inspiral inspiral, double years) {
        if (inspiral.stopReason() == StopReason.SEPARATRIX && inspiral.seconds() == 0) {
            throw new OutsideGridException(
                    "there is no waveform, as " + inspiral.stopMessage() + " at its very start; give a larger p0");
        }
        if (inspiral.isComplete() || inspiral.stopReason() == StopReason.SEPARATRIX) {
            return;
        }
        Orbit last = inspiral.end().orbit();
        Double gap = inspiral.data().region().separatrixGap();
        if (!backwards
                && inspiral.solvedOrbits() == null
                && gap != null
                && last.p() - Separatrix.at(last.a(), last.e(), last.x()) < gap + AT_EDGE) {
            throw new BadInputException("the grid ends " + gap + " from the separatrix, before the plunge; give a"
                    + " --separatrix-margin of at least that, or leave it out");
        }
        String message = "after %.6g of %s years, %s; give a shorter T, or use a wider grid"
                .formatted(Math.abs(inspiral.seconds()) / YEAR_SECONDS, years, inspiral.stopMessage());
        boolean atEdge =
                inspiral.stopReason() == StopReason.GRID_EDGE || inspiral.stopReason() == StopReason.SECOND_ORDER_EDGE;
        throw atEdge ? new OutsideGridException(message) : new BadInputException(message);
    }
}
