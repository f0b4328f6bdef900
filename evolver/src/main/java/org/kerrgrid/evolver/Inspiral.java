package org.kerrgrid.evolver;

import java.util.Objects;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Sample.Components;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.evolver.internal.evolution.SlowState;
import org.kerrgrid.evolver.internal.evolution.Trajectory;
import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.firstorder.LocalData;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.geodesic.Freedom;
import org.kerrgrid.evolver.internal.waveform.Track;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Product;

/** A finished run of an {@link Evolver}, known at every time between its start, at 0, and its end. */
public final class Inspiral {
    /** The error of the rates is sampled at this many points. */
    private static final int ERROR_SAMPLES = 32;

    /** How far past an end a time may lie by rounding, relative to the duration. */
    private static final double TIME_TOLERANCE = 1e-12;

    private final Binary binary;
    private final FirstOrderData data;
    private final Equations equations;
    private final Trajectory trajectory;
    private final Triple initialPhases;
    private final boolean complete;
    private final double seconds;

    /** What is added to the continued φ^φ − 2sφ^θ once x has changed sign: an odd multiple of π. */
    private final double turnAtPole;

    Inspiral(
            Binary binary,
            FirstOrderData data,
            Equations equations,
            Trajectory trajectory,
            Triple initialPhases,
            boolean complete,
            double seconds) {
        this.binary = binary;
        this.data = data;
        this.equations = equations;
        this.trajectory = trajectory;
        this.initialPhases = initialPhases;
        this.complete = complete;
        this.seconds = seconds;
        int sense = equations.sense();
        double crossing = trajectory.progressWhere(
                state -> sense * equations.elements(state).x());
        turnAtPole = Math.PI
                * (2 * Math.floor(sense * phases(trajectory.at(crossing)).theta() / Math.PI) + 1);
    }

    public Binary binary() {
        return binary;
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
     * An estimate of the error in radians that the errors of the interpolated first-order rates cause in the final
     * phases, whether the end is taken at fixed time or at fixed p. It lets no errors cancel, and says nothing of the
     * terms that the model leaves out.
     */
    public double phaseError() {
        double last = fastest(equations.point(trajectory.at(trajectory.length())));
        double step = trajectory.length() / ERROR_SAMPLES;
        double error = 0;
        for (int i = 0; i < ERROR_SAMPLES; i++) {
            PhasePoint at = equations.point(trajectory.at((i + 0.5) * step));
            LocalData local = data.at(at.potential());
            double share = size(local.rateErrors())
                    / size(local.rates(at.elements().sense()).valueOn(at.elements()));
            double slowTime = trajectory.at((i + 1) * step).time()
                    - trajectory.at(i * step).time();
            error += share * Math.max(fastest(at), Math.abs(last - fastest(at))) * Math.abs(slowTime);
        }
        return error / binary.massRatio();
    }

    private static double fastest(PhasePoint at) {
        return Math.max(
                at.frequencies().theta().value(),
                Math.abs(at.frequencies().phi().value()));
    }

    private static double size(Triple v) {
        return Math.abs(v.r()) + Math.abs(v.theta()) + Math.abs(v.phi());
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
