package org.kerrgrid.pipeline.internal.rounds;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.internal.selfchosen.EstimatedAccuracy;
import org.kerrgrid.surrogate.internal.fitted.FitIndex;
import org.kerrgrid.surrogate.internal.patches.Cell;

/** What trial inspirals have found of a fit: the errors of the worst, and by how much those of each patch must fall. */
final class Findings implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The trials that start in each cell, and those that end at the inner edge: so many, and so many more for each cell. */
    private static final int STARTS_PER_CELL = 4;

    private static final int LEAST_PLUNGES = 96;
    private static final int PLUNGES_PER_CELL = 4;
    private static final int PLUNGES_PER_TASK = 24;

    private record Patch(Product product, int position) implements Serializable {}

    /** By the product that causes it, the largest error: in radians, or for the amplitudes as a mismatch. */
    private final EnumMap<Product, Double> errors = new EnumMap<>(Product.class);

    private final HashMap<Patch, Double> excesses = new HashMap<>();
    private final HashSet<Patch> needTighterPoints = new HashSet<>();
    private final HashMap<Resonance, Double> resonantExcesses = new HashMap<>();

    /** Runs the trials. Their number grows in proportion to the patches, and the work of each does not grow. */
    static Findings of(Cluster cluster, Fit fit) throws IOException {
        List<Cluster.Task<Fit, Findings>> tasks = new ArrayList<>();
        List<Cell> cells = Stream.of(Product.FLUXES, Product.AMPLITUDES)
                .flatMap(product -> fit.index().of(product).stream())
                .map(FitIndex.Entry::cell)
                .toList();
        int plunges = LEAST_PLUNGES
                + PLUNGES_PER_CELL * fit.index().of(Product.FLUXES).size();
        for (int i = 0; i < plunges; i += PLUNGES_PER_TASK) {

            tasks.add(new TrialInspirals.Plunging(i, PLUNGES_PER_TASK));
        }
        int each = Math.max(STARTS_PER_CELL, LEAST_PLUNGES / (2 * cells.size()));
        for (int i = 0; i < cells.size(); i += PLUNGES_PER_TASK / STARTS_PER_CELL) {
            List<Cell> some =
                    List.copyOf(cells.subList(i, Math.min(cells.size(), i + PLUNGES_PER_TASK / STARTS_PER_CELL)));
            tasks.add(new TrialInspirals.Starting(some, each));
        }
        Findings all = new Findings();
        for (Findings some : cluster.run(fit, tasks, "default")) {
            some.errors.forEach(all::error);
            some.excesses.forEach((patch, excess) -> all.excess(patch.product, patch.position, excess));
            some.resonantExcesses.forEach(all::excess);
            all.needTighterPoints.addAll(some.needTighterPoints);
        }
        return all;
    }

    void error(Product product, double error) {
        errors.merge(product, error, Math::max);
    }

    void excess(Product product, int position, double excess) {
        excesses.merge(new Patch(product, position), excess, Math::max);
    }

    void excess(Resonance resonance, double excess) {
        resonantExcesses.merge(resonance, excess, Math::max);
    }

    void needsTighterPoints(Product product, int position) {
        needTighterPoints.add(new Patch(product, position));
    }

    EstimatedAccuracy accuracy(FitIndex index) {
        Function<Product, @Nullable Double> error =
                product -> index.of(product).isEmpty() ? null : errors.getOrDefault(product, 0.0);
        return new EstimatedAccuracy(
                errors.getOrDefault(Product.FLUXES, 0.0),
                error.apply(Product.REDSHIFT),
                error.apply(Product.AMPLITUDES));
    }

    /** The index with what each patch needs. */
    FitIndex appliedTo(FitIndex index) {
        Map<Product, List<FitIndex.Entry>> patches = new EnumMap<>(Product.class);
        index.patches()
                .forEach((product, entries) -> patches.put(
                        product,
                        IntStream.range(0, entries.size())
                                .mapToObj(i -> new FitIndex.Entry(
                                        entries.get(i).cell(),
                                        entries.get(i).file(),
                                        excesses.getOrDefault(new Patch(product, i), 0.0),
                                        needTighterPoints.contains(new Patch(product, i))))
                                .toList()));
        Map<Resonance, Double> resonant = new TreeMap<>(Comparator.comparing(Resonance::toString));
        resonant.putAll(resonantExcesses);
        return new FitIndex(index.ceiling(), patches, new LinkedHashMap<>(resonant));
    }
}
