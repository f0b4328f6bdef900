package org.kerrgrid.evolver.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Triple;

/**
 * Samples a {@link ModeSum} at evenly spaced times. It cuts them into frames as long as the chirp of the harmonics allows,
 * and shares the frames among the processors; the result does not depend on their number. Interrupting the caller ends it
 * with a {@link CancellationException}.
 */
public final class Synthesis {
    /** The samples that one thread takes at a time; enough to repay its setting up. */
    private static final int BATCH = 1 << 17;

    private final ModeSum sum;
    private final Timeline timeline;

    /** For each panel, the longest time that a frame which touches it may last. */
    private final double[] longestFrame;

    /** Consecutive frames of one length. */
    private record Frames(int first, int length, int count) {}

    public Synthesis(ModeSum sum) {
        this.sum = sum;
        timeline = sum.timeline();
        double[] peaks = sum.peaks();
        double strongest = Arrays.stream(peaks).max().orElse(0);
        double[] allowed = Arrays.stream(peaks)
                .map(peak -> FrameLayout.largestChirp(strongest > 0 ? peak / strongest : 1))
                .toArray();
        longestFrame = timeline.panels().stream()
                .mapToDouble(panel -> longestFrame(panel, allowed))
                .toArray();
    }

    /** No harmonic may exceed its allowed chirp. Over more than a panel, the change of that chirp would count as well. */
    private double longestFrame(Panel panel, double[] allowed) {
        double longest = panel.duration();
        for (Triple chirps : List.of(panel.chirps(-1), panel.chirps(1))) {
            for (int h = 0; h < allowed.length; h++) {
                double chirp = Math.abs(sum.harmonics().get(h).dot(chirps));
                longest = Math.min(longest, 2 * Math.sqrt(2 * allowed[h] / chirp));
            }
        }
        return longest;
    }

    /** Fills two arrays of one length with the sum at the rising times start + i · step, which must be on the track. */
    public void sample(double start, double step, double[] real, double[] imaginary) {
        List<Frames> batches = plan(start, step, real.length);
        Thread caller = Thread.currentThread();
        IntStream.range(0, batches.size()).parallel().forEach(batch -> {
            Frames frames = batches.get(batch);
            FrameSum frameSum = new FrameSum(sum, FrameLayout.of(frames.length()));
            for (int i = 0; i < frames.count(); i++) {
                if (caller.isInterrupted()) {
                    throw new CancellationException("interrupted");
                }
                int first = frames.first() + i * frames.length();
                frameSum.sum(start, step, first, real, imaginary);
            }
        });
    }

    private List<Frames> plan(double start, double step, int samples) {
        List<Frames> batches = new ArrayList<>();
        for (int first = 0; first < samples; ) {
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
        double smooth = timeline.smoothUntil(begin);
        double atBegin = longestFrame[timeline.indexAt(begin)];
        for (int length = FrameLayout.LONGEST; length >= FrameLayout.SHORTEST; length /= 2) {
            double duration = (length - 1) * step;
            if ((length < 2L * remaining || length == FrameLayout.SHORTEST)
                    && begin + duration <= smooth
                    && duration <= Math.min(atBegin, longestFrame[timeline.indexAt(begin + duration)])) {
                return length;
            }
        }
        return 1;
    }
}
