package org.kerrgrid.evolver.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.evolver.internal.interpolation.Chart;
import org.kerrgrid.evolver.internal.interpolation.ChebyshevBasis;
import org.kerrgrid.evolver.internal.interpolation.Location;

/**
 * The spherical amplitudes Σ_l b_j Z_inf/ω² at one spin, at the nodes of p, e and x. Each is divided by 1/p and by the
 * factors e and sin ι that odd n and odd k bring, which leaves it smooth in e² and x. A mode that is below the floor at
 * a node counts as zero there. Single precision, to 10⁻⁷, halves the memory and is far below that floor.
 */
public final class AmplitudeTable {
    /** Contributions below this, beside about 10 for the quadrupole, are not kept. */
    private static final double NEGLIGIBLE = 1e-9;

    /** The share of the heap that the table may take. */
    private static final double HEAP_SHARE = 0.5;

    private static final int ARRAY_OVERHEAD = 32;

    private final Chart chart;
    private final int nodes;

    /** The bases along a, p, e and x for each {@link #parity}. */
    private final List<List<ChebyshevBasis>> bases = new ArrayList<>();

    /** For each harmonic and degree j, the real and imaginary part at each node in turn. */
    private final Map<WaveHarmonic, float[] @Nullable []> values = new HashMap<>();

    private long bytes;

    /** A linear map from the values at the nodes, for each {@link #parity}. */
    public final class Probe {
        private final double[][] weights;

        private Probe(double[][] weights) {
            this.weights = weights;
        }

        public Complex of(WaveHarmonic harmonic, int j) {
            float[][] degrees = values.get(harmonic);
            float[] data = degrees == null || j >= degrees.length ? null : degrees[j];
            if (data == null) {
                return Complex.ZERO;
            }
            double[] w = weights[parity(harmonic)];
            double re = 0;
            double im = 0;
            for (int i = 0; i < w.length; i++) {
                re += w[i] * data[2 * i];
                im += w[i] * data[2 * i + 1];
            }
            return new Complex(re, im);
        }
    }

    public AmplitudeTable(Chart chart) {
        this.chart = chart;
        nodes = chart.lattice().size() / chart.lattice().a().nodes();
        for (int parity = 0; parity < 4; parity++) {
            bases.add(chart.bases(parity % 2 == 1, parity >= 2));
        }
    }

    public Chart chart() {
        return chart;
    }

    /** 1 for a factor e plus 2 for a factor sin ι. A series in e itself needs no factor e. */
    private int parity(WaveHarmonic harmonic) {
        return (harmonic.n() % 2 != 0 && !chart.lattice().followsSeparatrix() ? 1 : 0) + (harmonic.hasOddK() ? 2 : 0);
    }

    private static double factor(int parity, Elements at) {
        return (parity % 2 == 1 ? at.e() : 1)
                * (parity >= 2 ? Math.sqrt(Math.max(0, 1 - at.x() * at.x())) : 1)
                / at.p();
    }

    /**
     * Adds a spheroidal mode at the point of the lattice with this index and these elements.
     *
     * @param couplings its coefficients in the spherical harmonics, from the first degree up
     */
    public void add(
            int index, Elements at, WaveHarmonic harmonic, Complex amplitude, int firstDegree, double[] couplings) {
        double factor = factor(parity(harmonic), at);
        if (factor == 0) {
            return;
        }
        double re = amplitude.getReal() / factor;
        double im = amplitude.getImaginary() / factor;
        int end = firstDegree + couplings.length;
        float[][] degrees = values.get(harmonic);
        if (degrees == null || degrees.length < end) {
            degrees = degrees == null ? new float[end][] : Arrays.copyOf(degrees, end);
            values.put(harmonic, degrees);
        }
        for (int j = firstDegree; j < end; j++) {
            double b = couplings[j - firstDegree];
            if (Math.abs(b) * (Math.abs(re) + Math.abs(im)) > NEGLIGIBLE) {
                if (degrees[j] == null) {
                    degrees[j] = allocate();
                }
                degrees[j][2 * (index % nodes)] += (float) (b * re);
                degrees[j][2 * (index % nodes) + 1] += (float) (b * im);
            }
        }
    }

    private float[] allocate() {
        bytes += 2L * Float.BYTES * nodes + ARRAY_OVERHEAD;
        if (bytes > HEAP_SHARE * Runtime.getRuntime().maxMemory()) {
            throw new BadInputException(
                    "the grid's amplitudes need more than " + (bytes >> 20)
                            + " MB, half of the heap; give Java more with -Xmx, or build the grid with a higher amplitudes.floor");
        }
        return new float[2 * nodes];
    }

    /** The harmonics in their order. */
    List<WaveHarmonic> harmonics() {
        return values.keySet().stream().sorted(WaveHarmonic.ORDER).toList();
    }

    /** One more than the largest degree of a harmonic. */
    int degrees(WaveHarmonic harmonic) {
        float[][] degrees = values.get(harmonic);
        return degrees == null ? 0 : degrees.length;
    }

    /** The amplitudes at an orbit. */
    public Probe at(Elements at) {
        return probe(at, -1);
    }

    /** The size of the last term along an axis, 1 to 3, of the amplitudes at an orbit: an estimate of their error. */
    Probe errorAlong(int axis, Elements at) {
        return probe(at, axis);
    }

    private Probe probe(Elements at, int errorAxis) {
        Location location = chart.locate(Potential.of(at));
        double[][] weights = new double[bases.size()][];
        for (int parity = 0; parity < weights.length; parity++) {
            double[] product = {factor(parity, at)};
            for (int d = 1; d < 4; d++) {
                ChebyshevBasis basis = bases.get(parity).get(d);
                double t = location.coordinate(d).value();
                product = d == errorAxis
                        ? outer(outer(product, basis.coefficient(basis.degree())), new double[] {basis.envelope(t)})
                        : outer(product, basis.weights(t));
            }
            weights[parity] = product;
        }
        return new Probe(weights);
    }

    private static double[] outer(double[] slow, double[] fast) {
        double[] product = new double[slow.length * fast.length];
        Arrays.setAll(product, i -> slow[i / fast.length] * fast[i % fast.length]);
        return product;
    }
}
