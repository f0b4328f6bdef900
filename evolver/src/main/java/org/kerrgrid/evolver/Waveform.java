package org.kerrgrid.evolver;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.waveform.AngularWeights;
import org.kerrgrid.evolver.internal.waveform.Fade;
import org.kerrgrid.evolver.internal.waveform.ModeChoice;
import org.kerrgrid.evolver.internal.waveform.ModeSum;
import org.kerrgrid.evolver.internal.waveform.Timeline;
import org.kerrgrid.evolver.internal.waveform.WaveformLimits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;

/**
 * The waves of an inspiral, h₊ − ih× = Σ h_lm ₋₂Y_lm(θ, φ) in the source frame, whose z axis is the spin. The amplitudes
 * are those of first order at the primary's current mass and, if they hold a range of spins, at its current spin. Each {@code with} method
 * returns a changed copy.
 */
public final class Waveform {
    /** Leaves out at most 0.3% of the amplitude, a mismatch of 5·10⁻⁶. */
    public static final double DEFAULT_POWER_SHARE = 0.99999;

    /** The light-travel time of a gigaparsec. */
    private static final double GIGAPARSEC_SECONDS = 3.0856775814913673e25 / 299_792_458;

    private final Inspiral inspiral;
    private final Timeline timeline;
    private final AmplitudeSource firstOrder;

    /** The first-order amplitudes, with those of second order if there are any. */
    private final AmplitudeSource source;

    /** 2μ/distance. */
    private final double scale;

    private final Rule rule;

    /** How the signals end, and how their modes are chosen: as given, each mirror by itself, or else by their power. */
    private record Rule(
            double powerShare,
            @Nullable NoiseCurve noise,
            @Nullable List<ModeIndex> given,
            Fade fade) {}

    private Waveform(
            Inspiral inspiral,
            Timeline timeline,
            AmplitudeSource firstOrder,
            AmplitudeSource source,
            double scale,
            Rule rule) {
        this.inspiral = inspiral;
        this.timeline = timeline;
        this.firstOrder = firstOrder;
        this.source = source;
        this.scale = scale;
        this.rule = rule;
    }

    /**
     * The waves of an inspiral of some length.
     *
     * @param amplitudes that cover the inspiral, at its initial spin
     * @param gigaparsecs the luminosity distance
     * @param powerShare above 0 and up to 1: each signal sums the strongest modes that hold this share of its mean square.
     *     The weakest of them fade in, so that the signal is smooth in every parameter
     */
    public static Waveform of(Inspiral inspiral, Amplitudes amplitudes, double gigaparsecs, double powerShare) {
        WaveformLimits.checkDistance(gigaparsecs);
        WaveformLimits.checkPowerShare(powerShare);
        if (inspiral.track().length() == 0) {
            throw new BadInputException("there is no waveform, as " + inspiral.stopMessage() + " at its very start");
        }
        Timeline timeline = new Timeline(inspiral.track());
        List<Orbit> knots = timeline.orbits(ModeSum.KNOTS);
        amplitudes.source().checkCovers(knots);
        AmplitudeSource local = amplitudes.source().along(knots);
        double scale = 2 * inspiral.binary().mu() * Binary.SOLAR_SECONDS / (gigaparsecs * GIGAPARSEC_SECONDS);
        return new Waveform(inspiral, timeline, local, local, scale, new Rule(powerShare, null, null, Fade.NONE));
    }

    /** Divides each mode's power by the noise at its frequency, so that the share is one of the squared signal-to-noise ratio. */
    public Waveform withNoise(NoiseCurve noise) {
        return with(new Rule(rule.powerShare(), noise, rule.given(), rule.fade()));
    }

    /**
     * Sums these modes, each with its mirror (l, −m, −k, −n) and at full strength, in place of the strongest. To freeze
     * the modes of a signal, give its {@link Signal#modeIndices}.
     *
     * @param modes with the spherical degree for l, and labelled as on the initial orbit. One that is below the floor of
     *     the amplitudes adds nothing, and is missing from the signal's list
     */
    public Waveform withModes(Collection<ModeIndex> modes) {
        return withTerms(modes.stream()
                .flatMap(mode -> Stream.of(mode, ModeChoice.mirrorOf(mode)))
                .toList());
    }

    /** The same without the mirrors that are not listed. */
    Waveform withTerms(Collection<ModeIndex> modes) {
        if (modes.isEmpty()) {
            throw new BadInputException("the list of modes is empty; give at least one (l, m, k, n)");
        }
        return with(new Rule(rule.powerShare(), rule.noise(), List.copyOf(modes), rule.fade()));
    }

    /** Fades the waves smoothly to zero over some seconds before the plunge, if the inspiral ends in one. */
    public Waveform withPlungeTaper(double seconds) {
        return withPlungeTaper(seconds, inspiral);
    }

    /** The same for the plunge of a longer run from the same start. */
    Waveform withPlungeTaper(double seconds, Inspiral run) {
        WaveformLimits.checkTaper(seconds);
        boolean fades = seconds > 0 && run.stopReason() == StopReason.SEPARATRIX;
        return with(new Rule(
                rule.powerShare(), rule.noise(), rule.given(), fades ? new Fade(run.seconds(), seconds) : Fade.NONE));
    }

    /** The same waves in units of μ/distance. */
    Waveform withoutDistance() {
        return new Waveform(inspiral, timeline, firstOrder, source, 2, rule);
    }

    /**
     * Adds q times these amplitudes to those of first order, mapped to the gauge of the inspiral.
     *
     * @throws BadInputException if the inspiral is adiabatic, or the table does not cover it
     */
    public Waveform withSecondOrder(SecondOrderAmplitudes amplitudes) {
        AmplitudeSource both = amplitudes.addedTo(firstOrder, inspiral);
        both.checkCovers(timeline.orbits(ModeSum.KNOTS));
        return new Waveform(inspiral, timeline, firstOrder, both, scale, rule);
    }

    private Waveform with(Rule changed) {
        return new Waveform(inspiral, timeline, firstOrder, source, scale, changed);
    }

    /**
     * h₊ − ih× as seen from a direction of the source frame.
     *
     * @param theta the angle from the spin, 0 to π
     * @param phi the azimuth, in radians
     */
    public Signal strain(double theta, double phi) {
        WaveformLimits.checkDirection(theta, phi);
        return signal(AngularWeights.towards(theta, phi, Complex.ONE), null);
    }

    /** h₊ − ih× at the solar-system barycentre, on the polarisation axes of the ecliptic. */
    public Signal strain(Sky sky) {
        return signal(
                AngularWeights.towards(
                        sky.viewingAngle(), Sky.OBSERVER_AZIMUTH, new Complex(0, -2 * sky.polarisationAngle()).exp()),
                sky);
    }

    /** The spherical mode h_lm, for l ≥ 2 and |m| ≤ l. */
    public Signal multipole(int l, int m) {
        ModeIndex wanted = new ModeIndex(l, m, 0, 0);
        return signal(AngularWeights.multipole(wanted.l(), wanted.m()), null);
    }

    private Signal signal(AngularWeights weights, @Nullable Sky sky) {
        int sense = inspiral.track().at(0).elements().sense();
        List<ModeIndex> given = rule.given();
        NoiseCurve noise = rule.noise();
        ModeChoice choice = given == null
                ? ModeChoice.strongest(
                        source, weights, timeline, rule.powerShare(), noise == null ? null : noise::sensitivity)
                : ModeChoice.given(source, weights, given, sense);
        if (given == null
                && noise != null
                && choice.isEmpty()
                && !ModeChoice.strongest(source, weights, timeline, 1, null).isEmpty()) {
            throw new BadInputException("none of this signal's modes lies within the frequencies of the noise curve;"
                    + " give a curve that covers them, in hertz");
        }
        double share = given == null && rule.powerShare() < 1 ? rule.powerShare() : DEFAULT_POWER_SHARE;
        return new Signal(
                inspiral, new ModeSum(source, weights, timeline, choice, scale, rule.fade()), sense, sky, 1 - share);
    }
}
