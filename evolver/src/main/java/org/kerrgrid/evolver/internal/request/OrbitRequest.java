package org.kerrgrid.evolver.internal.request;

import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.ConstantsOfMotion;
import org.kerrgrid.geodesic.Orbit;

/** One orbit, by its elements or by its constants of motion. */
public record OrbitRequest(Options options) {
    public static final OptionList OPTIONS = new OptionList();
    static final Option<Double> A = OPTIONS.number("--a A", "Spin of the black hole, 0 <= a < 1.");
    static final Option<Double> P = OPTIONS.number("--p P", "Semi-latus rectum, in units of the black hole's mass.");
    static final Option<Double> E = OPTIONS.number("--e E", "Eccentricity, 0 <= e < 1.");
    static final Option<Double> X = OPTIONS.number("--x X", "Cosine of the inclination; negative is retrograde.");
    static final Option<Double> IOTA = OPTIONS.number("--iota-deg I", "Inclination in degrees, instead of --x.");
    private static final Option<Double> ENERGY =
            OPTIONS.number("--E|--energy ENERGY", "Per unit mass. With --L and --Q it replaces --p, --e and --x.");
    private static final Option<Double> MOMENTUM =
            OPTIONS.number("--L|--angular-momentum LZ", "Axial, per unit mass; negative is retrograde.");
    private static final Option<Double> CARTER =
            OPTIONS.number("--Q|--carter-constant Q", "Per unit mass squared; 0 is equatorial.");

    public Orbit orbit() {
        if (!options.has(ENERGY, MOMENTUM, CARTER)) {
            return new Orbit(spin(), required(P), eccentricity(), cosine());
        }
        if (options.has(P, E, X, IOTA)) {
            throw new BadInputException("--E, --L and --Q replace --p, --e and --x; give one set or the other");
        }
        return new ConstantsOfMotion(required(ENERGY), required(MOMENTUM), required(CARTER)).orbit(spin());
    }

    double spin() {
        return required(A);
    }

    double eccentricity() {
        if (options.has(ENERGY, MOMENTUM, CARTER)) {
            throw new BadInputException("--E, --L and --Q fix p, which is to be found here; give --e and --x instead");
        }
        return required(E);
    }

    double cosine() {
        if (options.has(X) && options.has(IOTA)) {
            throw new BadInputException("--x and --iota-deg both give the inclination; keep one");
        }
        return options.has(IOTA) ? Orbit.cosineOfDegrees(options.get(IOTA)) : required(X);
    }

    public boolean anyGiven() {
        return OPTIONS.all().stream().anyMatch(options::has);
    }

    private double required(Option<Double> option) {
        return options.require(
                option, "an orbit is --a, --p and --e with --x or --iota-deg, or else --a, --E, --L and --Q");
    }
}
