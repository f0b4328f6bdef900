package org.kerrgrid.evolver.internal.waveform;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What all frames of one length N share: K = N/8 channels, 36 nodes u_q among the samples 0 to N − 1, and the Lagrange
 * polynomials L_q through those. A frame of one sample has one channel and one node, and is the plain sum of modes.
 *
 * <p>A harmonic is at most half a channel from the centre of its own, so it turns against that by at most 4π on either side
 * of the middle of the frame. The 36 nodes follow this to 10⁻¹². A chirp of c radians on top, c = ½|dω/dt| t² at the
 * ends of the frame, raises the error to about 10⁻⁹ (c/3)¹⁰.
 */
final class FrameLayout {
    /** A shorter frame has too few samples among which to place the nodes. */
    static final int SHORTEST = 128;

    /** The tables of a longer frame would not fit the processor's caches. */
    static final int LONGEST = 16_384;

    private static final int SAMPLES_PER_CHANNEL = 8;
    private static final int NODES = 36;
    private static final Map<Integer, FrameLayout> BY_LENGTH = new ConcurrentHashMap<>();

    final int length;
    final int channels;

    /** The u_q: whole numbers near the Chebyshev–Lobatto points. */
    final int[] nodes;

    /** L_q(bK + i), by q, b and i. */
    final double[][][] lagrange;

    final ChannelFft fft;

    private FrameLayout(int length) {
        this.length = length;
        channels = Math.max(1, length / SAMPLES_PER_CHANNEL);
        nodes = Lagrange.nodes(length, Math.min(length, NODES));
        lagrange = new double[nodes.length][length / channels][channels];
        Lagrange polynomials = new Lagrange(nodes);
        double[] values = new double[nodes.length];
        for (int u = 0; u < length; u++) {
            polynomials.at(u, values);
            for (int q = 0; q < nodes.length; q++) {
                lagrange[q][u / channels][u % channels] = values[q];
            }
        }
        fft = new ChannelFft(channels);
    }

    /** The layout for a length of 1, or a power of two from {@link #SHORTEST} to {@link #LONGEST}. */
    static FrameLayout of(int length) {
        return BY_LENGTH.computeIfAbsent(length, FrameLayout::new);
    }
}
