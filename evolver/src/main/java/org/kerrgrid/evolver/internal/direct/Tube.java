package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.internal.direct.TransverseExpansion.Disturbance;
import org.kerrgrid.evolver.internal.evolution.Equations;
import org.kerrgrid.evolver.internal.evolution.PhaseResponse;
import org.kerrgrid.evolver.internal.evolution.Solution;
import org.kerrgrid.evolver.internal.evolution.Trajectory;
import org.kerrgrid.evolver.internal.evolution.Trajectory.Limit;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/**
 * The orbits that were solved for one inspiral, and the data that they give. The sections, and the core orbits of each piece, are in
 * the order of solving, so the difference that the last orbit made measures what more would make.
 */
public final class Tube {
    /** The share of the orbits' stated errors in each of three patterns, whose squares add up to about 1. */
    private static final double PATTERN = 0.6;

    /** The tube reaches beyond its end orbits by this much in u, plus this share of its length. */
    private static final double OVERHANG = 0.002;

    private static final double OVERHANG_SHARE = 0.01;

    /** The phases' response is summed over this many points for each core orbit, where those lie closest. */
    private static final double POINTS_PER_ORBIT = 2.5;

    private final Orbit start;
    private final Set<Product> products;
    private final List<CrossSection> sections;
    private final TubeCore core;
    private final int solved;
    private final TransverseExpansion expansion;
    private final Lazy<TransverseExpansion> coarserExpansion;
    private final TubeData data;
    private final List<RegionEdge> walls;
    private final Lazy<TubeAmplitudes> amplitudes;

    /** The sources of error besides the interpolation between the core orbits. Each has its own remedy. */
    enum Shortfall {
        /** The errors of the core orbits, and their distance from the inspiral times the errors of the slopes. */
        ROUGH_CORE_ORBITS,
        FEW_SECTIONS,
        ROUGH_SECTIONS
    }

    /**
     * Fits the orbits.
     *
     * @param start that of the inspiral for which they were solved
     * @param products what the sections hold, and the amplitudes if the core orbits hold them
     * @param solved how many were solved, with those that were replaced
     */
    Tube(Orbit start, Set<Product> products, List<CrossSection> sections, TubeCore core, int solved) {
        this.start = start;
        this.products = Set.copyOf(products);
        this.sections = List.copyOf(sections);
        this.core = core;
        this.solved = solved;
        expansion = new TransverseExpansion(sections, Disturbance.NONE);
        data = new TubeData(
                this.products,
                new TubeRegion(Freedom.of(start)),
                expansion,
                core,
                () -> Stream.concat(
                                IntStream.range(0, core.pieces().size()).mapToObj(this::withoutLastOrbits),
                                Stream.of(Shortfall.values()).map(this::variants))
                        .flatMap(List::stream)
                        .toList());
        coarserExpansion = new Lazy<>(
                () -> new TransverseExpansion(this.sections.subList(0, this.sections.size() - 1), Disturbance.NONE));
        walls = TubeRegion.walls(start, interval().widened(overhang()), expansion);
        amplitudes = new Lazy<>(() -> new TubeAmplitudes(this));
    }

    /** The same orbits, for the inspiral from another start. */
    Tube from(Orbit other) {
        return new Tube(other, products, sections, core, solved);
    }

    public Orbit start() {
        return start;
    }

    public int solved() {
        return solved;
    }

    public boolean has(Product product) {
        return products.contains(product);
    }

    /** The data. They go on smoothly outside the tube, so inspirals on them must {@link #follow} it. */
    public FirstOrderData data() {
        return data;
    }

    public AmplitudeSource amplitudes() {
        return amplitudes.get();
    }

    /** Solves equations on the tube's data, and refuses an inspiral that leaves it. */
    public Solution follow(Equations equations, List<Limit> limits) {
        List<Limit> all = new ArrayList<>(limits);
        for (RegionEdge wall : walls) {
            all.add(new Limit(
                    StopReason.GRID_EDGE,
                    wall.description(),
                    state -> wall.margin().applyAsDouble(equations.elements(state)) + RegionEdge.TOLERANCE));
        }
        Solution solution = new Solution(equations, new Trajectory(equations, all, List.of()));
        Limit met = solution.trajectory().limit();
        if (!limits.contains(met)) {
            throw leaves(solution.elementsAt(1), met.description());
        }
        return solution;
    }

    /** The response of an inspiral in the tube, finely enough for the errors between its orbits. */
    public PhaseResponse response(Solution inspiral) {
        double densest = core.pieces().stream()
                .mapToDouble(piece -> piece.size()
                        / PathInterval.of(piece.stream().map(core()::get).toList())
                                .length())
                .max()
                .orElse(0);
        return new PhaseResponse(
                inspiral, (int) (POINTS_PER_ORBIT * densest * interval().length()));
    }

    /** Refuses an orbit outside the tube. */
    public void require(Elements orbit) {
        for (RegionEdge wall : walls) {
            if (wall.excludes(orbit)) {
                throw leaves(orbit, wall.description());
            }
        }
    }

    private BadInputException leaves(Elements orbit, String wall) {
        return new BadInputException(
                "the solved orbits are a thin tube around the inspiral from " + Elements.describe(start)
                        + ", and this one is beyond " + wall + " at " + Elements.describe(orbit.orbit())
                        + "; solve it anew, or stay closer to that inspiral and its duration");
    }

    List<CrossSection> sections() {
        return sections;
    }

    List<SolvedOrbit> centres() {
        return sections.stream().map(CrossSection::centre).toList();
    }

    List<SolvedOrbit> core() {
        return core.orbits();
    }

    List<List<Integer>> pieces() {
        return core.pieces();
    }

    List<Orbit> anchors() {
        return core.anchors();
    }

    TransverseExpansion expansion() {
        return expansion;
    }

    /** The range in which the rates are interpolated. */
    PathInterval interval() {
        return PathInterval.of(core().size() < 2 ? centres() : core());
    }

    double overhang() {
        return OVERHANG + OVERHANG_SHARE * interval().length();
    }

    /** The variants of the data for one source of error. */
    List<FirstOrderData> variants(Shortfall kind) {
        return switch (kind) {
            case ROUGH_CORE_ORBITS ->
                Stream.<FirstOrderData>concat(
                                Stream.of(
                                        withErrors(Quantity.LOSS, node -> PATTERN),
                                        withErrors(Quantity.RADIAL_RATE, node -> PATTERN),
                                        withErrors(Quantity.LOSS, node -> alternating(node)),
                                        withExpansion(sections, Disturbance.MIXED_TERMS)),
                                withSlopeErrors(Product.FLUXES))
                        .toList();
            case FEW_SECTIONS -> List.of(new TubeData(products, data.region(), coarserExpansion.get(), core));
            case ROUGH_SECTIONS ->
                has(Product.REDSHIFT)
                        ? Stream.<FirstOrderData>concat(
                                        Stream.of(withRedshiftErrors()), withSlopeErrors(Product.REDSHIFT))
                                .toList()
                        : List.of();
        };
    }

    private static double alternating(int node) {
        return node % 2 == 0 ? PATTERN : -PATTERN;
    }

    /** The variants for the interpolation in a piece. */
    List<FirstOrderData> withoutLastOrbits(int piece) {
        return new LastTerms(data, core(), pieces().get(piece)).variants();
    }

    /** The data with a quantity off at each core orbit by a multiple of its error. */
    private TubeData withErrors(Quantity wrong, IntToDoubleFunction multiple) {
        return new TubeData(
                data,
                (j, quantity) -> quantity == wrong
                        ? multiple.applyAsDouble(j) * core().get(j).scaledError(quantity)
                        : 0);
    }

    /** The relative error of the rates that comes of carrying them from one orbit to another with its u, along uncertain slopes. */
    double errorOfCarrying(Orbit from, Orbit to) {
        TubeCoordinates here = TubeCoordinates.of(from);
        TubeCoordinates there = TubeCoordinates.of(to);
        CrossSection nearest = Collections.min(
                sections,
                Comparator.comparingDouble(
                        section -> Math.abs(section.centre().coordinates().u() - here.u())));
        ToDoubleFunction<TransverseExpansion> change =
                each -> each.at(there).value(Quantity.LOSS).value()
                        - each.at(here).value(Quantity.LOSS).value();
        return Math.abs(change.applyAsDouble(expansion) - change.applyAsDouble(coarserExpansion.get()))
                + nearest.directions().stream()
                        .mapToDouble(direction -> Math.abs(here.get(direction).value()
                                        - there.get(direction).value())
                                * nearest.parabola(Quantity.LOSS, direction).slopeError())
                        .sum();
    }

    private TubeData withRedshiftErrors() {
        ToDoubleBiFunction<Integer, Quantity> change = (section, quantity) -> quantity == Quantity.REDSHIFT
                ? alternating(section) * sections.get(section).centre().scaledError(quantity)
                : 0;
        return withExpansion(sections, new Disturbance(change, Disturbance.NONE.ofSlope(), false));
    }

    private Stream<TubeData> withSlopeErrors(Product product) {
        return expansion.directions().stream().map(wrong -> {
            ToDoubleBiFunction<Quantity, Transverse> change =
                    (quantity, direction) -> direction == wrong && quantity.product() == product ? 1 : 0;
            return withExpansion(sections, new Disturbance(Disturbance.NONE.ofValue(), change, false));
        });
    }

    private TubeData withExpansion(List<CrossSection> used, Disturbance disturbance) {
        return new TubeData(products, data.region(), new TransverseExpansion(used, disturbance), core);
    }
}
