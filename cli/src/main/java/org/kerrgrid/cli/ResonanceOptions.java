package org.kerrgrid.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.evolver.Crossing;
import org.kerrgrid.evolver.Evolver;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.ResonantJumps;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import picocli.CommandLine.Option;

/** The options for jumps at resonances, for a command to mix in, and the list of crossings that every inspiral prints. */
final class ResonanceOptions {
    @Option(
            names = "--resonances",
            description = "Jump at the r-theta resonances 2:3, 1:2 and any other that --phase-tolerance needs.")
    boolean all;

    @Option(
            names = "--resonance-ratios",
            split = ",",
            paramLabel = "R:T",
            description = "Jump at these resonances and no others.")
    @Nullable
    List<String> ratios;

    @Option(names = "--conservative-jumps", description = "Jump, and solve the conservative part of the jumps too.")
    boolean conservative;

    /** Made once, since it remembers what it solves. */
    private @Nullable ResonantJumps jumps;

    boolean given() {
        return all || ratios != null || conservative;
    }

    /** The evolver with the jumps that were asked for, from coefficients that are read only then. */
    Evolver applyTo(Evolver evolver, Supplier<ResonantJumps> source) {
        if (jumps == null && given()) {
            List<Resonance> only = ratios == null
                    ? null
                    : ratios.stream().map(Resonance::parse).toList();
            ResonantJumps usual = source.get().withConservativePart(conservative);
            jumps = only == null ? usual : usual.withRatios(only);
        }
        return jumps == null ? evolver : evolver.withResonances(jumps);
    }

    /** What a file must hold to make the same jumps again. */
    Map<String, Object> attributes() {
        return given()
                ? Map.of(
                        "resonant_jumps",
                        (ratios == null ? "all" : String.join(",", ratios)) + (conservative ? " conservative" : ""))
                : Map.of();
    }

    /** The crossings as a result lists them. */
    static List<Map<String, @Nullable Object>> crossings(Inspiral inspiral) {
        return inspiral.crossings().stream().map(ResonanceOptions::row).toList();
    }

    /** Warnings of jumps that stand for a passage of which the inspiral has only a part. */
    static List<String> remarks(Inspiral inspiral) {
        return inspiral.crossings().stream()
                .filter(crossing ->
                        crossing.jump() != null && Math.abs(crossing.seconds()) < crossing.durationSeconds())
                .map(crossing ->
                        "the inspiral starts inside the resonance %s, which lasts %.3g s; its jump is that of the whole passage"
                                .formatted(crossing.resonance(), crossing.durationSeconds()))
                .toList();
    }

    private static Map<String, @Nullable Object> row(Crossing crossing) {
        Triple jump = crossing.jump();
        Map<String, @Nullable Object> row = new LinkedHashMap<>();
        row.put("t_seconds", crossing.seconds());
        row.put("ratio", crossing.resonance().toString());
        row.put("phase", crossing.phase());
        row.put("jump_r", jump == null ? null : jump.r());
        row.put("jump_theta", jump == null ? null : jump.theta());
        row.put("jump_phi", jump == null ? null : jump.phi());
        row.put("duration_seconds", crossing.durationSeconds());
        row.put("p", crossing.orbit().p());
        row.put("e", crossing.orbit().e());
        row.put("x", crossing.orbit().x());
        return row;
    }
}
