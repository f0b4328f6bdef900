package org.kerrgrid.evolver.internal.waveform;

/**
 * A complex signal z(t) = fade(t) Σ D exp(−iΦ) + M exp(+iΦ), whose amplitudes D and M change slowly. It is immutable.
 *
 * <p>A set of amplitudes is four arrays by harmonic: Re D, Im D, Re M and Im M.
 */
public interface HarmonicSum {
    int PARTS = 4;

    Harmonics harmonics();

    Phases phases();

    Fade fade();

    /** For each harmonic, about the largest amplitude that it reaches, on any scale that all share. */
    double[] peaks();

    /** The amplitudes on one of the panels. They are worked out at each call. */
    Quartic amplitudes(int panel);
}
