package org.kerrgrid.schemas.internal.pack;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.regression.Observation;
import org.kerrgrid.schemas.internal.regression.Regression;
import org.kerrgrid.schemas.internal.selfchosen.AmplitudeSketch;
import org.kerrgrid.schemas.internal.selfchosen.FittedQuantity;
import org.kerrgrid.schemas.internal.selfchosen.GridFit;
import org.kerrgrid.schemas.internal.selfchosen.ModeKey;
import org.kerrgrid.schemas.internal.selfchosen.QuantityFit;
import org.kerrgrid.schemas.internal.selfchosen.Rounds;
import org.kerrgrid.schemas.store.internal.OrbitKey;

/**
 * Turns the values of one amplitude at the points of a grid into its series. The fit is linear and the same for a whole
 * class of modes, so it is a sum over the few points at which the amplitude is above the floor. Small coefficients are
 * dropped, and the power lost with them is measured at some of the points.
 */
public final class ModeFitter implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int PROBES = 24;

    /** The smallest coefficient kept, over the floor of the grid. The amplitudes of an orbit add up to about 3. */
    private static final double SMALLEST_COEFFICIENT = 0.2;

    /** What serves one class: for each point the coefficients that a value of 1 there adds, and the basis at the probes. */
    private static final class ClassMap implements Serializable {
        private static final long serialVersionUID = 1L;

        final ModeBasis basis;
        final float[][] responses;
        final double[][] atProbes;

        ClassMap(ModeBasis basis, float[][] responses, double[][] atProbes) {
            this.basis = basis;
            this.responses = responses;
            this.atProbes = atProbes;
        }
    }

    /** A series with, at each probe, its squared size and the squared size of what was dropped from it. */
    public static final class Fitted implements Serializable {
        private static final long serialVersionUID = 1L;

        private final ModeSeries series;
        private final float[] kept = new float[PROBES];
        private final float[] dropped = new float[PROBES];

        private Fitted(ModeSeries series) {
            this.series = series;
        }
    }

    private final ArrayList<OrbitKey> points = new ArrayList<>();
    private final HashMap<Integer, ClassMap> classes = new HashMap<>();
    private final double smallest;

    /** The fitter for the points that a fit has sketched, on a grid with this definition. */
    public ModeFitter(GridFit fit, GridDefinition grid) {
        Rounds.requireMemory(fit.sketches().size());
        smallest = SMALLEST_COEFFICIENT * grid.settings().amplitudeFloor();
        fit.sketches().forEach(sketch -> points.add(sketch.orbit()));
        List<double[]> numbers =
                fit.sketches().stream().map(AmplitudeSketch::orbitNumbers).toList();
        for (int c = 0; c < FittedQuantity.MODE_CLASSES.size(); c++) {
            QuantityFit ofClass = fit.get(FittedQuantity.MODE_CLASSES.get(c));
            if (ofClass != null) {
                classes.put(c, classMap(c, ofClass, fit.sketches(), numbers));
            }
        }
    }

    private static ClassMap classMap(int c, QuantityFit fit, List<AmplitudeSketch> sketches, List<double[]> numbers) {
        int[] used = IntStream.range(0, sketches.size())
                .filter(i -> fit.quantity().factor(numbers.get(i)) > 0)
                .toArray();
        List<Observation> observations = Arrays.stream(used)
                .mapToObj(i -> sketches.get(i).observe(c, fit.coordinates(), numbers.get(i)))
                .toList();
        Regression regression = new Regression(
                observations, fit.series().falloff(), fit.series().unit());
        ModeBasis basis = new ModeBasis(fit.quantity(), fit.coordinates(), regression.terms());
        if (basis.terms().size() > ModeSeries.MAX_TERMS) {
            throw new BadInputException(
                    "the grid has amplitudes at " + used.length + " points, too many for a series of at most "
                            + ModeSeries.MAX_TERMS + " terms; build a smaller one");
        }
        double[][] exact = regression.responses();
        float[][] responses = new float[sketches.size()][0];
        for (int k = 0; k < used.length; k++) {
            double factor = basis.factor(numbers.get(used[k]));
            responses[used[k]] = new float[exact[k].length];
            for (int j = 0; j < exact[k].length; j++) {
                responses[used[k]][j] = (float) (exact[k][j] / factor);
            }
        }
        double[][] atProbes = new double[PROBES][];
        Arrays.setAll(atProbes, k -> basis.at(numbers.get(k * (numbers.size() - 1) / (PROBES - 1))));
        return new ClassMap(basis, responses, atProbes);
    }

    /** The orbits that have amplitudes. A point is named by its position here. */
    public List<OrbitKey> points() {
        return List.copyOf(points);
    }

    /** The series of the mode with a {@link ModeKey#packed} label, which is zero at the points without a value. */
    public Fitted fit(long mode, ModeValues values) {
        ClassMap map = classes.get(ModeKey.unpack(mode).modeClass());
        if (map == null) {
            return new Fitted(new ModeSeries(mode, new char[0], new float[0]));
        }
        float[] real = new float[map.basis.terms().size()];
        float[] imaginary = new float[real.length];
        values.forEach((point, re, im) -> add(map.responses[point], re, real, im, imaginary));

        char[] terms = new char[real.length];
        float[] coefficients = new float[2 * real.length];
        int count = 0;
        for (int j = 0; j < real.length; j++) {
            if (real[j] * real[j] + imaginary[j] * imaginary[j] > smallest * smallest) {
                terms[count] = (char) j;
                coefficients[2 * count] = real[j];
                coefficients[2 * count++ + 1] = imaginary[j];
                real[j] = 0;
                imaginary[j] = 0;
            }
        }
        Fitted fitted =
                new Fitted(new ModeSeries(mode, Arrays.copyOf(terms, count), Arrays.copyOf(coefficients, 2 * count)));
        double[] parts = new double[2];
        for (int k = 0; k < PROBES; k++) {
            fitted.series.sum(map.atProbes[k], parts, 0);
            fitted.kept[k] = (float) (parts[0] * parts[0] + parts[1] * parts[1]);
            fitted.dropped[k] = (float) squaredSum(real, imaginary, map.atProbes[k]);
        }
        return fitted;
    }

    private static void add(float[] response, float re, float[] real, float im, float[] imaginary) {
        for (int j = 0; j < response.length; j++) {
            real[j] += re * response[j];
            imaginary[j] += im * response[j];
        }
    }

    private static double squaredSum(float[] real, float[] imaginary, double[] functions) {
        double re = 0;
        double im = 0;
        for (int j = 0; j < functions.length; j++) {
            re += real[j] * functions[j];
            im += imaginary[j] * functions[j];
        }
        return re * re + im * im;
    }

    /** The amplitudes of a grid from the fits of all its modes, in any order. */
    public AmplitudeSeries assemble(List<Fitted> fits) {
        List<Fitted> sorted = fits.stream()
                .sorted(Comparator.comparingLong(fit -> fit.series.mode))
                .toList();
        double lost = IntStream.range(0, PROBES)
                .mapToDouble(k -> sorted.stream()
                                .mapToDouble(fit -> fit.dropped[k])
                                .sum()
                        / sorted.stream().mapToDouble(fit -> fit.kept[k]).sum())
                .average()
                .orElseThrow();
        List<ModeBasis> bases = classes.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .map(entry -> entry.getValue().basis)
                .toList();
        return new AmplitudeSeries(
                bases,
                sorted.stream()
                        .map(fit -> fit.series)
                        .filter(series -> series.terms.length > 0)
                        .toList(),
                lost);
    }
}
