package org.kerrgrid.evolver.internal.request;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.EmriParameters;
import org.kerrgrid.evolver.Signal;
import org.kerrgrid.evolver.Sky;
import org.kerrgrid.evolver.Waveform;
import org.kerrgrid.evolver.internal.waveform.WaveformLimits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;

/** From where a source is seen, in its own frame or in the sky. */
public record Observer(Options options) {
    public static final OptionList OPTIONS = new OptionList();
    private static final Option<Double> THETA =
            OPTIONS.number("--theta RAD", "The observer's angle from the spin, 0 to pi.");
    private static final Option<Double> PHI = OPTIONS.withDefault("--phi RAD", 0.0, "The observer's azimuth.");
    private static final Option<Double> SKY_THETA = OPTIONS.number(
            "--sky-theta|--qS RAD",
            "Instead of those: the source's polar angle in ecliptic coordinates. The strain is then that at"
                    + " the solar-system barycentre, and the initial phases are those of FastEMRIWaveforms.");
    private static final Option<Double> SKY_PHI =
            OPTIONS.number("--sky-phi|--phiS RAD", "The source's ecliptic longitude.");
    private static final Option<Double> SPIN_THETA =
            OPTIONS.number("--spin-theta|--qK RAD", "The polar angle of its spin.");
    private static final Option<Double> SPIN_PHI =
            OPTIONS.number("--spin-phi|--phiK RAD", "The longitude of its spin.");

    /** Whether a direction is given. It refuses a wrong one, half of one, and one of each kind. */
    boolean isGiven() {
        if (options.has(THETA)) {
            WaveformLimits.checkDirection(options.get(THETA), options.get(PHI));
        }
        return sky() != null || options.has(THETA);
    }

    boolean isInSky() {
        return sky() != null;
    }

    private @Nullable Sky sky() {
        if (!options.has(SKY_THETA, SKY_PHI, SPIN_THETA, SPIN_PHI)) {
            return null;
        }
        if (options.has(THETA, PHI)) {
            throw new BadInputException("the angles in the sky fix --theta and --phi; give one kind or the other");
        }
        return new Sky(required(SKY_THETA), required(SKY_PHI), required(SPIN_THETA), required(SPIN_PHI));
    }

    private double required(Option<Double> angle) {
        return options.require(angle, "a place in the sky is --sky-theta, --sky-phi, --spin-theta and --spin-phi");
    }

    /** The evolver's initial phases for those that the user gave with an orbit. */
    Triple phases(Triple given, Orbit start) {
        return sky() == null ? given : EmriParameters.phases(start.a(), start.x(), given);
    }

    /** h₊ − ih× from the direction, which must be given. */
    Signal strain(Waveform waveform) {
        Sky sky = sky();
        return sky != null ? waveform.strain(sky) : waveform.strain(options.get(THETA), options.get(PHI));
    }

    void describe(Map<String, Object> result) {
        options.describe(result, SKY_THETA, SKY_PHI, SPIN_THETA, SPIN_PHI);
        if (options.has(THETA)) {
            options.describe(result, THETA, PHI);
        }
    }
}
