package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;

/**
 * The hot loop of the mode sum, over a block of samples that fits the first-level cache. Only the three angles need a
 * sine and a cosine; every harmonic is a product of their powers. Each loop runs over whole arrays of samples, which is
 * the form that the JIT vectorises. The angles are doubles. All that follows is in single precision, which doubles the
 * speed and adds an error of a few 10⁻⁷ that does not grow with time.
 */
final class Block {
    static final int SIZE = 1024;

    final float[] real = new float[SIZE];
    final float[] imaginary = new float[SIZE];

    private final WaveHarmonic[] harmonics;
    private final float[] shares = new float[SIZE];
    private final double[] exactShares = new double[SIZE];

    /** exp(i · power · angle), by angle and power. */
    private final Phasors[][] powers = new Phasors[3][];

    private final Phasors angular = new Phasors();
    private final Phasors phase = new Phasors();

    /** A block for harmonics in their {@link WaveHarmonic#ORDER}. */
    Block(WaveHarmonic[] harmonics) {
        this.harmonics = harmonics;
        int[] largest = new int[3];
        for (WaveHarmonic h : harmonics) {
            largest[0] = Math.max(largest[0], Math.abs(h.n()));
            largest[1] = Math.max(largest[1], Math.abs(h.polar()));
            largest[2] = Math.max(largest[2], h.m());
        }
        for (int angle = 0; angle < 3; angle++) {
            powers[angle] = new Phasors[largest[angle] + 1];
            Arrays.setAll(powers[angle], power -> new Phasors());
            Arrays.fill(powers[angle][0].cos, 1);
        }
    }

    /** Sums the modes at the times start + (first + i) · step, for i below the count, all within one panel. */
    void sum(Panel panel, double start, double step, int first, int count) {
        for (int i = 0; i < count; i++) {
            exactShares[i] = panel.share(start + (first + i) * step);
            shares[i] = (float) exactShares[i];
        }
        for (int angle = 0; angle < 3; angle++) {
            fillPowers(panel, angle, count);
        }
        Arrays.fill(real, 0);
        Arrays.fill(imaginary, 0);
        for (int h = 0; h < harmonics.length; h++) {
            WaveHarmonic next = harmonics[h];
            if (h == 0 || next.m() != harmonics[h - 1].m() || next.polar() != harmonics[h - 1].polar()) {
                angular.setSum(
                        powers[2][next.m()], Integer.signum(next.polar()), powers[1][Math.abs(next.polar())], count);
            }
            phase.setSum(angular, Integer.signum(next.n()), powers[0][Math.abs(next.n())], count);
            add(real, panel, 4 * h, count);
            add(imaginary, panel, 4 * h + 2, count);
        }
    }

    private void fillPowers(Panel panel, int angle, int count) {
        Phasors[] table = powers[angle];
        if (table.length > 1) {
            table[1].set(panel.angles[angle], exactShares, count);
        }
        for (int power = 2; power < table.length; power++) {
            table[power].setSum(table[power - 1], 1, table[1], count);
        }
    }

    private void add(float[] sum, Panel panel, int index, int count) {
        float c0 = (float) panel.constant[index];
        float c1 = (float) panel.linear[index];
        float c2 = (float) panel.quadratic[index];
        float s0 = (float) panel.constant[index + 1];
        float s1 = (float) panel.linear[index + 1];
        float s2 = (float) panel.quadratic[index + 1];
        float[] cos = phase.cos;
        float[] sin = phase.sin;
        for (int i = 0; i < count; i++) {
            float t = shares[i];
            float ofCos = Math.fma(t, Math.fma(t, c2, c1), c0);
            float ofSin = Math.fma(t, Math.fma(t, s2, s1), s0);
            sum[i] = Math.fma(ofCos, cos[i], Math.fma(ofSin, sin[i], sum[i]));
        }
    }
}
