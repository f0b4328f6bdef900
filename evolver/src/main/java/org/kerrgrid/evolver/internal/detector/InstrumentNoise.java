package org.kerrgrid.evolver.internal.detector;

import java.util.List;

/**
 * The one-sided spectral densities of the channels for equal arms, in squared relative frequency per hertz. With
 * x = 2πfL, and a factor 4 sin² 2x more in the second generation,
 *
 * <pre>
 * X, Y, Z: 16 sin²x (S_oms + (3 + cos 2x) S_acc)
 * A, E:     8 sin²x ((2 + cos x) S_oms + 2 (3 + 2 cos x + cos 2x) S_acc)
 * T:       32 sin²x sin²(x/2) (S_oms + 4 sin²(x/2) S_acc)
 * S_oms = (2πf metrology/c)² (1 + (0.002/f)⁴)          S_acc = (acceleration/2πfc)² (1 + (0.0004/f)²) (1 + (f/0.008)⁴)
 * </pre>
 *
 * @param metrology in m/√Hz
 * @param acceleration in m/s²/√Hz
 */
public record InstrumentNoise(String name, double metrology, double acceleration) {
    /** LISA's requirements, and the levels of its data challenge Sangria, as LISAanalysistools names them. */
    public static final List<InstrumentNoise> MODELS =
            List.of(new InstrumentNoise("scirdv1", 15e-12, 3e-15), new InstrumentNoise("sangria", 7.9e-12, 2.4e-15));

    /** Real arms differ, so within this many hertz of a zero of these densities they say nothing of the real noise. */
    private static final double NEAR_ZERO = 1e-3;

    /** At f &gt; 0. */
    public double density(Channel channel, int generation, double f) {
        double omega = 2 * Math.PI * f;
        double oms = square(omega * metrology / Constellation.LIGHT_SPEED) * (1 + square(square(2e-3 / f)));
        double acc = square(acceleration / (omega * Constellation.LIGHT_SPEED))
                * (1 + square(4e-4 / f))
                * (1 + square(square(f / 8e-3)));
        double half = square(Math.sin(omega * Constellation.ARM / 2));
        double cos = 1 - 2 * half;
        double sinSquared = 4 * half * (1 - half);
        double rest =
                switch (channel) {
                    case X, Y, Z -> 16 * (oms + 2 * (1 + cos * cos) * acc);
                    case A, E -> 8 * ((2 + cos) * oms + 4 * (1 + cos + cos * cos) * acc);
                    case T -> 32 * half * (oms + 4 * half * acc);
                };
        return rest * sinSquared * (generation == 2 ? 16 * sinSquared * cos * cos : 1);
    }

    /** Whether a frequency is near one of the zeros, which come every 60 mHz, or every 30 in the second generation. */
    public static boolean isNearZero(int generation, double f) {
        double spacing = 1 / (2 * generation * Constellation.ARM);
        return Math.abs(f - spacing * Math.max(1, Math.rint(f / spacing))) < NEAR_ZERO;
    }

    private static double square(double value) {
        return value * value;
    }
}
