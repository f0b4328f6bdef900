package org.kerrgrid.internal.source;

/** The polar and radial numbers of one harmonic of the orbit. With m, it has the frequency mΩ_φ + kΩ_θ + nΩ_r. */
public record HarmonicIndex(int k, int n) {}
