package org.kerrgrid.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.InterpolatedGrid;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal;
import org.kerrgrid.schemas.internal.selfchosen.EstimatedAccuracy;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.surrogate.internal.Surrogate;

/**
 * The coefficients of the evolver's interpolant along each axis, and which axis to refine.
 *
 * @param spectra by axis, in the order of the advice, and by product: the coefficient of each degree over the tolerance
 * @param goal the accuracy at which its builds aim, if there is one
 * @param finding for the {@link Verdict}, in plain text
 * @param step what to do about it, likewise
 */
record Refinement(
        Map<String, Map<String, double[]>> spectra,
        String html,
        @Nullable AccuracyGoal goal,
        String finding,
        @Nullable String step) {
    private static final List<String> AXES = List.of("a", "p", "e", "x");

    /** ⟨z₁⟩ has an absolute tolerance and is divided by its leading power, about 1/p; this allows for that. */
    private static final double NOISE_MARGIN = 10;

    /** The last coefficient along an axis, of the product that is furthest from its tolerance. */
    private record Tail(String axis, int nodes, Product product, double size, double noise) {
        double excess() {
            return size / noise;
        }
    }

    static Refinement of(Snapshot snapshot, GridDefinition definition) {
        SelfChosenGrid selfChosen = definition.selfChosen();
        if (selfChosen != null) {
            return ofGoal(selfChosen.goal(), snapshot.estimatedAccuracy());
        }
        if (!Surrogate.covers(snapshot)) {
            return none("A list of orbits has no axes and is not interpolated.");
        }
        try {
            return of(InterpolatedGrid.read(snapshot), definition.settings());
        } catch (BadInputException e) {
            return none("There is no interpolant: " + e.getMessage() + ".");
        }
    }

    private static Refinement of(InterpolatedGrid grid, Settings settings) {
        List<Product> products = Stream.of(Product.values()).filter(grid::has).toList();
        Map<String, Map<String, double[]>> spectra = new LinkedHashMap<>();
        List<Tail> tails = new ArrayList<>();
        for (int d = 0; d < AXES.size(); d++) {
            Axis axis = grid.lattice().axes().get(d);
            List<Tail> candidates = new ArrayList<>();
            for (Product product : axis.isFixed() ? List.<Product>of() : products) {
                double[] sizes = grid.spectrum(product, d);
                double noise = noise(product, settings);
                spectra.computeIfAbsent(AXES.get(d), unused -> new LinkedHashMap<>())
                        .put(
                                product.label(),
                                Arrays.stream(sizes).map(size -> size / noise).toArray());
                candidates.add(new Tail(AXES.get(d), axis.nodes(), product, sizes[sizes.length - 1], noise));
            }
            candidates.stream().max(Comparator.comparingDouble(Tail::excess)).ifPresent(tails::add);
        }
        tails.sort(Comparator.comparingDouble(Tail::excess).reversed());
        Map<String, Map<String, double[]>> ordered = new LinkedHashMap<>();
        tails.forEach(tail -> ordered.put(tail.axis, spectra.getOrDefault(tail.axis, Map.of())));
        return tails.isEmpty()
                ? none("Nothing is interpolated on this grid.")
                : new Refinement(ordered, table(tails), null, finding(tails), step(tails.get(0)));
    }

    /** The relative size below which a coefficient may be the error of the points themselves. */
    private static double noise(Product product, Settings settings) {
        return switch (product) {
            case REDSHIFT -> NOISE_MARGIN * settings.redshiftTolerance();
            case ACTION_SHIFT -> NOISE_MARGIN * settings.redshiftTolerance() * Settings.ACTION_SHIFT_FACTOR;
            default -> settings.fluxTolerance();
        };
    }

    private static String finding(List<Tail> tails) {
        Tail worst = tails.get(0);
        return String.format(
                Locale.ROOT,
                "Between the nodes, the product %s is good to about %.0e of itself, which is %s its tolerance.",
                worst.product.label(),
                worst.size,
                worst.excess() > 1 ? "worse than" : "within");
    }

    private static String step(Tail worst) {
        return worst.excess() > 1
                ? "Refine %s first: go from %s to %s nodes, which keeps every point computed so far."
                        .formatted(worst.axis, worst.nodes, 2 * worst.nodes - 1)
                : "No axis needs more nodes. To gain accuracy, tighten the tolerances first.";
    }

    private static String table(List<Tail> tails) {
        List<List<String>> rows = tails.stream()
                .map(tail -> List.of(
                        tail.axis,
                        Integer.toString(tail.nodes),
                        String.format(Locale.ROOT, "%.1e", tail.size),
                        tail.product.label(),
                        String.format(Locale.ROOT, "%.1e", tail.excess()),
                        tail.excess() > 1 ? "more nodes would help" : "at the level of the tolerance"))
                .toList();
        return Html.paragraph("The interpolant is a Chebyshev series. Its last coefficient along an axis, relative to"
                        + " the largest, shows roughly the relative error that the axis adds. The charts divide each"
                        + " product by its tolerance: more nodes help where a curve ends above the dashed line.")
                + Html.table(List.of("axis", "nodes", "last coefficient", "of", "over the tolerance", "advice"), rows);
    }

    /** A grid that chooses its own points has no axes to refine, but a goal to compare with. */
    private static Refinement ofGoal(AccuracyGoal goal, Map<String, Double> estimates) {
        List<List<String>> rows = estimates.entrySet().stream()
                .map(estimate -> List.of(
                        estimate.getKey(),
                        String.format(Locale.ROOT, "%.2g", estimate.getValue()),
                        String.format(
                                Locale.ROOT,
                                "%.2g",
                                estimate.getKey().equals(EstimatedAccuracy.MISMATCH) ? goal.mismatch() : goal.phase())))
                .toList();
        return new Refinement(
                Map.of(),
                Html.paragraph(
                                "This grid chooses its own points, and each build adds more until the goal is met. These are"
                                        + " the estimates for the worst inspiral of up to %.3g years into %,.0f solar masses, at a"
                                        + " mass ratio of %.1e, with phases in radians.",
                                goal.years(), goal.mass(), goal.massRatio())
                        + Html.table(List.of("error", "estimate", "goal"), rows),
                goal,
                "",
                null);
    }

    private static Refinement none(String reason) {
        return new Refinement(Map.of(), Html.element("p", reason), null, reason, null);
    }
}
