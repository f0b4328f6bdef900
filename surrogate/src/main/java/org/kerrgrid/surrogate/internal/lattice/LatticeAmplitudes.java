package org.kerrgrid.surrogate.internal.lattice;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.chebyshev.ChebyshevBasis;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/**
 * Amplitudes at the nodes of a lattice, each divided by its leading factor and interpolated by a Chebyshev series along
 * each axis. A mode that is below the floor at a node counts as zero there. Storing floats halves the memory, and their
 * 10⁻⁷ is far below that floor.
 */
final class LatticeAmplitudes implements AmplitudeSource {
    static final int SPIN_AXIS = 0;
    static final int AXES = 4;

    /** The modes that one thread takes at a time. */
    private static final int BATCH = 512;

    private final Chart chart;
    private final OptionalDouble spin;
    private final double floor;
    private final int nodesAtOneSpin;
    private final List<SphericalMode> modes;

    /** For each mode, the real and imaginary part at each node in turn: of the whole lattice, or of the one spin. */
    private final List<float[]> values;

    /** The bases along a, p, e and x. */
    private final Map<Parity, List<ChebyshevBasis>> bases = new EnumMap<>(Parity.class);

    /** Which of the factors e and sin ι an amplitude is divided by. */
    enum Parity {
        EVEN(false, false),
        ODD_IN_E(true, false),
        ODD_IN_SINE(false, true),
        ODD_IN_BOTH(true, true);

        private final boolean overE;
        private final boolean overSine;

        Parity(boolean overE, boolean overSine) {
            this.overE = overE;
            this.overSine = overSine;
        }

        /** A lattice that follows the separatrix has series in e itself, not e², and needs no factor e. */
        static Parity of(SphericalMode mode, Chart chart) {
            boolean overE = mode.harmonic().hasOddN() && !chart.lattice().followsSeparatrix();
            return mode.harmonic().hasOddK() ? (overE ? ODD_IN_BOTH : ODD_IN_SINE) : (overE ? ODD_IN_E : EVEN);
        }

        double leadingFactor(Orbit orbit) {
            return SphericalProjection.leadingFactor(orbit, overE, overSine);
        }
    }

    LatticeAmplitudes(Chart chart, OptionalDouble spin, Map<SphericalMode, float[]> byMode, double floor) {
        this.chart = chart;
        this.spin = spin;
        this.floor = floor;
        nodesAtOneSpin = chart.lattice().size() / chart.lattice().a().nodes();
        var sorted = byMode.entrySet().stream()
                .sorted(Map.Entry.comparingByKey(SphericalMode.ORDER))
                .toList();
        modes = sorted.stream().map(Map.Entry::getKey).toList();
        values = sorted.stream().map(Map.Entry::getValue).toList();
        for (Parity parity : Parity.values()) {
            bases.put(parity, chart.bases(parity.overE, parity.overSine));
        }
    }

    @Override
    public List<SphericalMode> modes() {
        return modes;
    }

    @Override
    public OptionalDouble spin() {
        return chart.lattice().a().isFixed() && spin.isEmpty()
                ? OptionalDouble.of(chart.lattice().a().min())
                : spin;
    }

    @Override
    public void checkCovers(List<Orbit> orbits) {
        double a = orbits.get(0).a();
        if (Math.abs(a - spin.orElse(a)) > RegionEdge.TOLERANCE) {
            throw new BadInputException("the amplitudes were read at a = " + spin.getAsDouble() + "; read them at a = "
                    + a + " for this orbit");
        }
        orbits.forEach(chart::locate);
    }

    /** The spin changes by O(q) along an inspiral, so the amplitudes are taken at two spins and are linear between them. */
    @Override
    public double[][] amplitudes(List<Orbit> orbits, int[] chosen) {
        double[][] values = combine(orbits, chosen, SPIN_AXIS, ChebyshevBasis::weights, 1);
        double initial = orbits.get(0).a();
        Orbit farthest = Collections.max(orbits, Comparator.comparingDouble(orbit -> Math.abs(orbit.a() - initial)));
        if (spin().isEmpty() && farthest.a() != initial) {
            List<Orbit> led =
                    Stream.concat(Stream.of(farthest), orbits.stream()).toList();
            double[][] others = combine(led, chosen, SPIN_AXIS, ChebyshevBasis::weights, 1);
            for (int o = 0; o < values.length; o++) {
                double share = (orbits.get(o).a() - initial) / (farthest.a() - initial);
                for (int i = 0; i < values[o].length; i++) {
                    values[o][i] += share * (others[o + 1][i] - values[o][i]);
                }
            }
        }
        return values;
    }

    @Override
    public double[] errors(List<Orbit> orbits, double[] weights) {
        return new LatticeErrors(this, chart.lattice(), orbits).of(weights, floor);
    }

    /** Whether the i-th mode is stored at every spin of the lattice, and not just at the one that was read. */
    boolean hasEverySpin(int i) {
        return values.get(i).length == 2 * chart.lattice().size();
    }

    /** The largest stored number of the i-th mode. */
    double peak(int i) {
        float peak = 0;
        for (float value : values.get(i)) {
            peak = Math.max(peak, Math.abs(value));
        }
        return peak;
    }

    /**
     * The interpolant of the chosen modes at each orbit, but with other weights for the nodes along one axis.
     *
     * @param along those weights, from the basis and the orbit's coordinate
     * @param withoutSpins the factor of a mode that is stored at one spin only, if the axis is that of the spin
     */
    double[][] combine(
            List<Orbit> orbits,
            int[] chosen,
            int axis,
            BiFunction<ChebyshevBasis, Double, double[]> along,
            double withoutSpins) {
        ChebyshevBasis spins = new ChebyshevBasis(chart.lattice().a());
        double alongSpin = chart.alongSpin(spin.orElse(orbits.get(0).a()));
        double[] spinWeights = axis == SPIN_AXIS ? along.apply(spins, alongSpin) : spins.weights(alongSpin);
        double[] oneSpin = {axis == SPIN_AXIS ? withoutSpins : 1};
        List<Location> locations = orbits.stream()
                .map(orbit -> chart.locate(Potential.of(Elements.of(orbit))))
                .toList();
        Map<Parity, double[][]> weights = new EnumMap<>(Parity.class);
        for (Parity parity : Parity.values()) {
            double[][] byOrbit = new double[orbits.size()][];
            Arrays.setAll(byOrbit, o -> nodeWeights(parity, orbits.get(o), locations.get(o), axis, along));
            weights.put(parity, byOrbit);
        }
        double[][] result = new double[orbits.size()][2 * chosen.length];
        IntStream.range(0, (chosen.length + BATCH - 1) / BATCH).parallel().forEach(batch -> {
            double[] slice = new double[2 * nodesAtOneSpin];
            for (int i = batch * BATCH; i < Math.min(chosen.length, (batch + 1) * BATCH); i++) {
                sumSpins(values.get(chosen[i]), hasEverySpin(chosen[i]) ? spinWeights : oneSpin, slice);
                double[][] byOrbit = Objects.requireNonNull(weights.get(Parity.of(modes.get(chosen[i]), chart)));
                for (int o = 0; o < result.length; o++) {
                    dot(byOrbit[o], slice, result[o], 2 * i);
                }
            }
        });
        return result;
    }

    /** The weight of each node of p, e and x at an orbit, times the leading factor. */
    private double[] nodeWeights(
            Parity parity, Orbit orbit, Location at, int axis, BiFunction<ChebyshevBasis, Double, double[]> along) {
        double[] product = {parity.leadingFactor(orbit)};
        for (int d = 1; d < AXES; d++) {
            ChebyshevBasis basis = Objects.requireNonNull(bases.get(parity)).get(d);
            double t = at.coordinate(d).value();
            product = outer(product, d == axis ? along.apply(basis, t) : basis.weights(t));
        }
        return product;
    }

    private static double[] outer(double[] slow, double[] fast) {
        double[] product = new double[slow.length * fast.length];
        Arrays.setAll(product, i -> slow[i / fast.length] * fast[i % fast.length]);
        return product;
    }

    private static void sumSpins(float[] data, double[] weights, double[] slice) {
        Arrays.fill(slice, 0);
        for (int s = 0; s < weights.length; s++) {
            for (int i = 0; i < slice.length; i++) {
                slice[i] += weights[s] * data[s * slice.length + i];
            }
        }
    }

    /** Writes the weighted sum of complex values at a position and the next. */
    private static void dot(double[] weights, double[] values, double[] to, int position) {
        double re = 0;
        double im = 0;
        for (int i = 0; i < weights.length; i++) {
            re += weights[i] * values[2 * i];
            im += weights[i] * values[2 * i + 1];
        }
        to[position] = re;
        to[position + 1] = im;
    }
}
