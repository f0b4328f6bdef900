package org.kerrgrid.evolver;

import java.util.function.BiFunction;
import org.hipparchus.complex.Complex;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.waveform.ModeSum;
import org.kerrgrid.evolver.internal.waveform.Selection;
import org.kerrgrid.evolver.internal.waveform.Track;
import org.kerrgrid.harmonics.SphericalHarmonics;
import org.kerrgrid.modes.ModeIndex;

/**
 * The strain of an inspiral in the source frame, whose z axis is the spin:
 * h₊ − ih× = Σ h_lm ₋₂Y_lm(θ, φ). The amplitudes are of leading order in q in every model, and so are those of the
 * initial mass and spin.
 */
public final class Waveform {
    /** Leaves out 0.3% of the amplitude, a mismatch of 5·10⁻⁶. */
    public static final double DEFAULT_POWER_SHARE = 0.99999;

    /** The light-travel time of a gigaparsec. */
    private static final double GIGAPARSEC_SECONDS = 3.0856775814913673e25 / 299_792_458;

    private static final double MIN_DISTANCE = 1e-20;
    private static final double MAX_DISTANCE = 1e20;

    private final Inspiral inspiral;
    private final Amplitudes amplitudes;
    private final double scale;
    private final double powerShare;

    private Waveform(Inspiral inspiral, Amplitudes amplitudes, double scale, double powerShare) {
        this.inspiral = inspiral;
        this.amplitudes = amplitudes;
        this.scale = scale;
        this.powerShare = powerShare;
    }

    /**
     * The waves of an inspiral of some length.
     *
     * @param amplitudes of the same grid, at the initial spin
     * @param gigaparsecs the luminosity distance
     * @param powerShare above 0 and up to 1: each signal sums the strongest modes that hold this share of its mean square
     */
    public static Waveform of(Inspiral inspiral, Amplitudes amplitudes, double gigaparsecs, double powerShare) {
        if (!(gigaparsecs >= MIN_DISTANCE && gigaparsecs <= MAX_DISTANCE)) {
            throw new BadInputException("distance = " + gigaparsecs + " is out of range; give " + MIN_DISTANCE + " to "
                    + MAX_DISTANCE + " gigaparsecs");
        }
        if (!(powerShare > 0 && powerShare <= 1)) {
            throw new BadInputException(
                    "the power share " + powerShare + " is out of range; give a number above 0 and up to 1");
        }
        if (inspiral.track().length() == 0) {
            throw new BadInputException("there is no waveform, as " + inspiral.stopMessage() + " at its very start");
        }
        if (!amplitudes.table().chart().equals(inspiral.data().region())) {
            throw new BadInputException("the amplitudes are of another grid than the inspiral; take both from one");
        }
        amplitudes.checkCovers(inspiral.atProgress(0).orbit());
        double scale = 2 * inspiral.binary().mu() * Binary.SOLAR_SECONDS / (gigaparsecs * GIGAPARSEC_SECONDS);
        return new Waveform(inspiral, amplitudes, scale, powerShare);
    }

    /**
     * h₊ − ih× as seen from a direction.
     *
     * @param theta the angle from the spin, 0 to π
     * @param phi the azimuth, in radians
     */
    public Signal strain(double theta, double phi) {
        if (!(theta >= 0 && theta <= Math.PI && Double.isFinite(phi))) {
            throw new BadInputException("theta = " + theta + ", phi = " + phi
                    + " is not a direction; give radians, with theta from 0 to " + Math.PI);
        }
        double azimuth = Math.IEEEremainder(phi, 2 * Math.PI);
        return signal((j, m) -> new Complex(Math.cos(m * azimuth), Math.sin(m * azimuth))
                .multiply(SphericalHarmonics.value(-2, j, m, theta)));
    }

    /** The spherical mode h_lm, for l ≥ 2 and |m| ≤ l. */
    public Signal multipole(int l, int m) {
        ModeIndex wanted = new ModeIndex(l, m, 0, 0);
        return signal((j, order) -> j == wanted.l() && order == wanted.m() ? Complex.ONE : Complex.ZERO);
    }

    private Signal signal(BiFunction<Integer, Integer, Complex> weights) {
        Track track = inspiral.track();
        Selection selection = new Selection(amplitudes.table(), track, weights, powerShare);
        return new Signal(inspiral, selection, new ModeSum(amplitudes.table(), track, selection, scale));
    }
}
