package org.kerrgrid.surrogate.internal.quantity;

import java.util.Arrays;
import java.util.List;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.DualTriple;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

/** The numbers of an orbit of which leading factors and the variables of series are made. Arrays of them are in this order. */
public enum OrbitNumber {
    A,
    P,
    /** e². */
    E2,
    X,
    ONE_MINUS_E2,
    /** sin²ι = 1 − x². */
    SINE2,
    /** Ω_r/Ω_θ, which falls from 1 far away to 0 on the separatrix. */
    RATIO,
    /** Ω_θ. */
    OMEGA;

    static final List<OrbitNumber> ALL = List.of(values());

    /** This number in an array of all of them. */
    @SuppressWarnings("EnumOrdinal")
    public double in(double[] numbers) {
        return numbers[ordinal()];
    }

    @SuppressWarnings("EnumOrdinal")
    public Dual in(Dual[] numbers) {
        return numbers[ordinal()];
    }

    /** This number with its derivatives, if it needs no frequency. */
    Dual of(Elements at) {
        return switch (this) {
            case A -> new Dual(at.a(), 1, 0, 0, 0);
            case P -> at.dualP();
            case E2 -> at.dualE2();
            case X -> at.dualX();
            case ONE_MINUS_E2 -> at.dualE2().complement();
            case SINE2 -> at.dualX().complement().times(at.dualX().plus(1));
            case RATIO, OMEGA -> throw new IllegalStateException(this + " needs the frequencies");
        };
    }

    /** All of them with their derivatives, for an orbit with these radial and polar frequencies. */
    public static Dual[] of(Elements at, Dual omegaR, Dual omegaTheta) {
        Dual[] numbers = new Dual[ALL.size()];
        Arrays.setAll(numbers, i -> switch (ALL.get(i)) {
            case RATIO -> omegaR.over(omegaTheta);
            case OMEGA -> omegaTheta;
            default -> ALL.get(i).of(at);
        });
        return numbers;
    }

    /** The values of all of them at a stable orbit. */
    public static double[] of(Orbit orbit) {
        return valuesOf(withSlopes(Elements.of(orbit)));
    }

    public static Dual[] withSlopes(Elements at) {
        DualTriple frequencies = new DualGeodesic(Potential.of(at), at.sense()).frequencies();
        return of(at, frequencies.r(), frequencies.theta());
    }

    public static double[] valuesOf(Dual[] numbers) {
        double[] values = new double[numbers.length];
        Arrays.setAll(values, i -> numbers[i].value());
        return values;
    }
}
