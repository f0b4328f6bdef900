package org.kerrgrid.schemas.internal.selfchosen;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.table.Row;

/**
 * The label of a spherical amplitude Σ_l b_j Z_inf/ω² that is smooth across x = 0. It stands for its mirror as well.
 *
 * @param polar k + sgn(x) m
 * @param degree j
 */
public record ModeKey(int m, int polar, int n, int degree) {
    /** The columns of {@code amplitudes} that {@link #project} reads. */
    public static final List<String> COLUMNS =
            List.of("a", "p", "e", "x", "m", "k", "n", "omega", "z_inf_re", "z_inf_im", "first_degree", "couplings");

    /** Terms below this times 1/p, beside about 10/p for the quadrupole, are dropped. */
    public static final double NEGLIGIBLE = 1e-6;

    private static final int BITS = 16;
    private static final int OFFSET = 1 << (BITS - 1);

    /** Receives a term of an amplitude. */
    public interface Receiver {
        void add(ModeKey mode, double real, double imaginary);
    }

    /** Passes on the terms that a row of {@code amplitudes} adds, and returns its |Z_inf/ω²|², or 0 if it adds none. */
    public static double project(Row row, Receiver receiver) {
        return project(row, NEGLIGIBLE, receiver);
    }

    /** The same with another bound than {@link #NEGLIGIBLE}. */
    public static double project(Row row, double negligible, Receiver receiver) {
        int sense = row.getDouble("x") < 0 ? -1 : 1;
        int m = row.getInt("m");
        int polar = row.getInt("k") + sense * m;
        int n = row.getInt("n");
        double omega = row.getDouble("omega");
        // The table has both modes of a mirror pair if m = 0.
        if (omega == 0 || m < 0 || (m == 0 && (polar != 0 ? polar : n) < 0)) {
            return 0;
        }
        double factor = (sense < 0 && m % 2 != 0 ? -1 : 1) / (omega * omega);
        double real = factor * row.getDouble("z_inf_re");
        double imaginary = factor * row.getDouble("z_inf_im");
        double power = real * real + imaginary * imaginary;
        double weakest = negligible / (Math.sqrt(power) * row.getDouble("p"));
        int degree = row.getInt("first_degree");
        for (double coupling : row.getDoubles("couplings")) {
            if (Math.abs(coupling) > weakest) {
                receiver.add(new ModeKey(m, polar, n, degree), coupling * real, coupling * imaginary);
            }
            degree++;
        }
        return power;
    }

    /** The hash of a record would be the same for many of these small numbers. */
    @Override
    public int hashCode() {
        return Long.hashCode(packed() * 0x9E3779B97F4A7C15L);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModeKey key && key.packed() == packed();
    }

    /** One number that sorts by m, then the polar number, then n, then the degree. */
    public long packed() {
        return (((long) m << BITS | (polar + OFFSET)) << BITS | (n + OFFSET)) << BITS | degree;
    }

    public static ModeKey unpack(long packed) {
        return new ModeKey(field(packed, 3), field(packed, 2) - OFFSET, field(packed, 1) - OFFSET, field(packed, 0));
    }

    private static int field(long packed, int position) {
        return (int) (packed >> (position * BITS)) & ((1 << BITS) - 1);
    }

    /** The position of its class in {@link FittedQuantity#MODE_CLASSES}. */
    public int modeClass() {
        return classOf(n, polar + m);
    }

    static int classOf(int n, int k) {
        return (n != 0 ? 1 : 0) + (k % 2 != 0 ? 2 : 0);
    }
}
