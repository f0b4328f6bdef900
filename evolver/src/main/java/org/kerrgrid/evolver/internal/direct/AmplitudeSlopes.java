package org.kerrgrid.evolver.internal.direct;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/**
 * The derivatives across a tube of its amplitudes less their leading factors, from the cross-sections. A mode that is below
 * the floor at any of the three orbits of a difference has no slope there.
 */
final class AmplitudeSlopes {
    private final List<Transverse> directions;

    /** For each mode of the tube its position among those of the sections, or a negative number. */
    private final int[] positions;

    /** For each section and direction, the real and imaginary part of each of those modes in turn. */
    private final float[][][] slopes;

    /**
     * The slopes of some modes.
     *
     * @param keys their rising packed labels
     */
    AmplitudeSlopes(List<CrossSection> sections, long[] keys) {
        directions = sections.get(0).directions();
        long[] own = OrbitAmplitudes.keysOf(
                sections.stream().map(CrossSection::centre).toList());
        positions = Arrays.stream(keys)
                .mapToInt(key -> Arrays.binarySearch(own, key))
                .toArray();
        slopes = sections.stream()
                .map(section -> directions.stream()
                        .map(direction -> slopes(section, direction, own))
                        .toArray(float[][]::new))
                .toArray(float[][][]::new);
    }

    private static float[] slopes(CrossSection section, Transverse direction, long[] keys) {
        List<SolvedOrbit> line = section.line(direction);
        double[] weights = section.slopeWeights(direction);
        float[][] values = line.stream()
                .map(orbit -> Objects.requireNonNull(orbit.amplitudes()).scaled(orbit.orbit(), keys, Float.NaN))
                .toArray(float[][]::new);
        float[] slopes = new float[2 * keys.length];
        for (int i = 0; i < slopes.length; i++) {
            double slope = weights[0] * values[0][i] + weights[1] * values[1][i] + weights[2] * values[2][i];
            slopes[i] = Double.isNaN(slope) ? 0 : (float) slope;
        }
        return slopes;
    }

    /**
     * Adds Σ_jk w_j δ_k ∂A/∂y_k at the section j to the real and imaginary parts of some modes.
     *
     * @param weights w_j
     * @param offsets δ_k
     */
    void addTo(double[] sums, int[] chosen, IntToDoubleFunction weights, ToDoubleFunction<Transverse> offsets) {
        for (int k = 0; k < directions.size(); k++) {
            double offset = offsets.applyAsDouble(directions.get(k));
            for (int j = 0; j < slopes.length; j++) {
                double factor = weights.applyAsDouble(j) * offset;
                for (int i = 0; i < chosen.length; i++) {
                    int position = positions[chosen[i]];
                    if (position >= 0) {
                        sums[2 * i] += factor * slopes[j][k][2 * position];
                        sums[2 * i + 1] += factor * slopes[j][k][2 * position + 1];
                    }
                }
            }
        }
    }
}
