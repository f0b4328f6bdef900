package org.kerrgrid.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.EmriParameters;
import org.kerrgrid.evolver.Signal;
import org.kerrgrid.evolver.Sky;
import org.kerrgrid.evolver.Waveform;
import org.kerrgrid.evolver.internal.waveform.WaveformLimits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import picocli.CommandLine.Option;

/** The options that say from where a source is seen, in its own frame or in the sky, for a command to mix in. */
final class ObserverOptions {
    @Option(names = "--theta", paramLabel = "RAD", description = "The observer's angle from the spin, 0 to pi.")
    @Nullable
    Double theta;

    @Option(names = "--phi", paramLabel = "RAD", description = "The observer's azimuth (default: 0).")
    @Nullable
    Double phi;

    @Option(
            names = {"--sky-theta", "--qS"},
            paramLabel = "RAD",
            description =
                    "Instead of those: the source's polar angle in ecliptic coordinates. The strain is then that at"
                            + " the solar-system barycentre, and the initial phases are those of FastEMRIWaveforms.")
    @Nullable
    Double skyTheta;

    @Option(
            names = {"--sky-phi", "--phiS"},
            paramLabel = "RAD",
            description = "The source's ecliptic longitude.")
    @Nullable
    Double skyPhi;

    @Option(
            names = {"--spin-theta", "--qK"},
            paramLabel = "RAD",
            description = "The polar angle of its spin.")
    @Nullable
    Double spinTheta;

    @Option(
            names = {"--spin-phi", "--phiK"},
            paramLabel = "RAD",
            description = "The longitude of its spin.")
    @Nullable
    Double spinPhi;

    /** Whether a direction is given. It refuses a wrong one, half of one, and one of each kind. */
    boolean isGiven() {
        if (theta != null) {
            WaveformLimits.checkDirection(theta, azimuth());
        }
        return sky() != null || theta != null;
    }

    private @Nullable Sky sky() {
        if (Stream.of(skyTheta, skyPhi, spinTheta, spinPhi).allMatch(Objects::isNull)) {
            return null;
        }
        if (theta != null || phi != null) {
            throw new BadInputException("the angles in the sky fix --theta and --phi; give one kind or the other");
        }
        return new Sky(
                required(skyTheta, "--sky-theta"),
                required(skyPhi, "--sky-phi"),
                required(spinTheta, "--spin-theta"),
                required(spinPhi, "--spin-phi"));
    }

    private static double required(@Nullable Double value, String option) {
        if (value == null) {
            throw new BadInputException(
                    option + " is missing; a place in the sky is --sky-theta, --sky-phi, --spin-theta and --spin-phi");
        }
        return value;
    }

    /** The evolver's initial phases for those that the user gave with an orbit. */
    Triple phases(Triple given, Orbit start) {
        return sky() == null ? given : EmriParameters.phases(start.a(), start.x(), given);
    }

    /** h₊ − ih× from the direction, which must be given. */
    Signal strain(Waveform waveform) {
        Sky sky = sky();
        return sky != null ? waveform.strain(sky) : waveform.strain(Objects.requireNonNull(theta), azimuth());
    }

    private double azimuth() {
        return Objects.requireNonNullElse(phi, 0.0);
    }

    /** The direction, for a result and the attributes of a file. */
    Map<String, Object> summary() {
        Map<String, Object> summary = new LinkedHashMap<>();
        Sky sky = sky();
        if (sky != null) {
            summary.put("sky_theta", sky.qS());
            summary.put("sky_phi", sky.phiS());
            summary.put("spin_theta", sky.qK());
            summary.put("spin_phi", sky.phiK());
        } else if (theta != null) {
            summary.put("theta", theta);
            summary.put("phi", azimuth());
        }
        return summary;
    }
}
