package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.StopReason;
import org.kerrgrid.evolver.internal.direct.TransverseExpansion.Disturbance;
import org.kerrgrid.evolver.internal.evolution.Equations;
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
 * The orbits that were solved for one inspiral, and the data that they give. Both lists are in the order of solving, so the
 * difference that the last orbit made measures what more would make.
 */
public final class Tube {
    /** The last two terms are taken at this share and the last three at its square, in case the last is small by chance. */
    private static final double EARLIER_TERM = 0.35;

    /** The share of the orbits' stated errors in each of three patterns, whose squares add up to about 1. */
    private static final double PATTERN = 0.6;

    /** The tube reaches beyond its end orbits by this much in u, plus this share of its length. */
    private static final double OVERHANG = 0.002;

    private static final double OVERHANG_SHARE = 0.01;

    private final Orbit start;
    private final Set<Product> products;
    private final List<CrossSection> sections;
    private final TubeCore core;
    private final int solved;
    private final TransverseExpansion expansion;
    private final TubeData data;
    private final List<RegionEdge> walls;
    private final Lazy<TubeAmplitudes> amplitudes;

    /** The sources of error, each of which has its own remedy. */
    enum Shortfall {
        FEW_CORE_ORBITS,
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
                SolvedOrbit::scaled,
                () -> Stream.of(Shortfall.values())
                        .flatMap(kind -> variants(kind).stream())
                        .toList());
        walls = TubeRegion.walls(start, interval().widened(overhang()), expansion);
        amplitudes = new Lazy<>(() -> new TubeAmplitudes(this));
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
            case FEW_CORE_ORBITS ->
                List.of(withoutLast(1, 1), withoutLast(2, EARLIER_TERM), withoutLast(3, EARLIER_TERM * EARLIER_TERM));
            case ROUGH_CORE_ORBITS ->
                Stream.<FirstOrderData>concat(
                                Stream.of(
                                        withErrors(Quantity.LOSS, node -> PATTERN),
                                        withErrors(Quantity.RADIAL_RATE, node -> PATTERN),
                                        withErrors(Quantity.LOSS, node -> alternating(node)),
                                        withExpansion(sections, Disturbance.MIXED_TERMS)),
                                withSlopeErrors(Product.FLUXES))
                        .toList();
            case FEW_SECTIONS -> List.of(withoutLastSection());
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

    TubeData withoutLastSection() {
        return withExpansion(sections.subList(0, sections.size() - 1), Disturbance.NONE);
    }

    /** The data with a share of what the last core orbits added taken back. */
    private TubeData withoutLast(int count, double share) {
        TubeData coarser = new TubeData(products, data.region(), expansion, core.withoutLast(count));
        return withCore((orbit, quantity) -> (1 - share) * orbit.scaled(quantity)
                + share * coarser.scaledAt(orbit.coordinates()).apply(quantity).value());
    }

    /** The data with a quantity off at each core orbit by a multiple of its error. */
    TubeData withErrors(Quantity wrong, IntToDoubleFunction multiple) {
        return withCore((orbit, quantity) -> orbit.scaled(quantity)
                + (quantity == wrong
                        ? multiple.applyAsDouble(core().indexOf(orbit)) * orbit.scaledError(quantity)
                        : 0));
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

    private TubeData withCore(ToDoubleBiFunction<SolvedOrbit, Quantity> values) {
        return new TubeData(products, data.region(), expansion, core, values, List::of);
    }

    private TubeData withExpansion(List<CrossSection> used, Disturbance disturbance) {
        return new TubeData(products, data.region(), new TransverseExpansion(used, disturbance), core);
    }
}
