package org.kerrgrid.evolver;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Sample.Components;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.evolver.internal.evolution.PhaseResponse;
import org.kerrgrid.evolver.internal.evolution.SlowState;
import org.kerrgrid.evolver.internal.evolution.Solution;
import org.kerrgrid.evolver.internal.evolution.Trajectory;
import org.kerrgrid.evolver.internal.resonance.Crossings;
import org.kerrgrid.evolver.internal.resonance.JumpErrors;
import org.kerrgrid.evolver.internal.waveform.Track;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;

/** A finished run of an {@link Evolver}, known at every time between its start, at 0, and its end. */
public final class Inspiral {
    /** How far past an end a time may lie by rounding, relative to the duration. */
    private static final double TIME_TOLERANCE = 1e-12;

    private final Binary binary;
    private final FirstOrderData data;
    private final @Nullable SolvedOrbits solvedOrbits;
    private final Equations equations;
    private final Trajectory trajectory;
    private final Triple initialPhases;
    private final boolean complete;
    private final double seconds;
    private final double delay;
    private final Lazy<PhaseResponse.Dephasing> smoothError;
    private final Lazy<Double> jumpError;
    private final Lazy<List<Crossing>> crossings;

    /** What is added to the continued φ^φ − 2sφ^θ once x has changed sign: an odd multiple of π. */
    private final double turnAtPole;

    Inspiral(
            Binary binary,
            FirstOrderData data,
            @Nullable SolvedOrbits solvedOrbits,
            Solution solution,
            Triple initialPhases,
            boolean complete,
            double seconds,
            double delay) {
        this.delay = delay;
        this.binary = binary;
        this.data = data;
        this.solvedOrbits = solvedOrbits;
        equations = solution.equations();
        trajectory = solution.trajectory();
        this.initialPhases = initialPhases;
        this.complete = complete;
        this.seconds = seconds;
        smoothError = new Lazy<>(() -> (solvedOrbits == null
                        ? new PhaseResponse(solution)
                        : solvedOrbits.tube().response(solution))
                .error());
        jumpError = new Lazy<>(() -> JumpErrors.of(solution));
        crossings = new Lazy<>(() -> Crossings.of(solution, initialPhases, binary));
        int sense = equations.sense();
        double crossing = trajectory.progressWhere(
                state -> sense * equations.elements(state).x());
        turnAtPole = Math.PI
                * (2 * Math.floor(sense * phases(trajectory.at(crossing)).theta() / Math.PI) + 1);
    }

    public Binary binary() {
        return binary;
    }

    /** The orbits on which a direct inspiral was evolved; null for one on a grid. */
    public @Nullable SolvedOrbits solvedOrbits() {
        return solvedOrbits;
    }

    public StopReason stopReason() {
        return trajectory.limit().reason();
    }

    /** Why it stopped, as a sentence for a user. */
    public String stopMessage() {
        return trajectory.limit().description();
    }

    /** Whether it reached the time or the p asked for or, if neither was given, the margin of the separatrix. */
    public boolean isComplete() {
        return complete;
    }

    /** The time of the end; negative for a run backwards. */
    public double seconds() {
        return seconds;
    }

    /** The seconds of its {@link DelayedStart}, or 0. Its own times count from its first orbit, and do not include them. */
    public double delaySeconds() {
        return delay;
    }

    public State end() {
        return atProgress(1);
    }

    /**
     * The state at a time between 0 and {@link #seconds()}.
     *
     * @throws BadInputException at any other
     */
    public State at(double time) {
        checkTime(time);
        double slow = time * binary.massRatio() / binary.timeUnit();
        double progress = trajectory.progressWhere(state -> Math.signum(seconds) * (slow - state.time()));
        return state(trajectory.at(progress), time);
    }

    /** The state a fraction from 0 to 1 of the way along. Equal steps crowd where the orbit changes fastest. */
    public State atProgress(double fraction) {
        if (!(fraction >= 0 && fraction <= 1)) {
            throw new BadInputException("the fraction " + fraction + " is outside the inspiral; give 0 to 1");
        }
        SlowState state = trajectory.at(fraction * trajectory.length());
        return state(state, fraction == 1 ? seconds : secondsOf(state));
    }

    /**
     * An estimate of the largest error, in radians, that the errors of the first-order data cause in the phases: at the end
     * that was asked for, which is a time, a p or the margin of the separatrix, or at equal times on the way. It says nothing of the terms
     * that the model leaves out. With jumps at resonances it includes the errors of their terms, and what they make of an
     * error in the phase at a crossing.
     */
    public double phaseError() {
        return Math.max(smoothError.get().larger(), jumpError.get());
    }

    /** The part of the {@link #phaseError} that a waveform has: that of the phases at equal times. */
    public double waveformPhaseError() {
        return Math.max(smoothError.get().atEqualTimes(), jumpError.get());
    }

    /**
     * Its crossings of the resonances 2:3, 1:2, 2:5 and 1:3, and of any other at which it jumped, in the order of the run.
     * Without spin, eccentricity or inclination there are none.
     */
    public List<Crossing> crossings() {
        return crossings.get();
    }

    Equations equations() {
        return equations;
    }

    /** The data on which it was evolved. */
    FirstOrderData data() {
        return data;
    }

    void checkTime(double time) {
        double slack = TIME_TOLERANCE * Math.abs(seconds);
        if (!(time >= Math.min(0, seconds) - slack && time <= Math.max(0, seconds) + slack)) {
            throw new BadInputException(
                    "t = " + time + " s is outside the inspiral; give a time between 0 and " + seconds + " s");
        }
    }

    private double secondsOf(SlowState state) {
        return state.time() / binary.massRatio() * binary.timeUnit();
    }

    private Triple phases(SlowState state) {
        return initialPhases.plus(state.phases().times(1 / binary.massRatio()));
    }

    private State state(SlowState state, double time) {
        PhasePoint at = equations.point(state);
        Elements elements = at.elements();
        double q = binary.massRatio();
        Triple phases = phases(state);
        Triple frequencies = equations.frequencies(at, state);
        Triple actions = equations.canonicalActions(at, state);
        int sense = equations.sense();
        if (elements.sense() != sense) {
            phases = new Triple(phases.r(), phases.theta(), phases.phi() - 2 * sense * phases.theta() + turnAtPole);
            frequencies = frequencies.plus(new Triple(0, 0, -2 * sense * frequencies.theta()));
            actions = actions.plus(new Triple(0, 2 * sense * actions.phi(), 0));
        }
        if (Math.abs(elements.x()) == 1) {
            actions = new Triple(actions.r(), 0, actions.phi());
        }
        Freedom known = equations.terms().conservative()
                ? Objects.requireNonNull(data.region().span())
                : Freedom.ALL;
        return new State(
                time,
                time / binary.timeUnit(),
                elements.orbit(),
                Components.of(phases, known),
                Components.of(frequencies, known),
                q * state.mass(),
                q * state.spin(),
                actions,
                data.has(Product.ACTION_SHIFT)
                        ? actions.plus(at.data()
                                .actionShift(elements.sense())
                                .valueOn(elements)
                                .times(-q))
                        : null);
    }

    /** The inspiral as the sum over modes needs it. */
    Track track() {
        return new Track() {
            @Override
            public double length() {
                return trajectory.length();
            }

            @Override
            public List<Double> breaks() {
                return trajectory.passages().stream()
                        .map(passage -> passage.progress() / trajectory.length())
                        .toList();
            }

            @Override
            public Point at(double fraction) {
                SlowState state = trajectory.at(fraction * trajectory.length());
                Triple phases = phases(state);
                int sense = equations.sense();
                double node = phases.phi() - sense * phases.theta() + (sense < 0 ? Math.PI : 0);
                return new Point(
                        secondsOf(state), equations.elements(state), new Triple(phases.r(), phases.theta(), node));
            }
        };
    }
}
