package org.kerrgrid.evolver.internal.secondorder;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.evolver.internal.evolution.SecondOrderRates;
import org.kerrgrid.evolver.internal.osculation.PoissonBracket;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.internal.input.NumericTable;
import org.kerrgrid.surrogate.internal.firstorder.Field;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.LocalData;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.firstorder.Samples;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.lattice.Chart;
import org.kerrgrid.surrogate.internal.lattice.LatticeField;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/**
 * G_i at the points of a grid, interpolated as the first-order rates are. K_i, or its last term
 * −⟨J⁽¹⁾_j⟩ ∂F_i/∂J_j, is added only if remarks above the header say that the table omits it and is in the gauge of the grid.
 *
 * @param onGrid whether the nodes of the chart are those of the grid, whose edges are then the table's too
 * @param bracket that of the grid for which the table was read; null if it stands alone
 * @param omitted what the table omits, once the spin of the inspiral is known
 */
public record RateTable(
        Chart chart,
        boolean onGrid,
        Field<Quantity> field,
        Omission omission,
        @Nullable PoissonBracket bracket,
        Function<PhasePoint, Triple> omitted)
        implements SecondOrderRates {
    public static final List<String> COLUMNS =
            List.of("a", "p", "e", "x", "action_r_rate_2", "action_theta_rate_2", "action_phi_rate_2");

    private static final List<Quantity> PARTS = List.of(Quantity.RADIAL_RATE, Quantity.LOSS, Quantity.TILT_RATE);
    private static final String GAUGE = "no-string-irg";
    private static final String SHIFT_TERM = "action-shift-rate";
    private static final String KNOWN_TERM = "known-rate";

    enum Omission {
        NOTHING,
        ACTION_SHIFT_RATE,
        KNOWN_RATE
    }

    /** A table on the nodes of a grid or, if none are given, on a lattice of its own. */
    public static RateTable of(
            NumericTable table, String name, Optional<Chart> nodes, @Nullable PoissonBracket bracket) {
        Chart chart = nodes.orElseGet(() -> TableLattice.of(table, name));
        Triple[] rates = new Triple[chart.lattice().size()];
        for (int row = 0; row < table.rows(); row++) {
            int index = TableCells.node(table, row, chart);
            if (rates[index] != null) {
                throw table.error(row, "this orbit comes twice; keep one row");
            }
            rates[index] = new Triple(cell(table, row, 4), cell(table, row, 5), cell(table, row, 6));
            if ((cell(table, row, 2) == 0 && rates[index].r() != 0)
                    || (Math.abs(cell(table, row, 3)) == 1 && rates[index].theta() != 0)) {
                throw table.error(
                        row, "an action that is zero stays so; give 0 for G_r at e = 0 and G_theta at x = ±1");
            }
        }
        int missing = Arrays.asList(rates).indexOf(null);
        if (missing >= 0) {
            throw new BadInputException(name + " lacks the orbit "
                    + Elements.describe(chart.lattice().orbit(missing)) + "; give a row for each point of the grid");
        }
        Omission omission = omission(table, name);
        if (omission == Omission.KNOWN_RATE && bracket == null) {
            throw new BadInputException(
                    name + " omits the term " + KNOWN_TERM + ", which needs the product \"transformation\" of"
                            + " the grid on which the table is given; evolve on that grid, or include the term in the table");
        }
        String lack = omission == Omission.KNOWN_RATE && bracket != null ? bracket.lack() : null;
        if (lack != null) {
            throw new BadInputException(name + " omits the term " + KNOWN_TERM + ", for which the grid needs " + lack
                    + "; build it so, or include the term in the table");
        }
        Samples<Quantity> samples = new Samples<>(name, rates.length, Quantity::leading);
        for (int i = 0; i < rates.length; i++) {
            Elements at = Elements.of(chart.lattice().orbit(i));
            samples.addPoint(at);
            for (Quantity rate : PARTS) {
                samples.set(rate, rate.part().of(rates[i], at), 0);
            }
        }
        return new RateTable(
                chart,
                nodes.isPresent(),
                LatticeField.through(chart, samples),
                omission,
                bracket,
                point -> Triple.ZERO);
    }

    private static double cell(NumericTable table, int row, int column) {
        return table.column(COLUMNS.get(column))[row];
    }

    private static Omission omission(NumericTable table, String name) {
        Omission omission = Omission.NOTHING;
        List<String> terms = List.of(SHIFT_TERM, KNOWN_TERM);
        for (String term : table.declared("omits")) {
            if (Names.isSame(term, KNOWN_TERM)) {
                omission = Omission.KNOWN_RATE;
            } else if (!Names.isSame(term, SHIFT_TERM)) {
                throw new BadInputException(name + ": " + Names.unknown("term", term, terms));
            } else if (omission == Omission.NOTHING) {
                omission = Omission.ACTION_SHIFT_RATE;
            }
        }
        List<String> gauges = table.declared("gauge");
        if (omission != Omission.NOTHING && (gauges.isEmpty() || !Names.isSame(gauges.get(gauges.size() - 1), GAUGE))) {
            throw new BadInputException(
                    name + " omits a term that depends on the gauge, and kerrgrid has it in only one;"
                            + " if the table is in that gauge add the line \"# gauge: " + GAUGE
                            + "\", or else include the term");
        }
        return omission;
    }

    @Override
    public SecondOrderRates startingAt(FirstOrderData data, Orbit start) {
        if (!onGrid) {
            for (RegionEdge edge : chart.edges()) {
                if (edge.excludes(Elements.of(start))) {
                    throw new BadInputException(
                            "the orbit " + Elements.describe(start) + " is outside the second-order table, beyond "
                                    + edge.description() + "; start within the table");
                }
            }
        }
        if (bracket != null && !data.region().equals(bracket.region())) {
            throw new BadInputException("the second-order table was read for another grid; read it for this one");
        }
        if (omission != Omission.NOTHING) {
            data.require(Product.ACTION_SHIFT, "the term that the second-order table omits");
        }
        return new RateTable(chart, onGrid, field.nearSpin(start.a(), false), omission, bracket, omittedAt(start.a()));
    }

    private Function<PhasePoint, Triple> omittedAt(double a) {
        return switch (omission) {
            case NOTHING -> point -> Triple.ZERO;
            case ACTION_SHIFT_RATE -> PhasePoint::actionShiftRate;
            case KNOWN_RATE -> {
                Function<PhasePoint, Triple> oscillating =
                        Objects.requireNonNull(bracket).alongInspiral(a);
                yield point -> point.meanKnownRate().plus(oscillating.apply(point));
            }
        };
    }

    @Override
    public List<RegionEdge> edges() {
        // The table is taken at the initial spin, so the two edges in a do not count.
        return onGrid ? List.of() : chart.edges().stream().skip(2).toList();
    }

    @Override
    public boolean needsActionShift() {
        return omission != Omission.NOTHING;
    }

    @Override
    public Triple at(PhasePoint point) {
        Triple rates = new LocalData(point.elements(), field.at(point.potential()))
                .rates(point.sense())
                .value();
        return rates.plus(omitted.apply(point));
    }
}
