package org.kerrgrid.pipeline.internal.rounds;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.point.Cost;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.selfchosen.AccuracyGoal;
import org.kerrgrid.schemas.internal.selfchosen.ChosenPoint;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.surrogate.internal.domain.DomainDraws;
import org.kerrgrid.surrogate.internal.fitted.FitCoordinates;
import org.kerrgrid.surrogate.internal.fitted.FitIndex;
import org.kerrgrid.surrogate.internal.fitted.FitVariable;
import org.kerrgrid.surrogate.internal.fitted.QuantityFit;
import org.kerrgrid.surrogate.internal.fitted.SeriesPatch;
import org.kerrgrid.surrogate.internal.modes.ModeModel;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.Observation;
import org.kerrgrid.surrogate.internal.regression.PointChoice;

/**
 * Chooses new points in one cell, one by one: always that where the expected error, given all those before it, costs the most.
 * The choice depends on its arguments alone, so a build that was stopped makes the same one again and finds its finished points.
 *
 * @param product the one whose patch is to be improved
 * @param entry the cell, and the file of its patch; with an empty name there is no fit yet
 * @param near the orbits in and around the cell that have the product, or will have. One that has failed counts, or the rounds
 *     would go on choosing its neighbours
 * @param products those that the new points get
 * @param start the position in Sobol's sequence from which the candidates are drawn
 */
record CellChoice(
        Product product, FitIndex.Entry entry, List<ChosenPoint> near, int count, Set<Product> products, int start)
        implements Cluster.Task<CellChoice.Context, List<ChosenPoint>> {
    /** For each point that is wanted, so many orbits are drawn, and so many of those are weighed against each other. */
    private static final int CANDIDATES_PER_POINT = 12;

    private static final int FINALISTS_PER_POINT = 3;
    private static final int EXTRA_CANDIDATES = 100;

    /** The multiples of this number have evenly spread fractions. */
    private static final double GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

    /** An error counts less where a point is expensive, by this power of the forecast time. */
    private static final double COST_POWER = 0.25;

    /** The typical errors of points, as shares of the tolerance of the fluxes and of the floor of the amplitudes. */
    private static final double FLUX_NOISE = 0.3;

    private static final double AMPLITUDE_NOISE = 5;

    /** How many times tighter than usual the tolerances are where the errors of the points themselves are too large. */
    private static final double STRICTNESS = 4;

    /** What all the choices of a round share. The files are those of the last fit, if there is one. */
    record Context(
            DomainDraws draws,
            AccuracyGoal goal,
            Settings settings,
            @Nullable SnapshotFiles files) implements Serializable {}

    @Override
    public List<ChosenPoint> run(Context context) {
        byte @Nullable [] file = entry.file().isEmpty()
                ? null
                : Objects.requireNonNull(context.files).attachment(entry.file()).orElseThrow();
        List<Orbit> candidates = context.draws.in(entry.cell(), start, CANDIDATES_PER_POINT * count + EXTRA_CANDIDATES);
        List<ChosenPoint> placed = new ArrayList<>(near);
        if (product == Product.AMPLITUDES && file != null) {
            ModeModel model = ModeModel.read(file);
            ToDoubleFunction<Orbit> error = orbit -> Math.sqrt(model.errorPower(OrbitNumber.of(orbit)));
            List<ChosenPoint> finalists = finalists(context, candidates, placed, count, error);
            double[] weights = finalists.stream()
                    .mapToDouble(point -> Math.sqrt(error.applyAsDouble(point.orbit())) / cost(context, point))
                    .toArray();
            return finalists.isEmpty()
                    ? List.of()
                    : model.choose(numbers(placed), numbers(finalists), weights, count).stream()
                            .map(finalists::get)
                            .toList();
        }
        Map<Quantity, QuantityFit> fits =
                file == null ? Map.of() : SeriesPatch.read(file).fits();
        boolean eccentric = !context.draws.domain().box().e().isFixed();
        // The radial rate is roughest in other places than the loss, so each gets a share.
        List<Quantity> quantities =
                switch (product) {
                    case FLUXES -> eccentric ? List.of(Quantity.RADIAL_RATE, Quantity.LOSS) : List.of(Quantity.LOSS);
                    case AMPLITUDES -> List.of(Quantity.PLAIN_MODES);
                    default -> SeriesPatch.quantities(product).subList(0, 1);
                };
        for (int i = 0; i < quantities.size(); i++) {
            int share = count * (i + 1) / quantities.size() - count * i / quantities.size();
            placed.addAll(
                    forSeries(context, quantities.get(i), fits.get(quantities.get(i)), candidates, placed, share));
        }
        return List.copyOf(placed.subList(near.size(), placed.size()));
    }

    private List<ChosenPoint> forSeries(
            Context context,
            Quantity quantity,
            @Nullable QuantityFit known,
            List<Orbit> candidates,
            List<ChosenPoint> placed,
            int share) {
        PointTolerance tolerance = new PointTolerance(context.goal);
        // What an error of 1 in the series costs.
        ToDoubleFunction<Orbit> importance = orbit -> !quantity.isFlux()
                ? 1
                : (quantity == Quantity.LOSS ? 1 : quantity.scattered().at(OrbitNumber.of(orbit)))
                        / tolerance.fluxTolerance(Geodesic.of(orbit), context.settings.fluxTolerance(), 1);
        List<ChosenPoint> finalists = finalists(
                context,
                candidates,
                placed,
                share,
                orbit -> known == null
                        ? 1
                        : importance.applyAsDouble(orbit) * known.errorOfSeries(OrbitNumber.of(orbit)));
        if (finalists.isEmpty() || share == 0) {
            return List.of();
        }
        FitCoordinates coordinates = known != null
                ? known.coordinates()
                : FitCoordinates.of(
                        FitVariable.of(quantity),
                        context.draws.domain().box(),
                        numbers(Stream.concat(placed.stream(), finalists.stream())
                                .toList()));
        Function<ChosenPoint, Observation> observe = point -> {
            double[] numbers = OrbitNumber.of(point.orbit());
            double[] t = coordinates.at(numbers);
            double noise =
                    switch (product) {
                        case FLUXES -> FLUX_NOISE * point.fluxTolerance();
                        case AMPLITUDES -> AMPLITUDE_NOISE * point.amplitudeFloor();
                        default ->
                            point.redshiftTolerance()
                                    / Quantity.REDSHIFT.scattered().at(numbers);
                    };
            return new Observation(
                    t, known == null ? noise : Math.hypot(noise, known.series().ripplesAt(t)));
        };
        double[] weights = finalists.stream()
                .mapToDouble(point -> importance.applyAsDouble(point.orbit())
                        * (known == null ? 1 : known.series().errorScale(coordinates.at(OrbitNumber.of(point.orbit()))))
                        / cost(context, point))
                .toArray();
        return PointChoice.choose(
                        known == null
                                ? coordinates.usualFalloff(variable -> variable.roughening(quantity))
                                : known.series().falloff(),
                        known == null ? 1 : known.series().unit(),
                        placed.stream().map(observe).toList(),
                        finalists.stream().map(observe).toList(),
                        weights,
                        share)
                .stream()
                .map(finalists::get)
                .toList();
    }

    private static List<double[]> numbers(List<ChosenPoint> points) {
        return points.stream().map(point -> OrbitNumber.of(point.orbit())).toList();
    }

    private static double cost(Context context, ChosenPoint point) {
        return StrictMath.pow(
                Cost.of(point.orbit(), point.settings(context.settings)).seconds(), COST_POWER);
    }

    /**
     * Some of the candidates, each with a chance in proportion to what the present error there costs. Taking the costliest alone
     * would leave nothing to choose from once their corner is filled.
     */
    private List<ChosenPoint> finalists(
            Context context,
            List<Orbit> candidates,
            List<ChosenPoint> placed,
            int share,
            ToDoubleFunction<Orbit> cost) {
        Set<Orbit> taken = placed.stream().map(ChosenPoint::orbit).collect(Collectors.toSet());
        double[] priorities = new double[candidates.size()];
        Arrays.setAll(priorities, i -> cost.applyAsDouble(candidates.get(i)) / ((i + 1) * GOLDEN_RATIO % 1));
        PointTolerance tolerance = new PointTolerance(context.goal);
        double strictness = entry.needsTighterPoints() ? STRICTNESS : 1;
        return IntStream.range(0, priorities.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -priorities[i]))
                .map(candidates::get)
                .filter(orbit -> !taken.contains(orbit))
                .limit((long) FINALISTS_PER_POINT * share + EXTRA_CANDIDATES)
                .map(Geodesic::of)
                .map(geodesic -> new ChosenPoint(
                        geodesic.orbit(),
                        products,
                        tolerance.fluxTolerance(
                                geodesic, context.settings.fluxTolerance(), product == Product.FLUXES ? strictness : 1),
                        tolerance.redshiftTolerance(geodesic, context.settings.redshiftTolerance())
                                / (product == Product.FLUXES ? 1 : strictness),
                        context.settings.amplitudeFloor()))
                .toList();
    }
}
