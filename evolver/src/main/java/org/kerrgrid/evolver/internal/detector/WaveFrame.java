package org.kerrgrid.evolver.internal.detector;

/** The direction k in which a wave travels, and the axes u = −e_φ and v = −e_θ of its polarisations. */
public record WaveFrame(Vector3 k, Vector3 u, Vector3 v) {
    /** For a source at an ecliptic polar angle and longitude. */
    public static WaveFrame from(double theta, double phi) {
        double sin = Math.sin(theta);
        double cos = Math.cos(theta);
        return new WaveFrame(
                new Vector3(-sin * Math.cos(phi), -sin * Math.sin(phi), -cos),
                new Vector3(Math.sin(phi), -Math.cos(phi), 0),
                new Vector3(-cos * Math.cos(phi), -cos * Math.sin(phi), sin));
    }
}
