package org.kerrgrid.evolver;

import org.kerrgrid.BadInputException;

/**
 * Where a source lies and where its spin points, in radians and in the ecliptic coordinates of the solar-system
 * barycentre. The names and conventions are those of FastEMRIWaveforms 2.
 *
 * <p>With R the unit vector towards the source and K that along the spin, the observer is at cos θ = −R·K and φ = −π/2 in
 * the source frame, which fixes that frame's x axis. With e_θ and e_φ the unit vectors of the sky at R, h₊ and h× are
 * taken on the axes −e_φ and −e_θ. They are those of the source frame times exp(−2iψ), with the angle of polarisation
 * ψ = atan2(−K·e_θ, −K·e_φ). A spin along the line of sight has ψ = π/2.
 *
 * @param qS the polar angle of the source
 * @param phiS its azimuth
 * @param qK the polar angle of the spin
 * @param phiK its azimuth
 */
public record Sky(double qS, double phiS, double qK, double phiK) {
    static final double OBSERVER_AZIMUTH = -Math.PI / 2;

    private static final double MAX_ANGLE = 1e12;

    public Sky {
        checkAngle("qS", qS);
        checkAngle("phiS", phiS);
        checkAngle("qK", qK);
        checkAngle("phiK", phiK);
    }

    static void checkAngle(String name, double value) {
        if (!(Math.abs(value) <= MAX_ANGLE)) {
            throw new BadInputException(name + " = " + value + " is not an angle; give radians below " + MAX_ANGLE);
        }
    }

    /** θ, between the spin and the direction to the observer. */
    double viewingAngle() {
        double alongSight = Math.sin(qS) * Math.sin(qK) * Math.cos(phiS - phiK) + Math.cos(qS) * Math.cos(qK);
        return Math.atan2(Math.hypot(spinAlongTheta(), spinAgainstPhi()), -alongSight);
    }

    /** ψ, up to a multiple of π. */
    double polarisationAngle() {
        return spinAgainstPhi() == 0 ? Math.PI / 2 : Math.atan2(-spinAlongTheta(), spinAgainstPhi());
    }

    /** K·e_θ. */
    private double spinAlongTheta() {
        return Math.cos(qS) * Math.sin(qK) * Math.cos(phiS - phiK) - Math.sin(qS) * Math.cos(qK);
    }

    /** −K·e_φ. */
    private double spinAgainstPhi() {
        return Math.sin(qK) * Math.sin(phiS - phiK);
    }

    /** The same place with the opposite spin. Unlike (π − qK, phiK + π), these angles leave phiS − phiK as it is. */
    Sky reversed() {
        return new Sky(qS, phiS, qK + Math.PI, phiK);
    }
}
