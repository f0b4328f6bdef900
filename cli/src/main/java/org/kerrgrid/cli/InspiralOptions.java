package org.kerrgrid.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.InterpolatedGrid;
import org.kerrgrid.evolver.Model;
import org.kerrgrid.evolver.SecondOrder;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.store.Snapshot;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that describe an inspiral, for a command to mix in. */
final class InspiralOptions {
    /** An estimated phase error above this many radians is pointed out. */
    private static final double NOTED_PHASE_ERROR = 0.1;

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
    UnaryOperator<Triple> phaseConvention = UnaryOperator.identity();

    /** Set by a command for which a plunge before --years is a complete result. */
    boolean plungeCompletes;

    Inspiral evolve(Snapshot snapshot) {
        Binary binary = binary();
        InterpolatedGrid grid = InterpolatedGrid.read(snapshot);
        Evolver evolver = Evolver.of(grid, binary)
                .withModel(model())
                .withGauge(gauge(gaugeName))
                .withFixedPrimary(fixedPrimary)
                .withPhases(phaseConvention.apply(new Triple(phiR, phiTheta, phiPhi)));
        evolver = years == null ? evolver : evolver.withYears(years);
        evolver = stopP == null ? evolver : evolver.withStopP(stopP);
        evolver = margin == null ? evolver : evolver.withSeparatrixMargin(margin);
        evolver = secondOrder == null ? evolver : evolver.withSecondOrder(SecondOrder.read(secondOrder, grid));
        return evolver.evolve(initialOrbit(evolver));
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
        if (plungeYears == null) {
            Gauge given = gauge(orbitGaugeName == null ? gaugeName : orbitGaugeName);
            return evolver.convert(start.orbit(), given, gauge(gaugeName));
        }
        if (start.p != null || orbitGaugeName != null) {
            throw new BadInputException("--plunge-years finds the initial p, so leave out --p and --orbit-gauge");
        }
        return evolver.plungingAfter(plungeYears, start.spin(), start.eccentricity(), start.cosine());
    }

    private Model model() {
        return Names.choose("model", modelName, List.of(Model.values()), Model::label);
    }

    private static Gauge gauge(String name) {
        return Names.choose("gauge", name, List.of(Gauge.values()), Gauge::label);
    }

    /** What was run, for the end of a result and the attributes of a file. */
    Map<String, Object> summary(Inspiral inspiral) {
        Map<String, Object> summary = new LinkedHashMap<>();
        summary.put("stop_reason", inspiral.stopReason().label());
        summary.put("phase_error", inspiral.phaseError());
        summary.put("initial_p", inspiral.atProgress(0).orbit().p());
        summary.put("mass", mass);
        summary.put("mu", mu);
        summary.put("mass_convention", massConvention());
        summary.put("model", model().label());
        summary.put("gauge", gauge(gaugeName).label());
        return summary;
    }

    /** Prints the final state with further keys, tells the user what limits it, and returns the exit status. */
    int report(Inspiral inspiral, Map<String, ?> more, Output output) {
        Map<String, @Nullable Object> result =
                InspiralTable.row(inspiral.end(), inspiral).asMap();
        result.putAll(summary(inspiral));
        result.putAll(more);
        output.print(result);
        if (model() == Model.CONSERVATIVE) {
            output.note("conservative is not complete 1PA: without the second-order rates its phases are no more"
                    + " accurate than those of 0pa");
        }
        if (inspiral.phaseError() > NOTED_PHASE_ERROR) {
            output.note("on this grid the phases may be off by %.2g rad; `report` shows which axis to refine"
                    .formatted(inspiral.phaseError()));
        }
        boolean complete = inspiral.isComplete() || (plungeCompletes && inspiral.stopReason() == StopReason.SEPARATRIX);
        if (!complete) {
            output.note("cut short: " + inspiral.stopMessage());
        }
        return complete ? Exit.DONE : Exit.INCOMPLETE;
    }
}
