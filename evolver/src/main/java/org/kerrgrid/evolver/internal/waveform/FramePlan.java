package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;

/** How long the frames of a sum may be, for the chirp of its harmonics to stay within what their nodes can follow. */
public final class FramePlan {
    private final Phases phases;

    /** For each panel, the longest time that a frame which touches it may last. */
    private final double[] longest;

    /**
     * The plan for a chirp c = ½|dω/dt| t² at the ends of a frame, in radians. The error goes about as c¹⁰, so a harmonic
     * with a share s of the strongest one's amplitude is allowed c/s^0.1.
     */
    public FramePlan(HarmonicSum sum, double chirp) {
        phases = sum.phases();
        double strongest = Arrays.stream(sum.peaks()).max().orElse(0);
        double[] strictness = Arrays.stream(sum.peaks())
                .map(peak -> Math.pow(Math.max(strongest > 0 ? peak / strongest : 1, 1e-6), 0.1) / chirp)
                .toArray();
        longest = new double[phases.panels().size()];
        for (int i = 0; i < longest.length; i++) {
            Panel panel = phases.panels().get(i);
            double worst = Math.max(
                    largestProduct(strictness, sum.harmonics().dot(panel.chirps(-1))),
                    largestProduct(strictness, sum.harmonics().dot(panel.chirps(1))));
            longest[i] = Math.min(panel.timescale(), Math.sqrt(8 / worst));
        }
    }

    private static double largestProduct(double[] a, double[] b) {
        double largest = 0;
        for (int i = 0; i < a.length; i++) {
            double product = Math.abs(a[i] * b[i]);
            largest = product > largest ? product : largest;
        }
        return largest;
    }

    /** Whether a frame may last from one time to another. It may pass no break or end. */
    public boolean allows(double begin, double end) {
        return end <= phases.smoothUntil(begin)
                && end - begin <= Math.min(longest[phases.indexAt(begin)], longest[phases.indexAt(end)]);
    }
}
