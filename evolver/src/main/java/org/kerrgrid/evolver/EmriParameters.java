package org.kerrgrid.evolver;

import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.waveform.SmoothStep;
import org.kerrgrid.evolver.internal.waveform.WaveformLimits;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;

/**
 * A source as FastEMRIWaveforms 2 describes it, by the 14 parameters of its {@code GenerateEMRIWaveform}, and the same
 * source in kerrgrid's terms. Angles are in radians.
 *
 * <p>The orbit is described about the axis K of {@link Sky}, along which the spin is a; so the orbit is retrograde if a and
 * x0 differ in sign. On an equatorial orbit Φ_φ is the azimuth, counted the way that the orbit goes, and Φ_θ has no
 * effect. Inclined orbits extend this: the plane rises towards the azimuth ψ = Φ_φ − Φ_θ, and the polar phase is
 *
 * <pre>
 * φ^θ = Φ_θ + s (2ψ − π)
 * </pre>
 *
 * where s rises smoothly from 0 at x0 ≥ 0 to 1 at x0 ≤ −0.2. The waveform is then smooth in x0 and a through 0. In that
 * band alone it is not periodic in ψ: no convention is periodic everywhere, continuous, right at both x0 = 1 and x0 = −1,
 * and one to one.
 *
 * @param m1 the large mass, in solar masses and times 1 + z for a source at redshift z
 * @param m2 the small mass, likewise
 * @param a the spin along K, −1 &lt; a &lt; 1
 * @param p0 the initial semi-latus rectum, in units of m1 + m2
 * @param e0 the initial eccentricity
 * @param x0 the initial cosine of the inclination to K
 * @param dist the luminosity distance, in gigaparsecs
 * @param qS the polar angle of the source, in ecliptic coordinates
 * @param phiS its azimuth
 * @param qK the polar angle of K
 * @param phiK its azimuth
 * @param phiPhi0 Φ_φ at the start
 * @param phiTheta0 Φ_θ at the start
 * @param phiR0 the radial phase at the start, 0 at periapsis
 */
public record EmriParameters(
        double m1,
        double m2,
        double a,
        double p0,
        double e0,
        double x0,
        double dist,
        double qS,
        double phiS,
        double qK,
        double phiK,
        double phiPhi0,
        double phiTheta0,
        double phiR0) {
    /** The range of x0 below 0 over which the polar phase passes from its prograde to its retrograde meaning. */
    private static final double BAND = 0.2;

    public EmriParameters {
        if (!(Math.abs(a) < 1)) {
            throw refusal("a = " + a + " is not the spin of a black hole; give -1 < a < 1", a);
        }
        WaveformLimits.checkDistance(dist);
        Sky.checkAngle("Phi_phi0", phiPhi0);
        Sky.checkAngle("Phi_theta0", phiTheta0);
        Sky.checkAngle("Phi_r0", phiR0);
    }

    /** Numbers that are no orbit are outside every grid. NaN is a mistake. */
    private static BadInputException refusal(String message, double sumOfValues) {
        return Double.isNaN(sumOfValues) ? new BadInputException(message) : new OutsideGridException(message);
    }

    /** The total mass and the reduced mass. */
    public Binary binary() {
        return Binary.ofComponents(m1, m2);
    }

    /** The initial orbit, about the spin. */
    public Orbit orbit() {
        try {
            return a < 0 ? new Orbit(-a, p0, e0, -x0) : new Orbit(a, p0, e0, x0);
        } catch (BadInputException noOrbit) {
            throw refusal("" + noOrbit.getMessage(), p0 + e0 + x0);
        }
    }

    /** The place in the sky, with the direction of the spin itself. */
    public Sky sky() {
        Sky sky = new Sky(qS, phiS, qK, phiK);
        return a < 0 ? sky.reversed() : sky;
    }

    /** The initial phases φ^r, φ^θ and φ^φ of the {@link #orbit}. */
    public Triple phases() {
        return phases(a, x0, new Triple(phiR0, phiTheta0, phiPhi0));
    }

    /** The same for any spin and inclination, from Φ_r, Φ_θ and Φ_φ. */
    public static Triple phases(double a, double x0, Triple given) {
        double rise = given.phi() - given.theta();
        double polar = given.theta() + SmoothStep.at(-x0 / BAND) * (2 * rise - Math.PI);
        if (a < 0) {
            // Half a turn about the y axis takes K to the spin, and keeps the observer at φ = −π/2.
            rise = Math.PI - rise;
            polar += Math.PI;
        }
        return new Triple(given.r(), polar, (a < 0 ? -x0 : x0) < 0 ? rise - polar - Math.PI : rise + polar);
    }
}
