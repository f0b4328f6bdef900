package org.kerrgrid.evolver.internal.direct;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.util.MathArrays;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.quantity.Quantity;

/**
 * An orbit with two neighbours in each direction across the tube. If they are offset by h₁ and h₂, the parabola through the
 * three values f₀, f₁ and f₂ has, with d_i = (f_i − f₀)/h_i,
 *
 * <pre>
 * f′ = (h₂d₁ − h₁d₂)/(h₂ − h₁)          f″ = 2(d₂ − d₁)/(h₂ − h₁)
 * </pre>
 *
 * @param orbits the centre, and then the neighbours in the order of its {@link #directions}
 */
record CrossSection(List<SolvedOrbit> orbits) {
    /** The third derivative, which is not measured, is taken as this many times the second over a unit of a wide tube. */
    private static final double THIRD_DERIVATIVE = 3;

    /** The derivatives of a quantity in one direction, with the estimated error of the first. */
    record Parabola(double slope, double curvature, double slopeError) {}

    /** The orbits to solve for a section whose neighbours are at this share of their usual step. */
    static List<Orbit> around(Orbit centre, double share) {
        TubeCoordinates at = TubeCoordinates.of(centre);
        List<Orbit> orbits = new ArrayList<>(List.of(centre));
        for (Transverse direction : Transverse.of(Freedom.of(centre))) {
            orbits.addAll(direction.neighbours(at, share * direction.step(at)));
        }
        return orbits;
    }

    SolvedOrbit centre() {
        return orbits.get(0);
    }

    List<Transverse> directions() {
        return Transverse.of(Freedom.of(centre().orbit()));
    }

    /** The centre and its two neighbours in a direction. */
    List<SolvedOrbit> line(Transverse direction) {
        int first = 1 + 2 * directions().indexOf(direction);
        return List.of(centre(), orbits.get(first), orbits.get(first + 1));
    }

    /** The factors of f₀, f₁ and f₂ in f′. */
    double[] slopeWeights(Transverse direction) {
        double h1 = offset(line(direction).get(1), direction);
        double h2 = offset(line(direction).get(2), direction);
        return new double[] {-1 / h1 - 1 / h2, h2 / h1 / (h2 - h1), -h1 / h2 / (h2 - h1)};
    }

    private double offset(SolvedOrbit neighbour, Transverse direction) {
        return neighbour.coordinates().get(direction).value()
                - centre().coordinates().get(direction).value();
    }

    Parabola parabola(Quantity quantity, Transverse direction) {
        SolvedOrbit first = line(direction).get(1);
        SolvedOrbit second = line(direction).get(2);
        TubeCoordinates at = centre().coordinates();
        double h1 = offset(first, direction);
        double h2 = offset(second, direction);
        double d1 = (first.scaled(quantity) - centre().scaled(quantity)) / h1;
        double d2 = (second.scaled(quantity) - centre().scaled(quantity)) / h2;
        double curvature = 2 * (d2 - d1) / (h2 - h1);
        double ofOrbits = MathArrays.safeNorm(new double[] {
            first.scaledError(quantity) * h2 / h1 / (h2 - h1),
            second.scaledError(quantity) * h1 / h2 / (h2 - h1),
            centre().scaledError(quantity) * (1 / h1 + 1 / h2)
        });
        // The formula errs by h₁h₂f‴/6.
        double third = THIRD_DERIVATIVE * curvature * Transverse.WIDEST / direction.step(at);
        return new Parabola((h2 * d1 - h1 * d2) / (h2 - h1), curvature, Math.hypot(ofOrbits, h1 * h2 * third / 6));
    }
}
