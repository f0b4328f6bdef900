package org.kerrgrid.surrogate.internal.amplitudes;

import java.util.List;
import java.util.OptionalDouble;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;

/**
 * Gives the amplitudes A of the package's description, in the angle ψ, along an inspiral.
 *
 * <p>A list of orbits is always a few dozen at most, of one inspiral and in its order, and the first is its start. In the
 * models in which the spin changes, by O(q), a source with a range of spins follows it, and any other holds it.
 *
 * <p>A source is immutable and is shared between threads. Its values must be smooth in the orbit to the rounding of
 * doubles, or finite differences of waveforms fail: it may store floats, but must not round what depends on the orbit.
 */
public interface AmplitudeSource {
    /** The same amplitudes for one inspiral, which passes through these orbits. They may have far fewer {@link #modes}. */
    default AmplitudeSource along(List<Orbit> orbits) {
        return this;
    }

    /** Every mode that is not zero everywhere, in {@link SphericalMode#ORDER}. It is the same list at every call. */
    List<SphericalMode> modes();

    /** The one spin that it covers, unless it covers a range. */
    OptionalDouble spin();

    /**
     * Refuses an inspiral that it does not cover.
     *
     * @throws BadInputException naming the orbit, the limit and the remedy
     */
    void checkCovers(List<Orbit> orbits);

    /**
     * The amplitudes of some modes at orbits that it covers. A waveform asks for all the modes at nine orbits, to choose
     * among them, and then for the few thousand chosen ones at a few dozen.
     *
     * @param chosen rising positions in {@link #modes()}
     * @return for each orbit, the real part of the i-th chosen mode at 2i and its imaginary part at 2i + 1
     */
    double[][] amplitudes(List<Orbit> orbits, int[] chosen);

    /**
     * For each orbit, an estimate of √(Σ_i w_i |δA_i|²), where δA_i is the error of the i-th of the {@link #modes()}. It
     * includes what the floor of the amplitudes has left out.
     *
     * @param weights w_i ≥ 0
     */
    double[] errors(List<Orbit> orbits, double[] weights);
}
