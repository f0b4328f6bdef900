package org.kerrgrid.evolver;

import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.direct.TubeBuilder;
import org.kerrgrid.evolver.internal.evolution.Ending;
import org.kerrgrid.evolver.internal.evolution.InspiralProblem;
import org.kerrgrid.evolver.internal.evolution.ModelChoice;
import org.kerrgrid.evolver.internal.evolution.StartRule;
import org.kerrgrid.evolver.internal.validation.Overlap;
import org.kerrgrid.evolver.internal.waveform.Track;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Cost;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * One adiabatic inspiral on a grid, to be compared with the direct one from the same start. The grid only guides the direct
 * solve to its path, so that takes about fifteen orbits.
 */
public final class Validation {
    /** An inspiral that would plunge or leave the grid is stopped at this share of its time. */
    private static final double SHORT_OF_THE_END = 0.995;

    /** A given source is compared down to this multiple of the grid's least distance from the separatrix. */
    private static final double LAST_GAP = 1.5;

    /** The direct inspiral is solved to this share of the grid's estimated error, within these bounds in radians. */
    private static final double REFERENCE_SHARE = 0.03;

    private static final double FINEST = 1e-6;
    private static final double COARSEST = 0.1;

    /** Its margin is this share of the last distance from the separatrix on the grid, in case it is the quicker. */
    private static final double MARGIN_SHARE = 0.5;

    /** The times at which the phases and the amplitudes are compared. */
    private static final int PHASE_TIMES = 256;

    private static final int AMPLITUDE_TIMES = 32;

    private static final int MAX_DRAWS = 1000;
    private static final int MAX_EVALUATIONS = 1000;

    private final Inspiral onGrid;

    /**
     * The differences. Those of the amplitudes are null if none were compared.
     *
     * @param dephasing the largest difference of a phase at equal times, in radians
     * @param referenceError the estimated error of the direct inspiral's phases
     * @param mismatch of the strains over all directions, with their phases aligned
     * @param unalignedMismatch the same with the phases as they are
     * @param amplitudeDeviation the largest difference of the amplitudes, relative to their root sum of squares
     * @param amplitudeError what the grid estimates that to be
     */
    public record Discrepancy(
            double dephasing,
            double referenceError,
            @Nullable Double mismatch,
            @Nullable Double unalignedMismatch,
            @Nullable Double amplitudeDeviation,
            @Nullable Double amplitudeError) {}

    private Validation(Inspiral onGrid) {
        this.onGrid = onGrid;
    }

    /**
     * Draws an inspiral inside a grid: a, e and x evenly in the variables of its axes, and p evenly in its logarithm. It runs
     * for the years given, or until just before it plunges or leaves the grid.
     */
    public static Validation draw(InterpolatedGrid grid, Binary binary, double years, Random random) {
        if (!(years > 0)) {
            throw new BadInputException("years = " + years + " is not a duration; give a positive number");
        }
        Evolver evolver = Evolver.of(grid, binary).withYears(years);
        Region region = grid.data().region();
        for (int i = 0; i < MAX_DRAWS; i++) {
            Orbit shape = grid.lattice()
                    .orbitAt(random.nextDouble(-1, 1), 0, random.nextDouble(-1, 1), random.nextDouble(-1, 1));
            double low = region.smallestP(shape.a(), shape.e(), shape.x());
            double high = Math.min(region.largestP(), TubeBuilder.MAX_P);
            double p = low * Math.pow(high / low, random.nextDouble());
            if (low > high || shape.e() > TubeBuilder.TESTED_E) {
                continue;
            }
            Orbit start = new Orbit(shape.a(), p, shape.e(), shape.x());
            if (region.edgesForStarts().stream().anyMatch(edge -> edge.excludes(Elements.of(start)))) {
                continue;
            }
            Inspiral whole = evolver.evolve(start);
            Inspiral inspiral = whole.isComplete()
                    ? whole
                    : evolver.withYears(SHORT_OF_THE_END * whole.seconds() / Binary.YEAR_SECONDS)
                            .evolve(start);
            if (inspiral.seconds() > 0 && MARGIN_SHARE * gap(inspiral) > TubeBuilder.MIN_GAP) {
                return new Validation(inspiral);
            }
        }
        throw new BadInputException("the grid holds no inspiral that can be solved directly; build one with e up to "
                + TubeBuilder.TESTED_E + " and p up to " + TubeBuilder.MAX_P);
    }

    /**
     * The inspiral from an orbit for the years given or, if it plunges first, until it is half as far again from the separatrix as the
     * grid's inner edge.
     *
     * @throws BadInputException if it starts outside the grid, or leaves it by another edge
     */
    public static Validation of(InterpolatedGrid grid, Binary binary, Orbit start, double years) {
        Evolver evolver = Evolver.of(grid, binary);
        double margin = Math.max(
                2 * TubeBuilder.MIN_GAP / MARGIN_SHARE,
                LAST_GAP * Objects.requireNonNullElse(grid.data().region().separatrixGap(), Evolver.DEFAULT_MARGIN));
        Inspiral whole = evolver.withYears(years).withSeparatrixMargin(margin).evolve(start);
        if (whole.seconds() == 0 || whole.stopReason() == StopReason.GRID_EDGE) {
            throw new BadInputException("it cannot be compared, as " + whole.stopMessage() + "; build a wider grid");
        }
        return new Validation(
                whole.isComplete()
                        ? whole
                        : evolver.withYears(whole.seconds() / Binary.YEAR_SECONDS)
                                .evolve(start));
    }

    /** The validation of an adiabatic inspiral that ran forwards for a given time. */
    static Validation of(Inspiral onGrid) {
        return new Validation(onGrid);
    }

    private static double gap(Inspiral inspiral) {
        Orbit end = inspiral.end().orbit();
        return end.p() - Separatrix.at(end.a(), end.e(), end.x());
    }

    public Inspiral onGrid() {
        return onGrid;
    }

    private Orbit start() {
        return onGrid.atProgress(0).orbit();
    }

    private double tolerance() {
        return Math.max(FINEST, Math.min(COARSEST, REFERENCE_SHARE * onGrid.phaseError()));
    }

    private Ending ending() {
        return new Ending(onGrid.seconds() / Binary.YEAR_SECONDS, null, MARGIN_SHARE * gap(onGrid));
    }

    private TubeBuilder builder(boolean amplitudes, int threads, SolveListener listener) {
        ModelChoice adiabatic = new ModelChoice(Model.ADIABATIC, Gauge.FIXED_CONSTANTS, true, null, List.of());
        return new TubeBuilder(
                new InspiralProblem(onGrid.binary(), adiabatic, ending()),
                StartRule.given(start()),
                amplitudes ? Set.of(Product.FLUXES, Product.AMPLITUDES) : Set.of(Product.FLUXES),
                tolerance(),
                threads,
                listener);
    }

    /** A forecast of the seconds that {@link #solve} takes on one core, in the terms of {@link Cost}. */
    public double cost(boolean amplitudes) {
        return builder(amplitudes, 1, (count, expected) -> {}).cost(onGrid.data(), start());
    }

    /** Solves the direct inspiral, finely enough to show the grid's error. */
    public SolvedOrbits solve(boolean amplitudes, int threads, SolveListener listener) {
        return new SolvedOrbits(builder(amplitudes, threads, listener).build(onGrid.data()));
    }

    /** Whether orbits that were solved before, as for an earlier snapshot, cover this inspiral finely enough. */
    public boolean canReuse(SolvedOrbits orbits, boolean amplitudes) {
        try {
            return (!amplitudes || orbits.tube().has(Product.AMPLITUDES))
                    && direct(orbits).phaseError() <= 3 * tolerance();
        } catch (BadInputException leavesThem) {
            return false;
        }
    }

    private Inspiral direct(SolvedOrbits orbits) {
        return Evolver.of(orbits, onGrid.binary())
                .withYears(onGrid.seconds() / Binary.YEAR_SECONDS)
                .withSeparatrixMargin(ending().margin())
                .evolve(start());
    }

    /**
     * Compares the two inspirals for as long as both run.
     *
     * @param amplitudes those of the grid, or null to compare the phases alone
     */
    public Discrepancy compare(SolvedOrbits orbits, @Nullable Amplitudes amplitudes) {
        Inspiral direct = direct(orbits);
        double seconds = Math.min(onGrid.seconds(), direct.seconds());
        double dephasing = 0;
        for (int i = 1; i <= PHASE_TIMES; i++) {
            Triple lag = lag(direct, seconds * i / PHASE_TIMES);
            double azimuthal = lag.phi()
                    + Elements.of(direct.at(seconds * i / PHASE_TIMES).orbit()).sense() * lag.theta();
            dephasing = Math.max(
                    dephasing, Math.max(Math.abs(lag.r()), Math.max(Math.abs(lag.theta()), Math.abs(azimuthal))));
        }
        if (amplitudes == null) {
            return new Discrepancy(dephasing, direct.phaseError(), null, null, null, null);
        }
        List<Orbit> passed = IntStream.rangeClosed(0, PHASE_TIMES)
                .mapToObj(i -> onGrid.atProgress((double) i / PHASE_TIMES).orbit())
                .toList();
        Overlap overlap = new Overlap(
                amplitudes.source().along(passed), orbits.amplitudes().source());
        for (int i = 0; i < AMPLITUDE_TIMES; i++) {
            // The midpoint rule in an angle, whose times crowd at the ends.
            double angle = Math.PI * (i + 0.5) / AMPLITUDE_TIMES;
            double time = seconds * (1 - Math.cos(angle)) / 2;
            overlap.add(onGrid.at(time).orbit(), direct.at(time).orbit(), lag(direct, time), Math.sin(angle));
        }
        return new Discrepancy(
                dephasing,
                direct.phaseError(),
                overlap.mismatch(),
                overlap.unalignedMismatch(),
                overlap.largestDeviation(),
                overlap.largestEstimate());
    }

    /** The difference of the angles of a {@link Track}, which stay smooth where x changes sign. */
    private Triple lag(Inspiral direct, double time) {
        return angles(onGrid.track(), time).minus(angles(direct.track(), time));
    }

    private static Triple angles(Track track, double time) {
        UnivariateFunction late = fraction -> track.at(fraction).seconds() - time;
        return track.at(late.value(1) <= 0 ? 1 : new BrentSolver(1e-16, 1e-17, 0).solve(MAX_EVALUATIONS, late, 0, 1))
                .angles();
    }
}
