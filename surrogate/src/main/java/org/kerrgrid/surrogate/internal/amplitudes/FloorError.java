package org.kerrgrid.surrogate.internal.amplitudes;

import java.util.List;

/**
 * Estimates the power of the modes that a floor has left out, from that of the modes just above it. The number of modes
 * in an octave of |A| grows by about √2 for each octave down while their |A|² falls by 4, so the two octaves above the floor
 * hold about 7 times the power of everything below it.
 */
public final class FloorError {
    private static final double WINDOW = 4;
    private static final double RATIO = 7;

    private FloorError() {}

    /**
     * The estimate of Σ w |δA|² at one orbit.
     *
     * @param amplitudes the real and imaginary part of each of the modes in turn
     * @param weights w of each mode
     * @param floor the least |A| that was kept, over the root sum of squares of the modes of degree 2
     */
    public static double power(List<SphericalMode> modes, double[] amplitudes, double[] weights, double floor) {
        double[] squares = new double[modes.size()];
        double quadrupole = 0;
        for (int i = 0; i < squares.length; i++) {
            squares[i] = amplitudes[2 * i] * amplitudes[2 * i] + amplitudes[2 * i + 1] * amplitudes[2 * i + 1];
            quadrupole += modes.get(i).degree() == 2 ? squares[i] : 0;
        }
        double least = floor * floor * quadrupole;
        double power = 0;
        for (int i = 0; i < squares.length; i++) {
            power += squares[i] >= least && squares[i] < WINDOW * WINDOW * least ? weights[i] * squares[i] : 0;
        }
        return power / RATIO;
    }
}
