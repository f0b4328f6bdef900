package org.kerrgrid.point;

import java.util.List;
import org.hipparchus.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.modes.GreenSecondDerivatives;
import org.kerrgrid.modes.ModeIndex;

/**
 * Receives the rows of the mode tables, each once, in a fixed order and from one thread at a time. Only m ≥ 0 is
 * given. The mirror (−m, −k, −n) of a mode has the amplitudes (−1)^(l+k) conj(Z), the couplings (−1)^(l+j) b_j and the
 * elements conj(Ĝ).
 */
public interface ModeSink {
    /** Drops every row. */
    ModeSink NONE = new ModeSink() {
        @Override
        public void amplitude(Amplitude row) {}

        @Override
        public void green(GreenElement row) {}
    };

    /**
     * A radiating mode.
     *
     * @param firstDegree the j of the first coupling
     * @param couplings the coefficients b_j of its spheroidal harmonic in the spherical ones, for consecutive j
     */
    record Amplitude(
            ModeIndex index, double omega, Complex zInf, Complex zHor, int firstDegree, List<Double> couplings) {}

    /**
     * An element Ĝ_kk′ at the frequency of its source harmonic k′.
     *
     * @param slope ∂Ĝ/∂ω; off the diagonal, null unless there are second derivatives
     * @param secondDerivatives null unless the {@link Settings.Green} ask for them
     */
    record GreenElement(
            ModeIndex source,
            int fieldK,
            int fieldN,
            double omega,
            Complex value,
            @Nullable Complex slope,
            @Nullable GreenSecondDerivatives secondDerivatives) {
        /** An element without second derivatives. */
        public GreenElement(
                ModeIndex source, int fieldK, int fieldN, double omega, Complex value, @Nullable Complex slope) {
            this(source, fieldK, fieldN, omega, value, slope, null);
        }
    }

    void amplitude(Amplitude row);

    void green(GreenElement row);
}
