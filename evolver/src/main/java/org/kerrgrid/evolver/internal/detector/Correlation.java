package org.kerrgrid.evolver.internal.detector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.kerrgrid.evolver.internal.waveform.ChannelFft;
import org.kerrgrid.evolver.internal.waveform.FramePlan;
import org.kerrgrid.evolver.internal.waveform.HarmonicSum;
import org.kerrgrid.evolver.internal.waveform.Lagrange;
import org.kerrgrid.evolver.internal.waveform.Synthesis;
import org.kerrgrid.evolver.internal.waveform.Terms;
import org.kerrgrid.geodesic.Triple;

/**
 * ⟨d, z⟩ = Re Σ conj(w) z over the samples, where w is the data divided by the noise, without the samples of z.
 *
 * <p>On a frame of samples u, each term z_i is a slow function times the carrier exp(−2πi cu/K) of the nearest of K
 * channels, and Lagrange's polynomials L_q through a few nodes u_q follow the slow function. So its share is
 *
 * <pre>
 * Re Σ_q z_i(u_q) W[c, q]          W[c, q] = Σ_u conj(w_u) L_q(u) exp(−2πi c (u − u_q)/K)
 * </pre>
 *
 * The tables W depend on the data alone. A frame's length is a power of two and it starts at a multiple of that, so that
 * all sources share the same few. They are made when first needed, and those that have long gone unused make way.
 */
final class Correlation {
    private static final int SHORTEST = 128;
    private static final int LONGEST = 1 << 16;
    private static final int SAMPLES_PER_CHANNEL = 8;
    private static final int NODES = 32;

    /** The chirp that these nodes follow to about 10⁻⁴; see {@link FramePlan}. */
    private static final double CHIRP = 6;

    /** The frames that a thread takes at a time. */
    private static final int BATCH = 16;

    /** The tables may cover the data this many times over, at 32 bytes a sample. */
    private static final int COVERINGS = 3;

    private static final Map<Integer, Layout> LAYOUTS = new ConcurrentHashMap<>();

    /** The real and the imaginary parts of w. */
    private final double[][] weighted;

    /** The tables are of w over this, so that floats can hold them. */
    private final double scale;

    /** By c, q and part; the least recently used first. */
    private final Map<Frame, float[]> tables = new LinkedHashMap<>(16, 0.75f, true);

    private long covered;

    private record Frame(int first, int length) {}

    /** What the frames of one length share. */
    private static final class Layout {
        final int[] nodes;
        final ChannelFft fft;

        Layout(int length) {
            nodes = Lagrange.nodes(length, NODES);
            fft = new ChannelFft(length / SAMPLES_PER_CHANNEL);
        }
    }

    Correlation(double[][] weighted) {
        this.weighted = weighted;
        scale = Stream.of(weighted)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .reduce(Double.MIN_NORMAL, Math::max);
    }

    /** The sum over some samples of z that are given. */
    double withSamples(int first, double[][] z) {
        double sum = 0;
        for (int i = 0; i < z[0].length; i++) {
            sum += weighted[0][first + i] * z[0][i] + weighted[1][first + i] * z[1][i];
        }
        return sum;
    }

    /** The sum over a range, in parts. What fits no frame, such as a fade, is sampled. */
    List<DoubleSupplier> parts(HarmonicSum sum, Synthesis synthesis, SampleRange range) {
        FramePlan plan = new FramePlan(sum, CHIRP);
        double fades = sum.fade().start();
        List<DoubleSupplier> parts = new ArrayList<>();
        List<Frame> frames = new ArrayList<>();
        int framed = range.from();
        for (int first = range.from(); ; ) {
            int length = first == 0 ? LONGEST : Math.min(LONGEST, Integer.lowestOneBit(first));
            while (length >= SHORTEST
                    && !(length <= range.to() - first
                            && range.seconds(first + length - 1) <= fades
                            && plan.allows(range.seconds(first), range.seconds(first + length - 1)))) {
                length /= 2;
            }
            if (first > framed && (length >= SHORTEST || first == range.to() || first - framed >= LONGEST)) {
                SampleRange rest = range.between(framed, first);
                parts.add(() -> withSamples(rest.from(), rest.of(synthesis)));
                framed = first;
            }
            if (first == range.to()) {
                break;
            }
            if (length >= SHORTEST) {
                frames.add(new Frame(first, length));
                first += length;
                framed = first;
            } else {
                first = Math.min(range.to(), (first / SHORTEST + 1) * SHORTEST);
            }
        }
        for (int i = 0; i < frames.size(); i += BATCH) {
            List<Frame> batch = frames.subList(i, Math.min(frames.size(), i + BATCH));
            parts.add(() -> {
                Terms terms = new Terms(sum);
                return batch.stream()
                        .mapToDouble(frame -> over(frame, sum, terms, range))
                        .sum();
            });
        }
        return parts;
    }

    private double over(Frame frame, HarmonicSum sum, Terms terms, SampleRange range) {
        int channels = frame.length() / SAMPLES_PER_CHANNEL;
        Triple rates = sum.phases().frequencies(range.seconds(frame.first() + frame.length() / 2));
        double[] nearest = sum.harmonics().dot(rates.times(range.step() * channels / (2 * Math.PI)));
        int[] direct = new int[nearest.length];
        int[] mirror = new int[nearest.length];
        for (int h = 0; h < nearest.length; h++) {
            long channel = Math.round(nearest[h]);
            direct[h] = (int) (channel & (channels - 1)) * 2 * NODES;
            mirror[h] = (int) (-channel & (channels - 1)) * 2 * NODES;
        }
        float[] table = table(frame);
        int[] nodes = LAYOUTS.computeIfAbsent(frame.length(), Layout::new).nodes;
        double total = 0;
        for (int q = 0; q < NODES; q++) {
            terms.moveTo(range.seconds(frame.first() + nodes[q]));
            total += atNode(terms, table, 2 * q, direct, mirror);
        }
        return scale * total;
    }

    private static double atNode(Terms terms, float[] table, int offset, int[] direct, int[] mirror) {
        double sum = 0;
        for (int h = 0; h < direct.length; h++) {
            int d = direct[h] + offset;
            int m = mirror[h] + offset;
            sum += (terms.directRe[h] * table[d] - terms.directIm[h] * table[d + 1])
                    + (terms.mirrorRe[h] * table[m] - terms.mirrorIm[h] * table[m + 1]);
        }
        return sum;
    }

    private float[] table(Frame frame) {
        synchronized (tables) {
            float[] known = tables.get(frame);
            if (known != null) {
                return known;
            }
        }
        float[] made = makeTable(frame);
        synchronized (tables) {
            covered += tables.put(frame, made) == null ? frame.length() : 0;
            for (var oldest = tables.keySet().iterator(); covered > (long) COVERINGS * weighted[0].length; ) {
                covered -= oldest.next().length();
                oldest.remove();
            }
        }
        return made;
    }

    private float[] makeTable(Frame frame) {
        Layout layout = LAYOUTS.computeIfAbsent(frame.length(), Layout::new);
        ChannelFft fft = layout.fft;
        int channels = frame.length() / SAMPLES_PER_CHANNEL;
        Lagrange lagrange = new Lagrange(layout.nodes);
        double[] basis = new double[NODES];
        double[][] re = new double[NODES][channels];
        double[][] im = new double[NODES][channels];
        for (int i = 0; i < channels; i++) {
            double[] sumRe = new double[NODES];
            double[] sumIm = new double[NODES];
            for (int u = i; u < frame.length(); u += channels) {
                lagrange.at(u, basis);
                double real = weighted[0][frame.first() + u] / scale;
                double imaginary = weighted[1][frame.first() + u] / scale;
                for (int q = 0; q < NODES; q++) {
                    sumRe[q] += real * basis[q];
                    sumIm[q] -= imaginary * basis[q];
                }
            }
            for (int q = 0; q < NODES; q++) {
                // Shifting the input by u_q gives the factor exp(2πi c u_q/K).
                int slot = fft.slot(i - layout.nodes[q]);
                re[q][slot] = sumRe[q];
                im[q][slot] = sumIm[q];
            }
        }
        float[] table = new float[2 * NODES * channels];
        for (int q = 0; q < NODES; q++) {
            fft.transform(re[q], im[q]);
            for (int c = 0; c < channels; c++) {
                table[2 * (c * NODES + q)] = (float) re[q][c];
                table[2 * (c * NODES + q) + 1] = (float) im[q][c];
            }
        }
        return table;
    }
}
