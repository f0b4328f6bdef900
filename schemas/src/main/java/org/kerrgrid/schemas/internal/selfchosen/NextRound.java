package org.kerrgrid.schemas.internal.selfchosen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Cost;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.regression.Observation;
import org.kerrgrid.schemas.internal.regression.PointChoice;

/**
 * Chooses the points of one more round, with their products and tolerances. Every point has the fluxes. It has the
 * amplitudes too while the mismatch is not met, and a few points have all the other products. The choice depends on its
 * arguments alone, so a build that was stopped makes the same one again and finds its finished points.
 */
final class NextRound {
    private static final int CANDIDATES_PER_POINT = 3;
    private static final int EXTRA_CANDIDATES = 100;

    /** More than the candidates that all earlier rounds can have drawn, for each point that they chose. */
    private static final int DRAWS_PER_POINT = 64;

    /** An error counts less where a point is dear, by this power of the forecast time. */
    private static final double COST_POWER = 0.25;

    /** The typical errors of points, as shares of the tolerance of the fluxes and of the floor of the amplitudes. */
    private static final double FLUX_NOISE = 0.3;

    private static final double AMPLITUDE_NOISE = 5;

    /**
     * How many points to add for the sake of each group of products.
     *
     * @param strictness how many times tighter than usual their tolerances of the rates are
     */
    record Growth(int rates, int amplitudes, int others, double strictness) {
        Growth(int rates, int amplitudes, int others) {
            this(rates, amplitudes, others, 1);
        }

        int points() {
            return Math.max(rates, others) + ownAmplitudes();
        }

        /** Points that were chosen for other products are about a third as useful to the amplitudes as their own. */
        private int ownAmplitudes() {
            return Math.max(0, amplitudes - Math.max(rates, others) / 3);
        }
    }

    private record Placed(ChosenPoint point, Geodesic geodesic) {}

    private final SelfChosenGrid grid;
    private final Settings settings;
    private final @Nullable GridFit fit;
    private final Growth growth;
    private final List<double[]> probes;
    private final List<Placed> placed = new ArrayList<>();
    private final List<Geodesic> candidates;

    private NextRound(SelfChosenGrid grid, Settings settings, @Nullable GridFit fit, Growth growth) {
        this.grid = grid;
        this.settings = settings;
        this.fit = fit;
        this.growth = growth;
        probes = FitCoordinates.probes(grid.domain());
        grid.points().forEach(point -> placed.add(new Placed(point, Geodesic.of(point.orbit()))));
        Set<Orbit> taken = grid.points().stream().map(ChosenPoint::orbit).collect(Collectors.toSet());
        candidates = grid.domain()
                .draws(1 + DRAWS_PER_POINT * placed.size())
                .filter(orbit -> !taken.contains(orbit))
                .distinct()
                .limit((long) CANDIDATES_PER_POINT * growth.points() + EXTRA_CANDIDATES)
                .map(Geodesic::of)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /**
     * The grid with more points.
     *
     * @param fit of the points so far, if there are any
     */
    static SelfChosenGrid of(SelfChosenGrid grid, Settings settings, @Nullable GridFit fit, Growth growth) {
        NextRound round = new NextRound(grid, settings, fit, growth);
        round.chooseForOthers();
        round.chooseForRates();
        round.chooseForAmplitudes();
        return grid.with(round.placed.stream().map(Placed::point).toList());
    }

    /** The products that only a few points have. */
    static Set<Product> others(Settings settings) {
        Set<Product> others = EnumSet.copyOf(settings.products());
        others.removeAll(Set.of(Product.FLUXES, Product.AMPLITUDES));
        return others;
    }

    private void chooseForOthers() {
        Set<Product> others = others(settings);
        choose(
                FittedQuantity.REDSHIFT,
                growth.others,
                point -> point.products().containsAll(others),
                orbit -> point(orbit, others),
                place -> place.point.redshiftTolerance()
                        / FittedQuantity.REDSHIFT.factor(OrbitNumber.of(place.geodesic)),
                orbit -> 1);
    }

    /** The radial rate is roughest in other places than the loss, so each gets a share. */
    private void chooseForRates() {
        int count = growth.rates - growth.others;
        int radial = grid.domain().box().e().isFixed() ? 0 : count / 2;
        chooseForRate(
                FittedQuantity.RADIAL_RATE, radial, orbit -> FittedQuantity.RADIAL_RATE.factor(OrbitNumber.of(orbit)));
        chooseForRate(FittedQuantity.LOSS, count - radial, orbit -> 1);
    }

    /** An error of the series of the rate changes the descent by a share that is this many times as large. */
    private void chooseForRate(FittedQuantity rate, int count, ToDoubleFunction<Geodesic> share) {
        choose(
                rate,
                count,
                point -> true,
                orbit -> point(orbit, Set.of()),
                place -> FLUX_NOISE * place.point.fluxTolerance(),
                orbit -> share.applyAsDouble(orbit) / grid.goal().fluxTolerance(orbit, settings.fluxTolerance(), 1));
    }

    private void chooseForAmplitudes() {
        boolean circular = grid.domain().box().e().max() == 0;
        choose(
                circular ? FittedQuantity.PLAIN_MODES : FittedQuantity.ECCENTRIC_MODES,
                growth.ownAmplitudes(),
                point -> point.products().contains(Product.AMPLITUDES),
                orbit -> point(orbit, Set.of()),
                place -> AMPLITUDE_NOISE * place.point.amplitudeFloor(),
                orbit -> circular
                        ? 1
                        : 0.3 * grid.domain().box().e().max() + orbit.orbit().e());
    }

    private ChosenPoint point(Geodesic orbit, Set<Product> others) {
        Set<Product> products = EnumSet.of(Product.FLUXES);
        products.addAll(others);
        if (growth.amplitudes > 0) {
            products.add(Product.AMPLITUDES);
        }
        double loosest = settings.fluxTolerance();
        return new ChosenPoint(
                orbit.orbit(),
                products,
                growth.rates > 0 ? grid.goal().fluxTolerance(orbit, loosest, growth.strictness) : loosest,
                settings.redshiftTolerance(),
                settings.amplitudeFloor());
    }

    /**
     * Places some of the candidates where they help a quantity most. A point that has failed counts as placed, or the
     * rounds would go on choosing its neighbours.
     *
     * @param tells whether a point that is already placed gives the quantity
     * @param noise the error of a point, in the units of the series
     * @param importance what an error of the series costs at an orbit
     */
    private void choose(
            FittedQuantity quantity,
            int count,
            Predicate<ChosenPoint> tells,
            Function<Geodesic, ChosenPoint> point,
            ToDoubleFunction<Placed> noise,
            ToDoubleFunction<Geodesic> importance) {
        if (count <= 0) {
            return;
        }
        QuantityFit known = fit == null ? null : fit.get(quantity);
        FitCoordinates coordinates = FitCoordinates.of(quantity.variables, grid.domain(), probes);
        Function<Placed, double[]> locate = place -> coordinates.at(OrbitNumber.of(place.geodesic));
        Function<Placed, Observation> observe =
                place -> new Observation(locate.apply(place), noise.applyAsDouble(place));
        List<Placed> offers = candidates.stream()
                .limit((long) CANDIDATES_PER_POINT * count * 2 + EXTRA_CANDIDATES)
                .map(orbit -> new Placed(point.apply(orbit), orbit))
                .toList();
        double[] weights = offers.stream()
                .mapToDouble(offer -> importance.applyAsDouble(offer.geodesic)
                        * (known == null ? 1 : known.series().errorScale(locate.apply(offer)))
                        / StrictMath.pow(
                                Cost.of(offer.point.orbit(), offer.point.settings(settings))
                                        .seconds(),
                                COST_POWER))
                .toArray();
        List<Integer> chosen = PointChoice.choose(
                known == null
                        ? coordinates.usualFalloff(quantity::roughening)
                        : known.series().falloff(),
                known == null ? 1 : known.series().unit(),
                placed.stream()
                        .filter(place -> tells.test(place.point))
                        .map(observe)
                        .toList(),
                offers.stream().map(observe).toList(),
                weights,
                count);
        chosen.forEach(index -> placed.add(offers.get(index)));
        chosen.stream().sorted(Comparator.reverseOrder()).forEach(index -> candidates.remove(index.intValue()));
    }
}
