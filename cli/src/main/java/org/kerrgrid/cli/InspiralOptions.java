package org.kerrgrid.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Model;
import org.kerrgrid.evolver.SecondOrder;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.internal.input.Names;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that describe an inspiral, for a command to mix in. */
final class InspiralOptions {
    /** Above this mass ratio the user is warned of the terms that every model leaves out. */
    private static final double NOTED_MASS_RATIO = 0.01;

    @Mixin
    OrbitOptions start;

    @Option(
            names = "--mass",
            required = true,
            paramLabel = "M",
            description = "Of the black hole, in solar masses, redshifted.")
    double mass;

    @Option(names = "--mu", required = true, paramLabel = "MU", description = "Of the small body, likewise.")
    double mu;

    @Option(
            names = "--mass-convention",
            paramLabel = "primary|total",
            defaultValue = "primary",
            description = "Evolve with M = --mass and q = mu/M (the default), or with the total mass and the symmetric"
                    + " mass ratio, as FastEMRIWaveforms does.")
    String massConvention;

    @Option(names = "--years", paramLabel = "T", description = "Stop after this time; negative runs backwards.")
    @Nullable
    Double years;

    @Option(names = "--stop-p", paramLabel = "P", description = "Stop at this p; one above --p runs backwards.")
    @Nullable
    Double stopP;

    @Option(
            names = "--separatrix-margin",
            paramLabel = "D",
            description = "Stop this far above the separatrix (default: the grid's above_separatrix, or "
                    + Evolver.DEFAULT_MARGIN + ").")
    @Nullable
    Double margin;

    @Option(
            names = "--plunge-years",
            paramLabel = "T",
            description = "Instead of --p: start at the p that reaches that margin, or --stop-p, after this time.")
    @Nullable
    Double plungeYears;

    @Option(
            names = "--final-e",
            paramLabel = "E",
            description = "With --plunge-years, instead of --e: its value at the end.")
    @Nullable
    Double finalE;

    @Option(
            names = "--final-x",
            paramLabel = "X",
            description = "With --final-e, instead of --x: its value at the end.")
    @Nullable
    Double finalX;

    @Option(
            names = "--model",
            paramLabel = "NAME",
            defaultValue = "0pa",
            description = "0pa (the default), conservative or 1pa.")
    String modelName;

    @Option(
            names = "--gauge",
            paramLabel = "fc|ff",
            defaultValue = "fc",
            description = "Label orbits at fixed constants (the default) or fixed frequencies.")
    String gaugeName;

    @Option(
            names = "--orbit-gauge",
            paramLabel = "fc|ff",
            description = "The gauge in which the initial orbit is given (default: --gauge).")
    @Nullable
    String orbitGaugeName;

    @Option(names = "--second-order", paramLabel = "FILE", description = "The second-order table that 1pa needs.")
    @Nullable
    Path secondOrder;

    @Option(names = "--fixed-primary", description = "Hold the black hole's mass and spin, as 0pa always does.")
    boolean fixedPrimary;

    @Option(names = "--phi-r", paramLabel = "RAD", description = "Initial radial phase (default: 0, periapsis).")
    double phiR;

    @Option(names = "--phi-theta", paramLabel = "RAD", description = "Initial polar phase (default: 0, the top).")
    double phiTheta;

    @Option(names = "--phi-phi", paramLabel = "RAD", description = "Initial azimuthal phase (default: 0).")
    double phiPhi;

    /** Set by a command that reads the phases in another convention than the evolver's. */
    BiFunction<Triple, Orbit, Triple> phaseConvention = (given, orbit) -> given;

    /** Set by a command for which a plunge before --years is a complete result. */
    boolean plungeCompletes;

    /** Read once, though it may serve many inspirals. */
    private @Nullable SecondOrder table;

    /** The inspiral from the start that the options give. */
    Inspiral evolve(InspiralSource source) {
        return evolve(source, this::initialOrbit);
    }

    /** The inspiral from another orbit, in the gauge of --orbit-gauge. */
    Inspiral evolve(InspiralSource source, Orbit orbit) {
        return evolve(source, evolver -> inGaugeOfRun(evolver, orbit));
    }

    private Inspiral evolve(InspiralSource source, Function<Evolver, Orbit> finder) {
        Triple phases = new Triple(phiR, phiTheta, phiPhi);
        if (secondOrder != null && table == null) {
            table = source.secondOrder(secondOrder);
        }
        Evolver evolver = source.evolver(binary())
                .withModel(model())
                .withGauge(gauge(gaugeName))
                .withFixedPrimary(fixedPrimary)
                .withPhases(phases);
        evolver = years == null ? evolver : evolver.withYears(years);
        evolver = stopP == null ? evolver : evolver.withStopP(stopP);
        evolver = margin == null ? evolver : evolver.withSeparatrixMargin(margin);
        evolver = table == null ? evolver : evolver.withSecondOrder(table);
        Orbit orbit = finder.apply(evolver);
        Inspiral inspiral =
                evolver.withPhases(phaseConvention.apply(phases, orbit)).evolve(orbit);
        source.made(inspiral);
        return inspiral;
    }

    private Binary binary() {
        if (massConvention().equals("primary")) {
            return new Binary(mass, mu);
        }
        if (model() != Model.ADIABATIC) {
            throw new BadInputException("--mass-convention total would count terms of the model " + model().label()
                    + " twice; leave it out, or use the model 0pa");
        }
        return Binary.ofComponents(mass, mu);
    }

    private String massConvention() {
        return Names.choose("mass convention", massConvention, List.of("primary", "total"), name -> name);
    }

    private Orbit initialOrbit(Evolver evolver) {
        boolean fromTheEnd = finalE != null || finalX != null;
        if (plungeYears == null && !fromTheEnd) {
            return inGaugeOfRun(evolver, start.orbit());
        }
        if (plungeYears != null && (start.p != null || orbitGaugeName != null)) {
            throw new BadInputException("--plunge-years finds the initial p, so leave out --p and --orbit-gauge");
        }
        if (plungeYears != null && !fromTheEnd) {
            return evolver.plungingAfter(plungeYears, start.spin(), start.eccentricity(), start.cosine());
        }
        if (plungeYears == null
                || finalE == null
                || finalX == null
                || start.e != null
                || start.x != null
                || start.iotaDeg != null) {
            throw new BadInputException("to start from the end give --a, --final-e, --final-x and the duration as"
                    + " --plunge-years, and leave out --p, --e and --x");
        }
        return evolver.endingAt(plungeYears, start.spin(), finalE, finalX);
    }

    private Orbit inGaugeOfRun(Evolver evolver, Orbit orbit) {
        return evolver.convert(orbit, gauge(orbitGaugeName == null ? gaugeName : orbitGaugeName), gauge(gaugeName));
    }

    /** Whether any option gives the start. */
    boolean hasStart() {
        return start.anyGiven() || plungeYears != null || finalE != null || finalX != null;
    }

    private Model model() {
        return Names.choose("model", modelName, List.of(Model.values()), Model::label);
    }

    private static Gauge gauge(String name) {
        return Names.choose("gauge", name, List.of(Gauge.values()), Gauge::label);
    }

    /** What was run, for the end of a result. */
    private Map<String, Object> summary(Inspiral inspiral, InspiralSource source) {
        Orbit first = inspiral.atProgress(0).orbit();
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("stop_reason", inspiral.stopReason().label());
        summary.put("phase_error", inspiral.phaseError());
        summary.putAll(source.facts());
        summary.put("initial_a", first.a());
        summary.put("initial_p", first.p());
        summary.put("initial_e", first.e());
        summary.put("initial_x", first.x());
        summary.put("mass", mass);
        summary.put("mu", mu);
        summary.put("mass_convention", massConvention());
        summary.put("model", model().label());
        summary.put("gauge", gauge(gaugeName).label());
        return summary;
    }

    /** The attributes of a file: all that is needed to make the inspiral again. Options that were not given are absent. */
    Map<String, Object> attributes(Inspiral inspiral, InspiralSource source) {
        Map<String, Object> attributes = summary(inspiral, source);
        attributes.put("initial_phi_r", phiR);
        attributes.put("initial_phi_theta", phiTheta);
        attributes.put("initial_phi_phi", phiPhi);
        attributes.put("fixed_primary", String.valueOf(fixedPrimary));
        attributes.compute("years", (key, absent) -> years);
        attributes.compute("stop_p", (key, absent) -> stopP);
        attributes.compute("separatrix_margin", (key, absent) -> margin);
        attributes.compute("second_order", (key, absent) -> Objects.toString(secondOrder, null));
        attributes.putAll(source.identity());
        return attributes;
    }

    /** Tells the user what the model leaves out. */
    void noteModel(Output output) {
        if (model() == Model.CONSERVATIVE) {
            output.note("conservative is not complete 1PA: without the second-order rates its phases are no more"
                    + " accurate than those of 0pa");
        }
        if (mu / mass > NOTED_MASS_RATIO) {
            output.note(
                    ("warning: q = mu/M = %.3g is not small, and the expansion in q fails as q nears 1. The terms that the"
                                    + " model leaves out are not in phase_error")
                            .formatted(mu / mass));
        }
    }

    /** Prints the final state with further keys, tells the user what limits it, and returns the exit status. */
    int report(Inspiral inspiral, InspiralSource source, Map<String, ?> more, Output output) {
        int status = print(inspiral, source, more, output, "");
        noteModel(output);
        return status;
    }

    /** As {@link #report}, for one of many inspirals, whose notes begin with a label. */
    int print(Inspiral inspiral, InspiralSource source, Map<String, ?> more, Output output, String label) {
        Map<String, @Nullable Object> result =
                InspiralTable.row(inspiral.end(), inspiral).asMap();
        result.putAll(summary(inspiral, source));
        result.putAll(more);
        result.put("resonances", ResonanceOptions.crossings(inspiral));
        output.print(result);
        ResonanceOptions.remarks(inspiral).forEach(remark -> output.note(label + remark));
        String remark = source.remark(inspiral);
        if (remark != null) {
            output.note(label + remark);
        }
        boolean complete = inspiral.isComplete() || (plungeCompletes && inspiral.stopReason() == StopReason.SEPARATRIX);
        if (!complete) {
            output.note(label + "cut short: " + inspiral.stopMessage());
        }
        return complete && source.accepts(inspiral) ? Exit.DONE : Exit.INCOMPLETE;
    }
}
