package org.kerrgrid.pipeline.internal.rounds;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Cost;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.selfchosen.ChosenPoint;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.surrogate.internal.fitted.DomainDraws;
import org.kerrgrid.surrogate.internal.fitted.FitCoordinates;
import org.kerrgrid.surrogate.internal.fitted.FitVariable;
import org.kerrgrid.surrogate.internal.fitted.GridFit;
import org.kerrgrid.surrogate.internal.fitted.QuantityFit;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.Observation;
import org.kerrgrid.surrogate.internal.regression.PointChoice;

/**
 * Chooses the points of one more round, with their products and tolerances. Every point has the fluxes. Those that help the
 * mismatch most have the amplitudes too, and a few points have all the other products. The choice depends on its
 * arguments alone, so a build that was stopped makes the same one again and finds its finished points.
 */
final class NextRound {
    /** For each point that is wanted, so many orbits are drawn, and so many of those are weighed against each other. */
    private static final int CANDIDATES_PER_POINT = 16;

    private static final int FINALISTS_PER_POINT = 3;
    private static final int EXTRA_CANDIDATES = 100;

    /** The multiples of this number have evenly spread fractions. */
    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    /** More than the candidates that all earlier rounds can have drawn, for each point that they chose. */
    private static final int DRAWS_PER_POINT = 64;

    /** An error counts less where a point is expensive, by this power of the forecast time. */
    private static final double COST_POWER = 0.25;

    /** The typical errors of points, as shares of the tolerance of the fluxes and of the floor of the amplitudes. */
    private static final double FLUX_NOISE = 0.3;

    private static final double AMPLITUDE_NOISE = 5;

    /** A point that is computed anyway gets the amplitudes unless another has this many times its error. */
    private static final double SHARING_BONUS = 1.5;

    /**
     * How many points to add for the sake of each group of products.
     *
     * @param strictness how many times tighter than usual their tolerances of the rates are
     */
    record Growth(int rates, int amplitudes, int others, double strictness) {
        Growth(int rates, int amplitudes, int others) {
            this(rates, amplitudes, others, 1);
        }

        /** About how many points that makes, since a third of those for the rates can serve the amplitudes too. */
        int points() {
            int forRates = Math.max(rates, others);
            return forRates + Math.max(0, amplitudes - forRates / 3);
        }
    }

    private record Placed(ChosenPoint point, Geodesic geodesic) {}

    private final SelfChosenGrid grid;
    private final Settings settings;
    private final @Nullable GridFit fit;
    private final Growth growth;
    private final List<double[]> probes;
    private final Map<Orbit, Placed> placed = new LinkedHashMap<>();
    private final List<Orbit> candidates;
    private final Map<Orbit, Geodesic> geodesics = new ConcurrentHashMap<>();

    private NextRound(SelfChosenGrid grid, Settings settings, @Nullable GridFit fit, Growth growth) {
        this.grid = grid;
        this.settings = settings;
        this.fit = fit;
        this.growth = growth;
        probes = FitCoordinates.probes(grid.domain());
        grid.points().forEach(point -> place(new Placed(point, Geodesic.of(point.orbit()))));
        candidates = new DomainDraws(grid.domain())
                .from(1 + DRAWS_PER_POINT * placed.size())
                .filter(orbit -> !placed.containsKey(orbit))
                .distinct()
                .limit((long) CANDIDATES_PER_POINT * Math.max(growth.points(), growth.amplitudes) + EXTRA_CANDIDATES)
                .toList();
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
        return grid.with(round.placed.values().stream().map(Placed::point).toList());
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
                Quantity.REDSHIFT,
                growth.others,
                point -> point.products().containsAll(others),
                offers(growth.others, others),
                place -> place.point.redshiftTolerance()
                        / Quantity.REDSHIFT.scattered().at(OrbitNumber.of(place.geodesic.orbit())),
                orbit -> 1);
    }

    /** The radial rate is roughest in other places than the loss, so each gets a share. */
    private void chooseForRates() {
        int count = growth.rates - growth.others;
        int radial = grid.domain().box().e().isFixed() ? 0 : count / 2;
        chooseForRate(
                Quantity.RADIAL_RATE,
                radial,
                orbit -> Quantity.RADIAL_RATE.scattered().at(OrbitNumber.of(orbit.orbit())));
        chooseForRate(Quantity.LOSS, count - radial, orbit -> 1);
    }

    /** An error of the series of the rate changes the descent by a share that is this many times as large. */
    private void chooseForRate(Quantity rate, int count, ToDoubleFunction<Geodesic> share) {
        choose(
                rate,
                count,
                point -> true,
                offers(count, Set.of()),
                place -> FLUX_NOISE * place.point.fluxTolerance(),
                orbit -> share.applyAsDouble(orbit)
                        / new PointTolerance(grid.goal()).fluxTolerance(orbit, settings.fluxTolerance(), 1));
    }

    /** The points that this round has placed already are on offer too, since they are not yet computed. */
    private void chooseForAmplitudes() {
        double largestE = grid.domain().box().e().max();
        List<Placed> offers = placed.values().stream()
                .skip(grid.points().size())
                .map(place -> offer(place.geodesic, with(place.point.products(), Product.AMPLITUDES)))
                .collect(Collectors.toCollection(ArrayList::new));
        offers.addAll(offers(growth.amplitudes, Set.of(Product.AMPLITUDES)));
        choose(
                largestE == 0 ? Quantity.PLAIN_MODES : Quantity.ECCENTRIC_MODES,
                growth.amplitudes,
                point -> point.products().contains(Product.AMPLITUDES),
                offers,
                place -> AMPLITUDE_NOISE * place.point.amplitudeFloor(),
                orbit -> (placed.containsKey(orbit.orbit()) ? SHARING_BONUS : 1)
                        * (largestE == 0 ? 1 : 0.3 * largestE + orbit.orbit().e()));
    }

    private static Set<Product> with(Set<Product> products, Product more) {
        Set<Product> all = EnumSet.of(more);
        all.addAll(products);
        return all;
    }

    /** The candidates from which to choose so many points with these products, besides the fluxes. */
    private List<Placed> offers(int count, Set<Product> products) {
        return candidates.stream()
                .filter(orbit -> !placed.containsKey(orbit))
                .limit(count <= 0 ? 0 : (long) CANDIDATES_PER_POINT * count + EXTRA_CANDIDATES)
                .toList()
                .parallelStream()
                .map(orbit -> offer(geodesics.computeIfAbsent(orbit, Geodesic::of), with(products, Product.FLUXES)))
                .toList();
    }

    private Placed offer(Geodesic orbit, Set<Product> products) {
        double loosest = settings.fluxTolerance();
        return new Placed(
                new ChosenPoint(
                        orbit.orbit(),
                        products,
                        growth.rates > 0
                                ? new PointTolerance(grid.goal()).fluxTolerance(orbit, loosest, growth.strictness)
                                : loosest,
                        settings.redshiftTolerance(),
                        settings.amplitudeFloor()),
                orbit);
    }

    /**
     * Places some of the offers where they help a quantity most. A point that has failed counts as placed, or the rounds
     * would go on choosing its neighbours.
     *
     * @param tells whether a point that is already placed gives the quantity
     * @param noise the error of a point, in the units of the series
     * @param importance what an error of the series costs at an orbit
     */
    private void choose(
            Quantity quantity,
            int count,
            Predicate<ChosenPoint> tells,
            List<Placed> offers,
            ToDoubleFunction<Placed> noise,
            ToDoubleFunction<Geodesic> importance) {
        if (count <= 0) {
            return;
        }
        QuantityFit known = fit == null ? null : fit.get(quantity);
        FitCoordinates coordinates = FitCoordinates.of(FitVariable.of(quantity), grid.domain(), probes);
        Function<Placed, double[]> locate = place -> coordinates.at(OrbitNumber.of(place.geodesic.orbit()));
        Function<Placed, Observation> observe =
                place -> new Observation(locate.apply(place), noise.applyAsDouble(place));
        List<Placed> finalists = finalists(
                offers,
                FINALISTS_PER_POINT * count + EXTRA_CANDIDATES,
                orbit -> known == null
                        ? 1
                        : importance.applyAsDouble(orbit) * known.errorOfSeries(OrbitNumber.of(orbit.orbit())));
        double[] weights = finalists.stream()
                .mapToDouble(offer -> importance.applyAsDouble(offer.geodesic)
                        * (known == null ? 1 : known.series().errorScale(locate.apply(offer)))
                        / StrictMath.pow(
                                Cost.of(offer.point.orbit(), offer.point.settings(settings))
                                        .seconds(),
                                COST_POWER))
                .toArray();
        List<Integer> chosen = PointChoice.choose(
                known == null
                        ? coordinates.usualFalloff(variable -> variable.roughening(quantity))
                        : known.series().falloff(),
                known == null ? 1 : known.series().unit(),
                placed.values().stream()
                        .filter(place -> tells.test(place.point))
                        .map(observe)
                        .toList(),
                finalists.stream().map(observe).toList(),
                weights,
                count);
        chosen.stream().map(finalists::get).forEach(this::place);
    }

    /**
     * Some of the offers, each with a chance in proportion to what the present error there costs. Taking the costliest
     * alone would leave nothing to choose from once their corner is filled.
     */
    private static List<Placed> finalists(List<Placed> offers, int count, ToDoubleFunction<Geodesic> cost) {
        double[] priorities = IntStream.range(0, offers.size())
                .parallel()
                .mapToDouble(i -> cost.applyAsDouble(offers.get(i).geodesic) / ((i + 1) * GOLDEN_RATIO % 1))
                .toArray();
        return IntStream.range(0, offers.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -priorities[i]))
                .limit(count)
                .map(offers::get)
                .toList();
    }

    private void place(Placed offer) {
        placed.put(offer.point.orbit(), offer);
    }
}
