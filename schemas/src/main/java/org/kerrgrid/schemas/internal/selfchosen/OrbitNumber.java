package org.kerrgrid.schemas.internal.selfchosen;

import java.util.Arrays;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;

/** The numbers of an orbit of which the variables and factors of the series are made. Arrays of them are in this order. */
public enum OrbitNumber {
    A,
    P,
    /** e². */
    E2,
    X,
    /** 1 − e². */
    BINDING,
    /** sin²ι = 1 − x². */
    SINE2,
    /** Ω_r/Ω_θ, which falls from 1 far away to 0 on the separatrix. */
    RATIO,
    /** Ω_θ. */
    OMEGA;

    static final int COUNT = values().length;

    /** This number in an array of all of them. */
    @SuppressWarnings("EnumOrdinal")
    public double in(double[] numbers) {
        return numbers[ordinal()];
    }

    /** All of them, for an orbit with these radial and polar frequencies. */
    public static double[] of(Orbit orbit, double omegaR, double omegaTheta) {
        double e2 = orbit.e() * orbit.e();
        return Arrays.stream(values())
                .mapToDouble(number -> switch (number) {
                    case A -> orbit.a();
                    case P -> orbit.p();
                    case E2 -> e2;
                    case X -> orbit.x();
                    case BINDING -> 1 - e2;
                    case SINE2 -> (1 - orbit.x()) * (1 + orbit.x());
                    case RATIO -> omegaR / omegaTheta;
                    case OMEGA -> omegaTheta;
                })
                .toArray();
    }

    public static double[] of(Geodesic geodesic) {
        return of(
                geodesic.orbit(),
                geodesic.frequencies().r(),
                geodesic.frequencies().theta());
    }
}
