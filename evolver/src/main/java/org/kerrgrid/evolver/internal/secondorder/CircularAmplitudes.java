package org.kerrgrid.evolver.internal.secondorder;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.schemas.internal.input.NumericTable;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * A⁽²⁾ from the second-order Teukolsky amplitudes Z₂ of circular orbits at a = 0, in the convention of the Black Hole
 * Perturbation Toolkit's WaSABI. At a fixed mass of the primary and a fixed frequency, with r0 = Ω^(−2/3) and ω = mΩ,
 *
 * <pre>
 * A⁽²⁾ = Z₂/ω² − ⅔ (dA⁽¹⁾/dr0)/√(1 − 3/r0)
 * </pre>
 *
 * <p>This is WaSABI's model 1PAT1, expanded again in q. The last term is what a change of the frequency by the share
 * q/(r0 √(1 − 3/r0)) does to A⁽¹⁾.
 */
public final class CircularAmplitudes implements SecondOrderModes {
    public static final List<String> COLUMNS = List.of("l", "m", "r0", "z2_re", "z2_im");

    private static final int MIN_ROWS = 3;

    private final String name;
    private final List<RadialSpline> splines = new ArrayList<>();
    private final double smallest;
    private final double largest;

    /** Z₂/ω² of one mode of a prograde orbit, less its leading power of r0, against the speed 1/√r0. */
    private record RadialSpline(ModeIndex index, PolynomialSplineFunction re, PolynomialSplineFunction im) {}

    public CircularAmplitudes(NumericTable table, String name) {
        this.name = name;
        double[] radii = table.column("r0");
        Map<SphericalMode, TreeMap<Double, Integer>> rows = new TreeMap<>(SphericalMode.ORDER);
        for (int row = 0; row < table.rows(); row++) {
            ModeIndex index = TableCells.mode(table, row, false);
            if (index.m() < 1) {
                throw table.error(
                        row, "m = " + index.m() + " is not positive; give m from 1 to l, from which the rest follow");
            }
            TableCells.requireRadius(table, row);
            if (rows.computeIfAbsent(SphericalMode.of(index, 1), mode -> new TreeMap<>())
                            .put(speed(radii[row]), row)
                    != null) {
                throw table.error(row, "this mode comes twice at r0 = " + radii[row] + "; keep one row");
            }
        }
        double low = 0;
        double high = Orbit.MAX_P;
        for (Map.Entry<SphericalMode, TreeMap<Double, Integer>> mode : rows.entrySet()) {
            TreeMap<Double, Integer> bySpeed = mode.getValue();
            if (bySpeed.size() < MIN_ROWS) {
                throw table.error(
                        bySpeed.firstEntry().getValue(),
                        "this mode has too few rows to interpolate; give at least " + MIN_ROWS);
            }
            ModeIndex index = mode.getKey().index(1);
            splines.add(new RadialSpline(
                    index, spline(table, "z2_re", index, bySpeed), spline(table, "z2_im", index, bySpeed)));
            low = Math.max(low, radii[bySpeed.lastEntry().getValue()]);
            high = Math.min(high, radii[bySpeed.firstEntry().getValue()]);
        }
        smallest = low;
        largest = high;
    }

    private static double speed(double radius) {
        return 1 / Math.sqrt(radius);
    }

    /** The amplitude of a mode falls as v^l, and by one more power if l + m is odd. */
    private static double leading(ModeIndex index, double speed) {
        return Math.pow(speed, index.l() + (index.l() + index.m()) % 2);
    }

    private static PolynomialSplineFunction spline(
            NumericTable table, String column, ModeIndex index, Map<Double, Integer> bySpeed) {
        double[] speeds =
                bySpeed.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        double[] scaled = bySpeed.entrySet().stream()
                .mapToDouble(entry -> {
                    double omega = index.m() * Math.pow(entry.getKey(), 3);
                    return table.column(column)[entry.getValue()] / (omega * omega * leading(index, entry.getKey()));
                })
                .toArray();
        return new SplineInterpolator().interpolate(speeds, scaled);
    }

    @Override
    public Gauge gauge() {
        return Gauge.FIXED_FREQUENCIES;
    }

    @Override
    public void checkCovers(List<Orbit> orbits) {
        Orbit start = orbits.get(0);
        if (start.a() != 0 || start.e() != 0 || Math.abs(start.x()) != 1) {
            throw new BadInputException(name + " holds for a = 0, e = 0 and x = ±1, not for " + Elements.describe(start)
                    + "; give a table with the columns " + String.join(", ", GridAmplitudes.COLUMNS));
        }
        DoubleSummaryStatistics range = orbits.stream().mapToDouble(Orbit::p).summaryStatistics();
        for (double p : new double[] {range.getMax(), range.getMin()}) {
            if (p < smallest - RegionEdge.TOLERANCE || p > largest + RegionEdge.TOLERANCE) {
                throw new BadInputException(
                        "the inspiral reaches p = " + p + ", outside " + name + ", whose modes all cover r0 from "
                                + smallest + " to " + largest + "; start within that, and give a p to stop at");
            }
        }
    }

    @Override
    public List<SphericalMode> modes(int sense) {
        return splines.stream()
                .map(spline -> SphericalMode.of(spline.index(), sense))
                .toList();
    }

    /** A retrograde orbit is a prograde one turned over, which conjugates its amplitudes. */
    @Override
    public double[][] amplitudes(List<Orbit> orbits, int[] chosen) {
        int sense = Elements.of(orbits.get(0)).sense();
        double[][] result = new double[orbits.size()][2 * chosen.length];
        for (int o = 0; o < result.length; o++) {
            double speed =
                    speed(Math.max(smallest, Math.min(largest, orbits.get(o).p())));
            for (int i = 0; i < chosen.length; i++) {
                RadialSpline spline = splines.get(chosen[i]);
                double factor = leading(spline.index(), speed)
                        * SphericalMode.of(spline.index(), sense).harmonic().hemisphereSign(sense);
                result[o][2 * i] = factor * spline.re().value(speed);
                result[o][2 * i + 1] = sense * factor * spline.im().value(speed);
            }
        }
        return result;
    }

    @Override
    public double shiftOfP(double p) {
        return -2.0 / 3 / Math.sqrt(1 - TableCells.LIGHT_RING / p);
    }
}
