package org.kerrgrid.evolver.internal.secondorder;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.evolver.internal.evolution.SecondOrderRates;
import org.kerrgrid.evolver.internal.firstorder.FirstOrderData;
import org.kerrgrid.evolver.internal.firstorder.RegionEdge;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.interpolation.ActionInterpolant;
import org.kerrgrid.evolver.internal.interpolation.Chart;
import org.kerrgrid.evolver.internal.interpolation.Interpolant;
import org.kerrgrid.evolver.internal.interpolation.Weight;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.internal.input.NumericTable;

/**
 * G_i at the points of a grid, interpolated as the first-order rates are. The term −⟨J⁽¹⁾_j⟩ ∂F_i/∂J_j is added only if
 * remarks above the header say that the table omits it and is in the gauge of the grid.
 */
public final class RateTable implements SecondOrderRates {
    public static final List<String> COLUMNS =
            List.of("a", "p", "e", "x", "action_r_rate_2", "action_theta_rate_2", "action_phi_rate_2");

    private static final Weight WEIGHT = Weight.of(-3.5, 1.5);
    private static final Pattern REMARK = Pattern.compile("(?i)\\s*(gauge|omits)\\s*[:=]\\s*(.*)");
    private static final String GAUGE = "no-string-irg";
    private static final String SHIFT_TERM = "action-shift-rate";

    private final Chart chart;
    private final ActionInterpolant field;
    private final boolean addsShiftTerm;

    private RateTable(Chart chart, ActionInterpolant field, boolean addsShiftTerm) {
        this.chart = chart;
        this.field = field;
        this.addsShiftTerm = addsShiftTerm;
    }

    public static RateTable of(NumericTable table, String name, Interpolant.Nodes nodes) {
        Chart chart = nodes.chart();
        Triple[] rates = new Triple[chart.lattice().size()];
        for (int row = 0; row < table.rows(); row++) {
            int index = indexOf(table, row, chart);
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
        return new RateTable(
                chart, ActionInterpolant.of(nodes, WEIGHT, true, i -> rates[i]), omitsShiftTerm(table, name));
    }

    private static double cell(NumericTable table, int row, int column) {
        return table.column(COLUMNS.get(column))[row];
    }

    private static int indexOf(NumericTable table, int row, Chart chart) {
        int index;
        try {
            index = chart.indexOf(chart.locate(
                    new Orbit(cell(table, row, 0), cell(table, row, 1), cell(table, row, 2), cell(table, row, 3))));
        } catch (BadInputException e) {
            throw table.error(row, "" + e.getMessage());
        }
        if (index < 0) {
            throw table.error(
                    row, "this orbit is not a point of the grid; `kerrgrid export DIR --table points` lists them");
        }
        return index;
    }

    private static boolean omitsShiftTerm(NumericTable table, String name) {
        boolean sameGauge = false;
        boolean omits = false;
        for (String remark : table.remarks()) {
            Matcher declared = REMARK.matcher(remark);
            if (!declared.matches()) {
                continue;
            }
            if (declared.group(1).toLowerCase(Locale.ROOT).equals("gauge")) {
                sameGauge = Names.canonical(declared.group(2)).equals(Names.canonical(GAUGE));
            } else if (Names.canonical(declared.group(2)).equals(Names.canonical(SHIFT_TERM))) {
                omits = true;
            } else {
                throw new BadInputException(
                        name + ": " + Names.unknown("term", declared.group(2), List.of(SHIFT_TERM)));
            }
        }
        if (omits && !sameGauge) {
            throw new BadInputException(
                    name + " omits a term that depends on the gauge, and kerrgrid has it in only one;"
                            + " if the table is in that gauge add the line \"# gauge: " + GAUGE
                            + "\", or else include the term");
        }
        return omits;
    }

    @Override
    public SecondOrderRates startingAt(FirstOrderData data, Orbit start) {
        if (!data.region().equals(chart)) {
            throw new BadInputException("the second-order table was read for another grid; read it for this one");
        }
        if (addsShiftTerm) {
            data.require(Product.ACTION_SHIFT, "the term that the second-order table omits");
        }
        double alongA = chart.alongSpin(start.a());
        return new RateTable(chart, field.map(f -> f.nearSpin(alongA, false)), addsShiftTerm);
    }

    @Override
    public List<RegionEdge> edges() {
        return List.of();
    }

    @Override
    public Triple at(PhasePoint point) {
        Triple rates = field.at(chart.locate(point.potential()), point.sense()).value();
        return addsShiftTerm ? rates.plus(point.actionShiftRate()) : rates;
    }
}
