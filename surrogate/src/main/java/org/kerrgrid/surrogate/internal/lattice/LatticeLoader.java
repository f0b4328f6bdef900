package org.kerrgrid.surrogate.internal.lattice;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalMode;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.chebyshev.ChebyshevBasis;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/**
 * Turns the rows of the table {@code amplitudes}, which come by orbit, into {@link LatticeAmplitudes}, which go by mode.
 *
 * <p>For one spin, most modes are interpolated in a while the rows stream by, so that memory hardly grows with the number
 * of spins. The strong modes of low degree keep all their spins: rounding their sum to a float would not be smooth in a,
 * and they show the error of interpolating in it.
 */
public final class LatticeLoader {
    static final int HIGHEST_DEGREE_AT_EVERY_SPIN = 4;

    /** The share of the heap that the amplitudes may take. */
    private static final double HEAP_SHARE = 0.5;

    private static final int BYTES_FOR_A_MODE = 128;

    private final Chart chart;
    private final OptionalDouble spin;
    private final double[] spinWeights;
    private final int nodesAtOneSpin;
    private final Map<SphericalMode, float[]> values = new HashMap<>();
    private final Map<Integer, List<Gaps.Share>> sharesBySource;
    private final BitSet seen = new BitSet();

    /** By node: the least |Z_inf/ω²|² of any row, and the sum of |A|² over the modes of degree 2. */
    private final double[] weakest;

    private final double[] quadrupole;

    private long bytes;

    /** The orbit of the latest row, in both forms, and its node. */
    private @Nullable Elements current;

    private Orbit orbit;
    private int node;
    private List<Gaps.Share> shares = List.of();

    private LatticeLoader(Lattice lattice, OptionalDouble spin, Gaps gaps) {
        sharesBySource = gaps.shares().stream().collect(Collectors.groupingBy(Gaps.Share::source));
        gaps.shares().forEach(share -> seen.set(share.gap()));
        chart = new Chart(lattice);
        this.spin = spin;
        orbit = lattice.orbit(0);
        spinWeights = new ChebyshevBasis(lattice.a())
                .weights(chart.alongSpin(spin.orElse(lattice.a().min())));
        nodesAtOneSpin = lattice.size() / lattice.a().nodes();
        weakest = new double[lattice.size()];
        Arrays.fill(weakest, Double.POSITIVE_INFINITY);
        quadrupole = new double[lattice.size()];
    }

    /**
     * The amplitudes at one spin or, if none is given, at all, from rows with the {@link SphericalProjection#COLUMNS}. It is quickest if the rows of an orbit come together.
     *
     * @throws BadInputException if the spin is outside the lattice, a node has no rows, or the heap is too small
     */
    public static AmplitudeSource load(Lattice lattice, Stream<Row> rows, OptionalDouble spin) {
        return load(lattice, rows, spin, Gaps.NONE);
    }

    /** The same for a lattice with failed points, whose amplitudes are filled in from those of others. */
    public static AmplitudeSource load(Lattice lattice, Stream<Row> rows, OptionalDouble spin, Gaps gaps) {
        spin.ifPresent(a -> RegionEdge.requireSpin(lattice.a(), a));
        LatticeLoader loader = new LatticeLoader(lattice, spin, gaps);
        rows.forEachOrdered(loader::add);
        int missing = loader.seen.nextClearBit(0);
        if (missing < lattice.size()) {
            throw new BadInputException("the grid has no amplitudes at its point "
                    + Elements.describe(lattice.orbit(missing)) + ", which failed; build it again");
        }
        return new LatticeAmplitudes(loader.chart, spin, loader.values, loader.floor());
    }

    private void add(Row row) {
        Elements at = Elements.of(row);
        if (!at.equals(current)) {
            if (Thread.currentThread().isInterrupted()) {
                throw new CancellationException("interrupted");
            }
            current = at;
            node = chart.nodeAt(chart.locate(Potential.of(at)));
            seen.set(node);
            shares = sharesBySource.getOrDefault(node, List.of());
            orbit = at.orbit();
        }
        double power =
                SphericalProjection.project(row, SphericalProjection.NEGLIGIBLE, (key, re, im) -> add(key, re, im));
        if (power > 0) {
            weakest[node] = Math.min(weakest[node], power);
        }
    }

    private void add(SphericalMode mode, double re, double im) {
        if (mode.degree() == 2) {
            quadrupole[node] += re * re + im * im;
        }
        double factor = LatticeAmplitudes.Parity.of(mode, chart).leadingFactor(orbit);
        if (factor == 0) {
            return;
        }
        boolean everySpin = spin.isEmpty() || mode.degree() <= HIGHEST_DEGREE_AT_EVERY_SPIN;
        float[] data = values.computeIfAbsent(mode, key -> allocate(everySpin ? weakest.length : nodesAtOneSpin));
        addAt(node, data, re / factor, im / factor);
        for (Gaps.Share share : shares) {
            addAt(share.gap(), data, share.weight() * re / factor, share.weight() * im / factor);
        }
    }

    private void addAt(int index, float[] data, double re, double im) {
        boolean everySpin = data.length == 2 * weakest.length;
        int at = everySpin ? index : index % nodesAtOneSpin;
        double weight = everySpin ? 1 : spinWeights[index / nodesAtOneSpin];
        data[2 * at] += (float) (weight * re);
        data[2 * at + 1] += (float) (weight * im);
    }

    private float[] allocate(int nodes) {
        bytes += 2L * Float.BYTES * nodes + BYTES_FOR_A_MODE;
        if (bytes > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
            throw new BadInputException(
                    "the grid's amplitudes need more than " + (bytes >> 20)
                            + " MB, half of the heap; give Java more with -Xmx, or build the grid with a higher amplitudes.floor");
        }
        return new float[2 * nodes];
    }

    /** The floor that the rows show: the least |Z_inf/ω²| over the root sum of squares of degree 2 at its node. */
    private double floor() {
        double least = 1;
        for (int i = 0; i < weakest.length; i++) {
            least = quadrupole[i] > 0 ? Math.min(least, weakest[i] / quadrupole[i]) : least;
        }
        return Math.sqrt(least);
    }
}
