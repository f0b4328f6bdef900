package org.kerrgrid.evolver.internal.detector;

import org.kerrgrid.evolver.internal.waveform.Phases;
import org.kerrgrid.evolver.internal.waveform.Synthesis;

/** The samples from one index up to another, among those at the times start + i · step. */
public record SampleRange(double start, double step, int from, int to) {
    /** Those of its samples at which a signal lasts. */
    public SampleRange within(Phases phases) {
        int first = (int) Math.min(to, Math.max(from, Math.ceil((phases.earliest() - start) / step)));
        int end = (int) Math.max(first, Math.min(to, Math.floor((phases.latest() - start) / step) + 1));
        return between(first, end);
    }

    SampleRange between(int first, int end) {
        return new SampleRange(start, step, first, end);
    }

    int size() {
        return to - from;
    }

    double seconds(double index) {
        return start + index * step;
    }

    /** The real and the imaginary parts of a signal at these samples. */
    double[][] of(Synthesis synthesis) {
        double[][] samples = new double[2][size()];
        synthesis.sample(seconds(from), step, samples[0], samples[1]);
        return samples;
    }
}
