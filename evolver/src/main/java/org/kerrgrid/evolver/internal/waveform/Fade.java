package org.kerrgrid.evolver.internal.waveform;

/**
 * A factor that falls smoothly from 1 to 0 before a time, such as that of the plunge.
 *
 * @param duration in seconds, like the end
 */
public record Fade(double end, double duration) {
    public static final Fade NONE = new Fade(Double.POSITIVE_INFINITY, 1);

    public double start() {
        return end - duration;
    }

    public double at(double seconds) {
        return SmoothStep.at((end - seconds) / duration);
    }
}
