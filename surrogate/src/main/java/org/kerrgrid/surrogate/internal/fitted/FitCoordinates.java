package org.kerrgrid.surrogate.internal.fitted;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;
import org.kerrgrid.surrogate.internal.regression.Falloff;

/** The variables of one series, each scaled to run from about −1 to 1 over a patch. */
public final class FitCoordinates {

    /** A variable with a narrower range is constant. */
    private static final double NARROWEST = 1e-9;

    private static final double USUAL_HEIGHT = 2;

    private static final double STEEPEST_ENVELOPE = 2.6;

    private record Scaled(FitVariable variable, double middle, double halfWidth) {}

    private final List<Scaled> variables;

    private FitCoordinates(List<Scaled> variables) {
        this.variables = List.copyOf(variables);
    }

    /** Those of some variables that vary among orbits with these {@link OrbitNumber}s, which lie in a box. */
    public static FitCoordinates of(List<FitVariable> wanted, Lattice box, List<double[]> probes) {
        List<Scaled> variables = new ArrayList<>();
        for (FitVariable variable : wanted) {
            DoubleSummaryStatistics range =
                    probes.stream().mapToDouble(variable.formula::at).summaryStatistics();
            double halfWidth = (range.getMax() - range.getMin()) / 2;
            if (halfWidth > NARROWEST && !variable.isRedundant(box)) {
                variables.add(new Scaled(variable, range.getMin() + halfWidth, halfWidth));
            }
        }
        return new FitCoordinates(variables.isEmpty() ? List.of(new Scaled(FitVariable.SPEED, 0, 1)) : variables);
    }

    /** The coordinates of an orbit with these {@link OrbitNumber}s. */
    public double[] at(double[] numbers) {
        double[] t = new double[variables.size()];
        for (int d = 0; d < t.length; d++) {
            Scaled scaled = variables.get(d);
            t[d] = (scaled.variable.formula.at(numbers) - scaled.middle) / scaled.halfWidth;
        }
        return t;
    }

    /** A function that is given as its derivatives in the coordinates and then its value, at an orbit with these numbers. */
    Dual chain(double[] function, Dual[] orbit, double[] numbers) {
        Dual sum = Dual.constant(function[variables.size()]);
        for (int d = 0; d < variables.size(); d++) {
            Scaled scaled = variables.get(d);
            sum = sum.chainAlso(function[d] / scaled.halfWidth, scaled.variable.formula.at(orbit, numbers));
        }
        return sum;
    }

    /** The same variables on ranges that are this many times as wide. */
    public FitCoordinates widened(double factor) {
        return new FitCoordinates(variables.stream()
                .map(scaled -> new Scaled(scaled.variable, scaled.middle, factor * scaled.halfWidth))
                .toList());
    }

    /** The falloff that a fit starts from, under an envelope whose logarithm has these slopes in the variables. */
    public Falloff usualFalloff(ToDoubleFunction<FitVariable> roughening) {
        return new Falloff(
                USUAL_HEIGHT,
                variables.stream()
                        .mapToDouble(scaled -> scaled.variable.usualRate(scaled.halfWidth))
                        .toArray(),
                variables.stream()
                        .mapToInt(scaled -> scaled.variable.largestDegree())
                        .toArray(),
                variables.stream()
                        .mapToDouble(scaled -> roughening.applyAsDouble(scaled.variable) * scaled.halfWidth)
                        .map(slope -> Math.max(-STEEPEST_ENVELOPE, Math.min(STEEPEST_ENVELOPE, slope)))
                        .toArray());
    }

    public void write(DataOutputStream out) throws IOException {
        out.writeInt(variables.size());
        for (Scaled scaled : variables) {
            out.writeUTF(scaled.variable.name());
            out.writeDouble(scaled.middle);
            out.writeDouble(scaled.halfWidth);
        }
    }

    public static FitCoordinates read(DataInputStream in) throws IOException {
        List<Scaled> variables = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            variables.add(new Scaled(FitVariable.valueOf(in.readUTF()), in.readDouble(), in.readDouble()));
        }
        return new FitCoordinates(variables);
    }
}
