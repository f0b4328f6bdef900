package org.kerrgrid.cli;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.ConstantsOfMotion;
import org.kerrgrid.geodesic.Orbit;
import picocli.CommandLine.Option;

/** The options that give one orbit, for a command to mix in. */
final class OrbitOptions {
    @Option(names = "--a", paramLabel = "A", description = "Spin of the black hole, 0 <= a < 1.")
    @Nullable
    Double a;

    @Option(names = "--p", paramLabel = "P", description = "Semi-latus rectum, in units of the black hole's mass.")
    @Nullable
    Double p;

    @Option(names = "--e", paramLabel = "E", description = "Eccentricity, 0 <= e < 1.")
    @Nullable
    Double e;

    @Option(names = "--x", paramLabel = "X", description = "Cosine of the inclination; negative is retrograde.")
    @Nullable
    Double x;

    @Option(names = "--iota-deg", paramLabel = "I", description = "Inclination in degrees, instead of --x.")
    @Nullable
    Double iotaDeg;

    @Option(
            names = {"--energy", "--E"},
            paramLabel = "ENERGY",
            description = "Per unit mass. With --L and --Q it replaces --p, --e and --x.")
    @Nullable
    Double energy;

    @Option(
            names = {"--angular-momentum", "--L"},
            paramLabel = "LZ",
            description = "Axial, per unit mass; negative is retrograde.")
    @Nullable
    Double angularMomentum;

    @Option(
            names = {"--carter-constant", "--Q"},
            paramLabel = "Q",
            description = "Per unit mass squared; 0 is equatorial.")
    @Nullable
    Double carterConstant;

    Orbit orbit() {
        if (!anyOf(energy, angularMomentum, carterConstant)) {
            return new Orbit(spin(), required(p, "--p"), eccentricity(), cosine());
        }
        if (anyOf(p, e, x, iotaDeg)) {
            throw new BadInputException("--E, --L and --Q replace --p, --e and --x; give one set or the other");
        }
        return new ConstantsOfMotion(
                        required(energy, "--E"), required(angularMomentum, "--L"), required(carterConstant, "--Q"))
                .orbit(spin());
    }

    double spin() {
        return required(a, "--a");
    }

    double eccentricity() {
        if (anyOf(energy, angularMomentum, carterConstant)) {
            throw new BadInputException("--E, --L and --Q fix p, which is to be found here; give --e and --x instead");
        }
        return required(e, "--e");
    }

    double cosine() {
        if (x != null && iotaDeg != null) {
            throw new BadInputException("--x and --iota-deg both give the inclination; keep one");
        }
        return iotaDeg != null ? Orbit.cosineOfDegrees(iotaDeg) : required(x, "--x");
    }

    boolean anyGiven() {
        return anyOf(a, p, e, x, iotaDeg, energy, angularMomentum, carterConstant);
    }

    private static boolean anyOf(@Nullable Double... values) {
        return Stream.of(values).anyMatch(Objects::nonNull);
    }

    private static double required(@Nullable Double value, String option) {
        if (value == null) {
            throw new BadInputException(
                    option
                            + " is missing; an orbit is --a, --p and --e with --x or --iota-deg, or else --a, --E, --L and --Q");
        }
        return value;
    }
}
