package org.kerrgrid.evolver.internal.request;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Crossing;
import org.kerrgrid.evolver.DelayedStart;
import org.kerrgrid.evolver.EmriGenerator;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Force;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Model;
import org.kerrgrid.evolver.ResonantJumps;
import org.kerrgrid.evolver.SecondOrder;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.internal.waveform.Sampling;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.internal.input.Names;

/** An inspiral as the commands and Python ask for it. Its start is an {@link OrbitRequest}. */
public final class InspiralRequest {
    public static final OptionList OPTIONS = new OptionList();
    static final Option<Double> MASS =
            OPTIONS.required(Double.class, "--mass M", "Of the black hole, in solar masses, redshifted.");
    static final Option<Double> MU = OPTIONS.required(Double.class, "--mu MU", "Of the small body, likewise.");
    private static final Option<String> MASS_CONVENTION = OPTIONS.withDefault(
            "--mass-convention primary|total",
            "primary",
            "Evolve with M = --mass and q = mu/M, or with the total mass and the symmetric mass ratio, as FastEMRIWaveforms does.");
    static final Option<Double> YEARS = OPTIONS.number("--years T", "Stop after this time; negative runs backwards.");
    private static final Option<Double> STOP_P =
            OPTIONS.number("--stop-p P", "Stop at this p; one above --p runs backwards.");
    private static final Option<Double> MARGIN = OPTIONS.number(
            "--separatrix-margin D",
            "Stop this far above the separatrix (default: the grid's above_separatrix, or " + Evolver.DEFAULT_MARGIN
                    + ").");
    static final Option<Double> PLUNGE_YEARS = OPTIONS.number(
            "--plunge-years T",
            "Instead of --p: start at the p that reaches that margin, or --stop-p, after this time.");
    private static final Option<Double> FINAL_E =
            OPTIONS.number("--final-e E", "With --plunge-years, instead of --e: its value at the end.");
    private static final Option<Double> FINAL_X =
            OPTIONS.number("--final-x X", "With --final-e, instead of --x: its value at the end.");
    private static final Option<Boolean> START_AT_EDGE = OPTIONS.withDefault(
            "--start-at-edge",
            false,
            "With --final-e: if the source begins beyond the grid or the range of --direct, start it where it crosses the edge.");
    private static final Option<String> MODEL = OPTIONS.withDefault("--model NAME", "0pa", "0pa, conservative or 1pa.");
    private static final Option<String> GAUGE =
            OPTIONS.withDefault("--gauge fc|ff", "fc", "Label orbits at fixed constants or fixed frequencies.");
    private static final Option<String> ORBIT_GAUGE = OPTIONS.optional(
            String.class, "--orbit-gauge fc|ff", "The gauge in which the initial orbit is given (default: --gauge).");
    private static final Option<Path> SECOND_ORDER =
            OPTIONS.optional(Path.class, "--second-order FILE", "The second-order table that 1pa needs.");
    private static final Option<Boolean> FIXED_PRIMARY =
            OPTIONS.withDefault("--fixed-primary", false, "Hold the black hole's mass and spin, as 0pa always does.");
    private static final Option<Double> PHI_R =
            OPTIONS.withDefault("--phi-r RAD", 0.0, "Initial radial phase, from periapsis.");
    private static final Option<Double> PHI_THETA =
            OPTIONS.withDefault("--phi-theta RAD", 0.0, "Initial polar phase, from the top.");
    private static final Option<Double> PHI_PHI = OPTIONS.withDefault("--phi-phi RAD", 0.0, "Initial azimuthal phase.");
    private static final Option<Boolean> RESONANCES = OPTIONS.withDefault(
            "--resonances",
            false,
            "Jump at the r-theta resonances 2:3, 1:2 and any other that --phase-tolerance needs.");
    private static final Option<String[]> RATIOS =
            OPTIONS.optional(String[].class, "--resonance-ratios R:T,...", "Jump at these resonances and no others.");
    private static final Option<Boolean> CONSERVATIVE_JUMPS = OPTIONS.withDefault(
            "--conservative-jumps", false, "Jump, and solve the conservative part of the jumps too.");
    private static final Option<Double> TOLERANCE = OPTIONS.withDefault(
            "--phase-tolerance RAD",
            Evolver.DEFAULT_PHASE_TOLERANCE,
            "With --direct or --resonances, the error allowed in the phases.");
    private static final Option<Integer> THREADS = OPTIONS.threads();

    /** Above this mass ratio the user is warned of the terms that every model leaves out. */
    private static final double NOTED_MASS_RATIO = 0.01;

    /** A time step in units of M. It resolves the harmonic 60 of the fastest orbit. */
    private static final double NEEDLESS_STEP = 0.1;

    private final Options options;
    private final List<Force> forces;
    private final OrbitRequest start;
    private final Model model;
    private final Gauge gauge;
    private final String massConvention;

    /** Read once, though it may serve many inspirals. */
    private @Nullable SecondOrder table;

    public InspiralRequest(Options options, List<Force> forces) {
        this.options = options;
        this.forces = forces;
        start = new OrbitRequest(options);
        model = Names.choose("model", options.get(MODEL), List.of(Model.values()), Model::label);
        gauge = gauge(options.get(GAUGE));
        massConvention = Names.choose(
                "mass convention", options.get(MASS_CONVENTION), List.of("primary", "total"), name -> name);
    }

    private static Gauge gauge(String name) {
        return Names.choose("gauge", name, List.of(Gauge.values()), Gauge::label);
    }

    private Evolver evolver(Source source) {
        if (!usesTolerance(source) && options.has(TOLERANCE, THREADS)) {
            throw new BadInputException("without --resonances, --phase-tolerance and --threads do nothing on a grid;"
                    + " leave them out, or give --direct instead");
        }
        if (table == null && options.has(SECOND_ORDER)) {
            table = source.secondOrder(options.get(SECOND_ORDER));
        }
        Evolver evolver =
                source.evolver(binary()).withModel(model).withGauge(gauge).withPhases(phases());
        evolver = options.apply(FIXED_PRIMARY, evolver, Evolver::withFixedPrimary);
        evolver = options.apply(YEARS, evolver, Evolver::withYears);
        evolver = options.apply(STOP_P, evolver, Evolver::withStopP);
        evolver = options.apply(MARGIN, evolver, Evolver::withSeparatrixMargin);
        evolver = options.apply(TOLERANCE, evolver, Evolver::withPhaseTolerance);
        evolver = options.apply(THREADS, evolver, Evolver::withThreads);
        evolver = table == null ? evolver : evolver.withSecondOrder(table);
        for (Force force : forces) {
            evolver = evolver.withForce(force);
        }
        return jumps() ? evolver.withResonances(jumps(source)) : evolver;
    }

    private Binary binary() {
        if (massConvention.equals("primary")) {
            return new Binary(options.get(MASS), options.get(MU));
        }
        if (model != Model.ADIABATIC) {
            throw new BadInputException("--mass-convention total would count terms of the model " + model.label()
                    + " twice; leave it out, or use the model 0pa");
        }
        return Binary.ofComponents(options.get(MASS), options.get(MU));
    }

    private Triple phases() {
        return new Triple(options.get(PHI_R), options.get(PHI_THETA), options.get(PHI_PHI));
    }

    private boolean jumps() {
        return options.get(RESONANCES) || options.has(RATIOS) || options.get(CONSERVATIVE_JUMPS);
    }

    private ResonantJumps jumps(Source source) {
        ResonantJumps usual = source.jumps().withConservativePart(options.get(CONSERVATIVE_JUMPS));
        return options.has(RATIOS)
                ? usual.withRatios(
                        Stream.of(ratios().split(",")).map(Resonance::parse).toList())
                : usual;
    }

    private String ratios() {
        return options.has(RATIOS) ? String.join(",", options.get(RATIOS)) : "all";
    }

    private boolean usesTolerance(Source source) {
        return source.solvesOrbits() || jumps();
    }

    /** In radians. */
    public double tolerance() {
        return options.get(TOLERANCE);
    }

    /**
     * Refuses, before any orbit is solved, a step in seconds that is none or gives too many rows. A plunge may come long before
     * --years, so they count only for a step that is shorter than any wave needs.
     */
    public void requireRows(double step) {
        Double years = options.find(YEARS);
        double known = options.has(PLUNGE_YEARS) && (years == null || years > 0)
                ? Math.min(options.get(PLUNGE_YEARS), years == null ? Double.MAX_VALUE : years)
                : years != null && step < NEEDLESS_STEP * binary().timeUnit() ? years : 0;
        // Any other fault of these numbers has a message of its own.
        var unused = Sampling.count(step, Double.isFinite(known) ? known * Binary.YEAR_SECONDS : 0);
    }

    /** Whether any option gives the start. */
    public boolean hasStart() {
        return start.anyGiven() || options.has(PLUNGE_YEARS, FINAL_E, FINAL_X);
    }

    /** The inspiral from an orbit in the gauge of --orbit-gauge or, for null, from the start that the options give. */
    public Inspiral evolve(Source source, @Nullable Orbit given) {
        Evolver evolver = evolver(source);
        if (options.get(START_AT_EDGE) && !options.has(FINAL_E)) {
            throw new BadInputException(
                    "--start-at-edge needs a source given by its end, as there are no rates beyond the"
                            + " edge to follow it from its start; give --final-e, --final-x and --plunge-years");
        }
        DelayedStart first = given == null ? firstOrbit(evolver) : new DelayedStart(inGaugeOfRun(evolver, given), 0);
        source.require(first.orbit());
        return evolver.withPhases(new Observer(options).phases(phases(), first.orbit()))
                .evolveDelayed(first);
    }

    /** The generator of waveforms with these dynamics. It sets the start and the duration itself. */
    public EmriGenerator generator(Source source) {
        return EmriGenerator.of(binary -> evolver(source), inspiral -> source.amplitudes(inspiral, options.warnings()));
    }

    private DelayedStart firstOrbit(Evolver evolver) {
        if (!options.has(PLUNGE_YEARS, FINAL_E, FINAL_X)) {
            return new DelayedStart(inGaugeOfRun(evolver, start.orbit()), 0);
        }
        if (options.has(PLUNGE_YEARS) && options.has(OrbitRequest.P, ORBIT_GAUGE)) {
            throw new BadInputException("--plunge-years finds the initial p, so leave out --p and --orbit-gauge");
        }
        if (!options.has(FINAL_E, FINAL_X)) {
            return new DelayedStart(
                    evolver.plungingAfter(
                            options.get(PLUNGE_YEARS), start.spin(), start.eccentricity(), start.cosine()),
                    0);
        }
        if (!Stream.of(PLUNGE_YEARS, FINAL_E, FINAL_X).allMatch(options::has)
                || options.has(OrbitRequest.E, OrbitRequest.X, OrbitRequest.IOTA)) {
            throw new BadInputException("to start from the end give --a, --final-e, --final-x and the duration as"
                    + " --plunge-years, and leave out --p, --e and --x");
        }
        double years = options.get(PLUNGE_YEARS);
        return options.get(START_AT_EDGE)
                ? evolver.enteringAt(years, start.spin(), options.get(FINAL_E), options.get(FINAL_X))
                : new DelayedStart(
                        evolver.endingAt(years, start.spin(), options.get(FINAL_E), options.get(FINAL_X)), 0);
    }

    private Orbit inGaugeOfRun(Evolver evolver, Orbit orbit) {
        return options.has(ORBIT_GAUGE) ? evolver.convert(orbit, gauge(options.get(ORBIT_GAUGE)), gauge) : orbit;
    }

    /**
     * Warns of what limits an inspiral, and returns whether it is as complete and as accurate as was asked.
     *
     * @param plungeCompletes whether a plunge before --years counts as complete
     * @param label what each warning begins with
     */
    public boolean judge(Inspiral inspiral, Source source, boolean plungeCompletes, String label) {
        Consumer<String> warnings = text -> options.warn(label + text);
        for (Crossing crossing : jumps() ? inspiral.crossings() : List.<Crossing>of()) {
            if (crossing.jump() != null && Math.abs(crossing.seconds()) < crossing.durationSeconds()) {
                warnings.accept(
                        "the inspiral starts inside the resonance %s, which lasts %.3g s; its jump is that of the whole passage"
                                .formatted(crossing.resonance(), crossing.durationSeconds()));
            }
        }
        if (inspiral.delaySeconds() > 0) {
            warnings.accept(
                    "the source begins beyond the edge, and is followed from there: the first %.6g of its %s years are left out"
                            .formatted(inspiral.delaySeconds() / Binary.YEAR_SECONDS, options.get(PLUNGE_YEARS)));
        }
        source.judge(inspiral.phaseError(), tolerance(), warnings);
        boolean complete = inspiral.isComplete() || (plungeCompletes && inspiral.stopReason() == StopReason.SEPARATRIX);
        if (!complete) {
            warnings.accept("cut short: " + inspiral.stopMessage());
        }
        return complete && (!source.solvesOrbits() || inspiral.phaseError() <= tolerance());
    }

    /** Warns of what the model leaves out, which is the same for every start. */
    public void judgeModel() {
        if (model == Model.CONSERVATIVE) {
            options.warn("conservative is not complete 1PA: without the second-order rates its phases are no more"
                    + " accurate than those of 0pa");
        }
        double q = options.get(MU) / options.get(MASS);
        if (q > NOTED_MASS_RATIO) {
            options.warn(
                    "the mass ratio q of about " + Options.roughly(q) + " is not small, and the expansion in q fails as"
                            + " q nears 1. The terms that the model leaves out are not in phase_error");
        }
    }

    /** What was run, for the end of a result, with what the caller knows of its making. */
    public Map<String, Object> summary(Inspiral inspiral, Map<String, ?> making) {
        Orbit first = inspiral.atProgress(0).orbit();
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("stop_reason", inspiral.stopReason().label());
        summary.put("phase_error", inspiral.phaseError());
        summary.putAll(making);
        summary.put("initial_a", first.a());
        summary.put("initial_p", first.p());
        summary.put("initial_e", first.e());
        summary.put("initial_x", first.x());
        if (options.get(START_AT_EDGE)) {
            summary.put("delay_seconds", inspiral.delaySeconds());
        }
        options.describe(summary, MASS, MU);
        summary.put("mass_convention", massConvention);
        summary.put("model", model.label());
        summary.put("gauge", gauge.label());
        return summary;
    }

    /** What a file needs, besides the summary, to make the inspiral again. Options that were not given are absent. */
    public Map<String, Object> attributes(Source source) {
        Map<String, Object> attributes = new LinkedHashMap<>();
        Stream.of(PHI_R, PHI_THETA, PHI_PHI)
                .forEach(phase -> attributes.put("initial_" + phase.keyword(), options.get(phase)));
        options.describe(attributes, FIXED_PRIMARY, YEARS, STOP_P, MARGIN, SECOND_ORDER);
        attributes.putAll(source.identity());
        if (usesTolerance(source)) {
            options.describe(attributes, TOLERANCE);
        }
        if (jumps()) {
            attributes.put("resonant_jumps", ratios() + (options.get(CONSERVATIVE_JUMPS) ? " conservative" : ""));
        }
        return attributes;
    }
}
