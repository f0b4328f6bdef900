package org.kerrgrid.schemas.grid;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.InvalidOrbitException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.internal.input.OrbitList;
import org.kerrgrid.schemas.internal.input.Section;
import org.kerrgrid.schemas.internal.input.TextFile;
import org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;

/** The keys of a grid file and their meaning. */
final class GridFile {
    static final String INNER_E = "max_at_inner_edge";

    /** The ranges of a grid that chooses its own points are kept as a lattice, whose nodes are not used. */
    private static final int NODES_OF_A_RANGE = 3;

    static final String PLUNGE_E = "max_at_plunge";

    private static final List<String> AXES = List.of("a", "p", "e", "x", "iota_deg");
    private static final String GAP = "above_separatrix";

    private static final Map<String, List<String>> LAYOUT = Map.ofEntries(
            Map.entry(
                    Section.TOP,
                    List.of("products", "grid", "accuracy", "green", "amplitudes", "transformation", "resonances")),
            Map.entry("grid", List.of("a", "p", "e", "x", "iota_deg", "orbits")),
            Map.entry(
                    "accuracy",
                    List.of("flux", "redshift", "phase", "mass_ratio", "max_mass_ratio", "mismatch", "mass", "years")),
            Map.entry("green", List.of("l_max", "max_shift", "floor", "second_derivatives")),
            Map.entry("amplitudes", List.of("floor")),
            Map.entry("resonances", ResonanceKeys.ALL),
            Map.entry("transformation", List.of("max_shift")));

    private GridFile() {}

    /** @param lists reads the orbit list of a given name */
    static GridDefinition parse(TextFile file, Function<String, OrbitList> lists) {
        Section top = Section.parse(file, LAYOUT);
        Section grid = top.section("grid");
        AccuracyGoal goal = GoalKeys.parse(top.section("accuracy"));
        Section resonances = top.section("resonances");
        Settings settings = settings(top, goal);
        List<Resonance> ratios = ResonanceKeys.ratios(resonances);
        if (!top.has("grid")) {
            throw file.error("there is no [grid] table; add one with a, p, e and x, or with orbits = \"list.csv\"");
        }
        if (!grid.has("orbits")) {
            checkNodes(grid, goal != null);
            Lattice lattice = lattice(top, grid);
            return goal == null
                    ? top.at("grid", () -> GridDefinition.of(settings, lattice, ratios))
                    : GridDefinition.selfChosen(
                            settings,
                            new SelfChosenGrid(
                                    domain(grid, lattice),
                                    goal,
                                    settings.has(Product.RESONANCES)
                                            ? ratios.stream().distinct().toList()
                                            : List.of(),
                                    List.of()));
        }
        if (goal != null) {
            throw grid.error("orbits", "a list of orbits cannot meet accuracy.phase; give ranges, or leave phase out");
        }
        if (AXES.stream().anyMatch(grid::has)) {
            throw grid.error("orbits", "[grid] has both a list of orbits and axes; keep one or the other");
        }
        if (resonances.has(ResonanceKeys.RATIOS)) {
            throw resonances.error(
                    ResonanceKeys.RATIOS,
                    "resonances.ratios needs axes; with a list, leave it out and list orbits that lie on resonances");
        }
        String name = grid.text("orbits").replace('\\', '/');
        return GridDefinition.of(settings, grid.at("orbits", () -> lists.apply(name)));
    }

    private static Settings settings(Section top, @Nullable AccuracyGoal goal) {
        Section accuracy = top.section("accuracy");
        Section green = top.section("green");
        Section amplitudes = top.section("amplitudes");
        Section transformation = top.section("transformation");
        if (!top.has("products")) {
            throw top.error("products", "products is missing; start the file with, say, products = [\"fluxes\"]");
        }
        List<String> names = top.texts("products");
        Settings usual = Settings.of(top.at(
                "products",
                () -> names.stream()
                        .map(name -> Names.choose("product", name, List.of(Product.values()), Product::label))
                        .toList()));
        if (goal != null && !usual.has(Product.FLUXES)) {
            throw top.error("products", "accuracy.phase is about inspirals, which need the product \"fluxes\"; add it");
        }

        Settings plain = goal == null ? usual : goal.defaults(usual);

        double flux = accuracy.number("flux", plain.fluxTolerance());
        double redshift = accuracy.number("redshift", plain.redshiftTolerance());
        int lMax = green.whole("l_max", plain.green().lMax());
        int maxShift = green.whole("max_shift", plain.green().maxShift());
        double greenFloor = green.number("floor", plain.green().floor());
        double amplitudeFloor = amplitudes.number("floor", plain.amplitudeFloor());
        int shift = transformation.whole("max_shift", plain.transformationShift());

        // Each value is tried alone, so that a refusal has its line.
        accuracy.at("flux", () -> plain.withFluxTolerance(flux));
        accuracy.at("redshift", () -> plain.withRedshiftTolerance(redshift));
        green.at("l_max", () -> new Settings.Green(lMax, 0, plain.green().floor()));
        green.at(
                "max_shift",
                () -> new Settings.Green(lMax, maxShift, plain.green().floor()));
        boolean derivatives = green.flag("second_derivatives");
        Settings.Green extent = green.at("floor", () -> new Settings.Green(lMax, maxShift, greenFloor, derivatives));
        amplitudes.at("floor", () -> plain.withAmplitudeFloor(amplitudeFloor));
        transformation.at("max_shift", () -> plain.withTransformationShift(shift));
        return new Settings(
                plain.products(),
                flux,
                redshift,
                extent,
                amplitudeFloor,
                shift,
                ResonanceKeys.accuracy(
                        top.section("resonances"),
                        usual.has(Product.RESONANCES) ? plain.resonances() : usual.resonances()));
    }

    /** Either every range has nodes, or none has and there is a goal. */
    private static void checkNodes(Section grid, boolean hasGoal) {
        for (String name : AXES.stream().filter(grid::has).filter(grid::isTable).toList()) {
            Section range = range(grid, name);
            if (hasGoal && range.has("nodes")) {
                throw range.error(
                        "nodes",
                        "grid." + name + " has nodes, but with accuracy.phase the build chooses the"
                                + " points; leave out either phase or the nodes of every axis");
            }
            if (!hasGoal && !range.has("nodes")) {
                throw range.error(
                        "nodes",
                        "grid." + name + ".nodes is missing; add it, or give no axis any nodes and"
                                + " ask for a phase in [accuracy]");
            }
            for (String key : List.of(INNER_E, PLUNGE_E)) {
                if (!hasGoal && range.has(key)) {
                    throw range.error(
                            key,
                            key
                                    + " is for a grid that chooses its own points; leave it out, or replace the nodes with a phase in [accuracy]");
                }
            }
        }
    }

    private static OrbitDomain domain(Section grid, Lattice box) {
        String need = "accuracy.phase is about inspirals, ";
        if (box.p().isFixed()) {
            throw grid.error("p", need + "which change p; give a range of p");
        }
        if (box.e().isFixed() && box.e().max() > 0) {
            throw grid.error("e", need + "which change any e but 0; give a range of e");
        }
        if (box.x().isFixed() && Math.abs(box.x().max()) < 1 && box.a().max() > 0) {
            throw grid.error(grid.has("x") ? "x" : "iota_deg", need + "and spin changes any x but ±1; give a range");
        }
        if (box.e().isFixed()) {
            return new OrbitDomain(box, 0, false);
        }
        Section range = range(grid, "e");
        if (range.has(INNER_E) && range.has(PLUNGE_E)) {
            throw range.error(PLUNGE_E, "e has both " + INNER_E + " and " + PLUNGE_E + "; keep one");
        }
        String key = range.has(PLUNGE_E) ? PLUNGE_E : INNER_E;
        double innerE = range.number(key, box.e().max());
        if (!(innerE > box.e().min() && innerE <= box.e().max())) {
            throw range.error(
                    key,
                    key + " = " + innerE + " is out of range; give more than the min of e, "
                            + box.e().min() + ", and at most its max, "
                            + box.e().max());
        }
        return new OrbitDomain(box, innerE, range.has(PLUNGE_E));
    }

    private static Lattice lattice(Section top, Section grid) {
        if (grid.has("x") == grid.has("iota_deg")) {
            throw grid.error("iota_deg", "[grid] needs the inclination once; give either x or iota_deg");
        }
        Axis a = axis(grid, "a");
        Axis p = axis(grid, "p");
        Axis e = axis(grid, "e");
        Axis x = grid.has("x") ? axis(grid, "x") : cosines(grid);
        boolean follows = grid.isTable("p") && range(grid, "p").has(GAP);
        try {
            return follows ? Lattice.aboveSeparatrix(a, p, e, x) : Lattice.of(a, p, e, x);
        } catch (InvalidOrbitException problem) {
            throw grid.error(problem.element(), String.valueOf(problem.getMessage()));
        } catch (BadInputException problem) {
            throw top.error("grid", String.valueOf(problem.getMessage()));
        }
    }

    private static Axis cosines(Section grid) {
        Axis iota = axis(grid, "iota_deg");
        return grid.at(
                "iota_deg",
                () -> new Axis(Orbit.cosineOfDegrees(iota.max()), Orbit.cosineOfDegrees(iota.min()), iota.nodes()));
    }

    private static Axis axis(Section grid, String name) {
        if (grid.isList(name)) {
            throw grid.error(
                    name,
                    "grid.%s must be one number or a range, not a list; write %s = { min = ..., max = ..., nodes = ... },"
                                    .formatted(name, name)
                            + " or name chosen orbits with orbits = \"list.csv\"");
        }
        if (!grid.isTable(name)) {
            return Axis.fixed(grid.number(name));
        }
        Section range = range(grid, name);
        if (range.has(GAP) && range.has("min")) {
            throw range.error(GAP, "p has both min and " + GAP + "; keep one");
        }
        double min = range.number(range.has(GAP) ? GAP : "min");
        double max = range.number("max");
        int nodes = range.whole("nodes", NODES_OF_A_RANGE);
        return grid.at(name, () -> new Axis(min, max, nodes));
    }

    private static Section range(Section grid, String name) {
        return grid.section(
                name,
                switch (name) {
                    case "p" -> List.of("min", GAP, "max", "nodes");
                    case "e" -> List.of("min", "max", INNER_E, PLUNGE_E, "nodes");
                    default -> List.of("min", "max", "nodes");
                });
    }
}
