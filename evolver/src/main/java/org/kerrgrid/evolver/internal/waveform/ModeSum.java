package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;
import org.kerrgrid.evolver.internal.interpolation.ChebyshevBasis;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;

/**
 * The sum of chosen modes along a track. The grid is consulted at a few dozen knots, a Chebyshev series through those
 * gives each {@link Panel}, and a panel gives the samples, so that memory does not grow with their number.
 */
public final class ModeSum {
    private static final Axis KNOTS = new Axis(0, 1, 49);
    private static final ChebyshevBasis ALONG = new ChebyshevBasis(KNOTS);

    /** The frequencies are searched for their largest in this many panels. */
    private static final int FREQUENCY_SAMPLES = 33;

    private final Track track;
    private final double scale;
    private final WaveHarmonic[] harmonics;

    /** The {@link Selection#coefficients} at each knot. */
    private final double[][] knots = new double[KNOTS.nodes()][];

    /** The times at which the panels begin and end. */
    private final double[] edges;

    /** The sum along a track of positive length, times a scale. */
    public ModeSum(AmplitudeTable table, Track track, Selection selection, double scale) {
        this.track = track;
        this.scale = scale;
        harmonics = new WaveHarmonic[selection.harmonics()];
        Arrays.setAll(harmonics, selection::harmonic);
        for (int k = 0; k < knots.length; k++) {
            knots[k] = selection.coefficients(
                    table.at(track.at((1 + KNOTS.coordinate(k)) / 2).elements()));
        }
        edges = new double[(int) Math.ceil(track.length() / Panel.LENGTH) + 1];
        Arrays.setAll(edges, i -> track.at(fraction(i)).seconds());
    }

    private double fraction(int edge) {
        return (double) edge / (edges.length - 1);
    }

    private Panel panel(int index) {
        return new Panel(track, fraction(index), fraction(index + 1), this::coefficients);
    }

    private double[] coefficients(double fraction) {
        double[] weights = ALONG.weights(2 * fraction - 1);
        double[] result = new double[4 * harmonics.length];
        for (int k = 0; k < knots.length; k++) {
            double weight = weights[k];
            double[] knot = knots[k];
            for (int i = 0; i < result.length; i++) {
                result[i] += weight * knot[i];
            }
        }
        return result;
    }

    /** The largest |ω| of any mode along the track, per second. */
    public double largestFrequency() {
        double largest = 0;
        for (int i = 0; i < FREQUENCY_SAMPLES; i++) {
            Triple frequencies =
                    panel(i * (edges.length - 2) / (FREQUENCY_SAMPLES - 1)).frequencies();
            for (WaveHarmonic harmonic : harmonics) {
                largest = Math.max(largest, Math.abs(harmonic.dot(frequencies)));
            }
        }
        return largest;
    }

    /** The panel that holds a time. The edges fall on a track that runs backwards. */
    private int panelAt(double seconds) {
        double direction = Math.signum(edges[edges.length - 1]);
        int low = 0;
        int high = edges.length - 2;
        while (low < high) {
            int middle = (low + high) / 2;
            if (direction * seconds > direction * edges[middle + 1]) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Fills two arrays of one length with the sum at the rising times start + i · step, which must be on the track. */
    public void sample(double start, double step, double[] real, double[] imaginary) {
        Block block = new Block(harmonics);
        int done = 0;
        while (done < real.length) {
            int index = panelAt(start + done * step);
            Panel panel = panel(index);
            double exit = Math.max(edges[index], edges[index + 1]);
            int end = (int) Math.max(done + 1, Math.min(real.length, Math.floor((exit - start) / step) + 1));
            while (done < end) {
                int count = Math.min(Block.SIZE, end - done);
                block.sum(panel, start, step, done, count);
                for (int i = 0; i < count; i++) {
                    real[done + i] = scale * block.real[i];
                    imaginary[done + i] = scale * block.imaginary[i];
                }
                done += count;
            }
        }
    }
}
