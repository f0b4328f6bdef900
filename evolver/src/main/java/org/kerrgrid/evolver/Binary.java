package org.kerrgrid.evolver;

import org.kerrgrid.BadInputException;

/**
 * The two masses, in solar masses. For a source at redshift z, give them times 1 + z.
 *
 * @param mass M, of the black hole at the start
 * @param mu μ, of the small body; from {@link #MIN_RATIO} to 1 times M
 */
public record Binary(double mass, double mu) {
    /** GM/c³ of the Sun, from the IAU's nominal GM of 2015. */
    public static final double SOLAR_SECONDS = 4.925490947641267e-6;

    /** The Julian year. */
    public static final double YEAR_SECONDS = 365.25 * 86_400;

    public static final double MIN_RATIO = 1e-12;

    private static final double MIN_MASS = 1e-20;
    private static final double MAX_MASS = 1e20;

    public Binary {
        if (!(mass >= MIN_MASS && mass <= MAX_MASS)) {
            throw new BadInputException(
                    "mass = " + mass + " is out of range; give " + MIN_MASS + " to " + MAX_MASS + " solar masses");
        }
        if (!(mu / mass >= MIN_RATIO && mu <= mass)) {
            throw new BadInputException("mu = " + mu + " is out of range; give the small body's mass in solar masses,"
                    + " from " + MIN_RATIO + " to 1 times mass = " + mass);
        }
    }

    /**
     * The binary with the total mass M = m₁ + m₂ and the reduced mass μ = m₁m₂/M, so that q is the symmetric mass ratio ν.
     * This is the convention of FastEMRIWaveforms 2. It suits the adiabatic model only: the terms of order q in the
     * others are those for M = m₁.
     */
    public static Binary ofComponents(double m1, double m2) {
        if (!(m2 > 0 && m2 <= m1)) {
            throw new BadInputException(
                    "m1 = " + m1 + ", m2 = " + m2 + " is not a binary; give solar masses with 0 < m2 <= m1");
        }
        return new Binary(m1 + m2, m1 * m2 / (m1 + m2));
    }

    /** q = μ/M. */
    public double massRatio() {
        return mu / mass;
    }

    /** M in seconds. */
    public double timeUnit() {
        return mass * SOLAR_SECONDS;
    }
}
