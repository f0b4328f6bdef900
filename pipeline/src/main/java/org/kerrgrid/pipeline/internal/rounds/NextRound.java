package org.kerrgrid.pipeline.internal.rounds;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.selfchosen.ChosenPoint;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.surrogate.internal.domain.DomainDraws;
import org.kerrgrid.surrogate.internal.fitted.FitIndex;
import org.kerrgrid.surrogate.internal.fitted.SeriesPatch;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.patches.Cell;
import org.kerrgrid.surrogate.internal.patches.Place;
import org.kerrgrid.surrogate.internal.patches.Tiling;
import org.kerrgrid.surrogate.internal.regression.SeriesFit;

/**
 * Adds the points of one more round. Every point off the resonances has the fluxes. Those that help the mismatch most have the
 * amplitudes too, and a few have all the other products. The rates come last, since the other points serve them too.
 */
final class NextRound {
    static final int FEWEST_POINTS = 12;

    /** The most points that are chosen for a product without a fit of it. */
    static final int MOST_WITHOUT_A_FIT = 300;

    /** The errors of the phases, the amplitudes and the resonant terms fall about as the inverse of these powers of the points. */
    private static final double PHASE_ORDER = 3;

    private static final double AMPLITUDE_ORDER = 1.7;
    private static final double RESONANT_ORDER = 2;

    /** A cell that needs points gets between these shares of those that it has. */
    private static final double LEAST_GROWTH = 0.15;

    private static final double MOST_GROWTH = 1;

    /** Up to {@link #MOST_WITHOUT_A_FIT}, this share of the points has the products besides the fluxes and the amplitudes. */
    private static final double OTHERS_SHARE = 0.25;

    /** The same with the transformation, whose fit assumes no symmetry. */
    private static final double TRANSFORMATION_SHARE = 0.5;

    /** The positions in Sobol's sequence that each point moves the draws on by. It is odd, so that rounds do not fall in step. */
    private static final int DRAWS_PER_POINT = 97;

    /** Runs the choices of some cells. */
    interface Runner {
        List<List<ChosenPoint>> run(CellChoice.Context context, List<CellChoice> choices) throws IOException;
    }

    @SuppressWarnings("ArrayRecordComponent") // The record is never compared.
    private record Placed(ChosenPoint point, double[] place) {}

    private final SelfChosenGrid grid;
    private final Settings settings;
    private final @Nullable Fit fit;
    private final Map<Orbit, Placed> placed = new LinkedHashMap<>();

    /** The number of points that a grid without a fit is to get. */
    private final int first;

    private NextRound(SelfChosenGrid grid, Settings settings, @Nullable Fit fit, int first) {
        this.grid = grid;
        this.settings = settings;
        this.fit = fit;
        this.first = first;
        grid.points().forEach(this::place);
    }

    /** The round that begins a grid with about so many points. */
    static NextRound opening(SelfChosenGrid grid, Settings settings, int points) {
        return new NextRound(grid, settings, null, points);
    }

    static NextRound after(SelfChosenGrid grid, Settings settings, Fit fit) {
        return new NextRound(grid, settings, fit, 0);
    }

    private void place(ChosenPoint point) {
        placed.putIfAbsent(point.orbit(), new Placed(point, Place.of(Elements.of(point.orbit()))));
    }

    /** About how many points it adds; 0 if the grid is complete. */
    int size() {
        return Stream.of(forOthers(), forAmplitudes(), forRates())
                        .flatMap(List::stream)
                        .mapToInt(CellChoice::count)
                        .sum()
                + grid.resonances().stream().mapToInt(this::moreOn).sum();
    }

    /** The grid with the new points. */
    SelfChosenGrid choose(Runner runner) throws IOException {
        DomainDraws draws = fit == null ? new DomainDraws(grid.domain()) : fit.draws();
        CellChoice.Context context =
                new CellChoice.Context(draws, grid.goal(), settings, fit == null ? null : fit.files());
        runner.run(
                        context,
                        Stream.concat(forOthers().stream(), forAmplitudes().stream())
                                .toList())
                .forEach(chosen -> chosen.forEach(this::place));
        runner.run(context, forRates()).forEach(chosen -> chosen.forEach(this::place));
        for (Resonance resonance : grid.resonances()) {
            int more = moreOn(resonance);
            draws.on(resonance, 1, countOn(resonance) + more).stream()
                    .filter(orbit -> !placed.containsKey(orbit))
                    .limit(more)
                    .forEach(orbit -> place(new ChosenPoint(
                            orbit,
                            Set.of(Product.RESONANCES),
                            settings.fluxTolerance(),
                            settings.redshiftTolerance(),
                            settings.amplitudeFloor())));
        }
        return grid.with(placed.values().stream().map(Placed::point).toList());
    }

    private List<Placed> having(Set<Product> products) {
        return placed.values().stream()
                .filter(each -> each.point.products().containsAll(products))
                .toList();
    }

    private List<CellChoice> forOthers() {
        Set<Product> products = EnumSet.copyOf(settings.products());
        products.removeAll(Set.of(Product.AMPLITUDES, Product.RESONANCES));
        if (products.size() == 1) {
            return List.of();
        }
        int have = having(products).size();
        int share = Math.max(FEWEST_POINTS, Math.min(MOST_WITHOUT_A_FIT, (int)
                ((settings.has(Product.TRANSFORMATION) ? TRANSFORMATION_SHARE : OTHERS_SHARE)
                        * (grid.points().size() + first))));
        // Topping up the share adds points too, so it is done only when it has fallen well behind.
        return have < 0.8 * share
                ? List.of(withoutFit(Product.REDSHIFT, products, share - have))
                : refining(Product.REDSHIFT, products, PHASE_ORDER);
    }

    private List<CellChoice> forAmplitudes() {
        Set<Product> products = Set.of(Product.FLUXES, Product.AMPLITUDES);
        if (!settings.has(Product.AMPLITUDES)) {
            return List.of();
        }
        int count = Math.max(
                FEWEST_POINTS,
                Math.min(MOST_WITHOUT_A_FIT, first / 2 + grid.points().size() / 4));
        return fit == null || fit.index().of(Product.AMPLITUDES).isEmpty()
                ? List.of(withoutFit(Product.AMPLITUDES, products, count))
                : refining(Product.AMPLITUDES, products, AMPLITUDE_ORDER);
    }

    private List<CellChoice> forRates() {
        int count = first - (placed.size() - grid.points().size());
        return fit != null
                ? refining(Product.FLUXES, Set.of(Product.FLUXES), PHASE_ORDER)
                : count > 0 ? List.of(withoutFit(Product.FLUXES, Set.of(Product.FLUXES), count)) : List.of();
    }

    private CellChoice withoutFit(Product product, Set<Product> products, int count) {
        List<ChosenPoint> near = SeriesFit.thinned(having(products), MOST_WITHOUT_A_FIT).stream()
                .map(Placed::point)
                .toList();
        return new CellChoice(
                product, new FitIndex.Entry(Cell.EVERYWHERE, ""), near, count, Set.copyOf(products), start(product));
    }

    /** A choice for each patch of a product whose errors are too large, less the points that this round has already put there. */
    private List<CellChoice> refining(Product product, Set<Product> products, double order) {
        Set<Orbit> old = grid.points().stream().map(ChosenPoint::orbit).collect(Collectors.toSet());
        List<Placed> having = having(Set.of(product));
        List<CellChoice> choices = new ArrayList<>();
        for (FitIndex.Entry entry :
                fit == null ? List.<FitIndex.Entry>of() : fit.index().of(product)) {
            if (entry.excess() > 1) {
                List<Placed> near = having.stream()
                        .filter(each -> entry.cell().distance(each.place) <= Tiling.MARGIN)
                        .sorted(Comparator.comparingDouble(each -> entry.cell().distance(each.place)))
                        .limit(2L * SeriesPatch.MOST_POINTS)
                        .toList();
                List<Placed> inside = near.stream()
                        .filter(each -> entry.cell().distance(each.place) <= 0)
                        .toList();
                int own = (int) inside.stream()
                        .filter(each -> old.contains(each.point.orbit()))
                        .count();
                int more = more(own, entry.excess(), order);
                // The points that were chosen for other products are not the best for this one, and count by half.
                int count = Math.max(more / 3, more - (inside.size() - own) / 2);
                choices.add(new CellChoice(
                        product,
                        entry,
                        near.stream().map(Placed::point).toList(),
                        count,
                        Set.copyOf(products),
                        start(product)));
            }
        }
        return choices;
    }

    private int start(Product product) {
        return 1
                + Math.floorMod(
                        DRAWS_PER_POINT * (long) grid.points().size()
                                + product.label().hashCode(),
                        1 << 29);
    }

    private int countOn(Resonance resonance) {
        double ratio = (double) resonance.radial() / resonance.polar();
        return (int) having(Set.of(Product.RESONANCES)).stream()
                .filter(each -> Math.abs(each.place[Place.AXES - 1] - ratio) < 1e-6)
                .count();
    }

    private int moreOn(Resonance resonance) {
        int have = countOn(resonance);
        if (have < FEWEST_POINTS) {
            // A resonance may hardly touch the domain, or not at all.
            return Math.max(
                    0,
                    new DomainDraws(grid.domain())
                                    .on(resonance, 1, 2 * FEWEST_POINTS)
                                    .size()
                            - have);
        }
        return fit == null ? 0 : more(have, fit.index().resonantExcess().getOrDefault(resonance, 0.0), RESONANT_ORDER);
    }

    /** The points to add to some whose error is this many times too large. */
    private static int more(int points, double excess, double order) {
        double share = Math.pow(excess, 1 / order) - 1 + LEAST_GROWTH;
        return excess <= 1 ? 0 : Math.max(FEWEST_POINTS / 2, (int) (points * Math.min(MOST_GROWTH, share)));
    }
}
