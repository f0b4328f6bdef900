package org.kerrgrid.evolver.internal.waveform;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/**
 * Samples a {@link HarmonicSum} at evenly spaced times. It cuts them into frames as long as the chirp of the harmonics allows,
 * and shares the frames among the processors; the result does not depend on their number. Interrupting the caller ends it
 * with a {@link CancellationException}.
 */
public final class Synthesis {
    /** The samples that one thread takes at a time; enough to repay its setting up. */
    private static final int BATCH = 1 << 17;

    /** The chirp that leaves an error of 10⁻⁹ in a {@link FrameLayout}. */
    private static final double CHIRP = 3;

    private final HarmonicSum sum;
    private final FramePlan plan;

    /** Consecutive frames of one length. */
    private record Frames(int first, int length, int count) {}

    public Synthesis(HarmonicSum sum) {
        this.sum = sum;
        plan = new FramePlan(sum, CHIRP);
    }

    /** Fills two arrays of one length with the sum at the rising times start + i · step, which must be on the track. */
    public void sample(double start, double step, double[] real, double[] imaginary) {
        sample(start, step, 0, real.length, real, imaginary);
    }

    /** The same for the i from one index up to another. */
    public void sample(double start, double step, int from, int to, double[] real, double[] imaginary) {
        List<Frames> batches = batches(start, step, from, to);
        Thread caller = Thread.currentThread();
        IntStream.range(0, batches.size()).parallel().forEach(batch -> {
            Frames frames = batches.get(batch);
            FrameSum frameSum = new FrameSum(sum, FrameLayout.of(frames.length()));
            for (int i = 0; i < frames.count(); i++) {
                if (caller.isInterrupted()) {
                    throw new CancellationException("interrupted");
                }
                int first = frames.first() + i * frames.length();
                frameSum.sum(start, step, first, to, real, imaginary);
            }
        });
        for (int i = to - 1; i >= from && start + i * step > sum.fade().start(); i--) {
            double factor = sum.fade().at(start + i * step);
            real[i] *= factor;
            imaginary[i] *= factor;
        }
    }

    private List<Frames> batches(double start, double step, int from, int samples) {
        List<Frames> batches = new ArrayList<>();
        for (int first = from; first < samples; ) {
            int length = frameLength(start + first * step, step, samples - first);
            Frames last = batches.isEmpty() ? null : batches.get(batches.size() - 1);
            if (last != null && last.length() == length && last.count() * length < BATCH) {
                batches.set(batches.size() - 1, new Frames(last.first(), length, last.count() + 1));
            } else {
                batches.add(new Frames(first, length, 1));
            }
            first += Math.min(length, samples - first);
        }
        return batches;
    }

    /** The length of the frame that begins at a time. It may reach past the samples that remain, but no break or end. */
    private int frameLength(double begin, double step, int remaining) {
        if (remaining < FrameLayout.SHORTEST / 4) {
            return 1;
        }

        for (int length = FrameLayout.LONGEST; length >= FrameLayout.SHORTEST; length /= 2) {

            if ((length < 2L * remaining || length == FrameLayout.SHORTEST)
                    && plan.allows(begin, begin + (length - 1) * step)) {
                return length;
            }
        }
        return 1;
    }
}
