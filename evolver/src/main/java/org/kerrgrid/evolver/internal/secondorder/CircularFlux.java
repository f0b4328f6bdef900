package org.kerrgrid.evolver.internal.secondorder;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hipparchus.analysis.interpolation.SplineInterpolator;
import org.hipparchus.analysis.polynomials.PolynomialSplineFunction;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.internal.evolution.PhasePoint;
import org.kerrgrid.evolver.internal.evolution.SecondOrderRates;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.internal.input.NumericTable;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * G from the second-order energy flux 𝓕₂ of circular orbits at a = 0, the coefficient of ν³ at fixed total mass, by the
 * energy balance of Wardell et al., PRL 130, 241402: at fixed y = Ω^(2/3) = 1/r0,
 * Ω dJ̊_φ/dt = −q[𝓕₁ + q(𝓕₂ − 4𝓕₁ + ⅔ y 𝓕₁′)], where 𝓕₁ is the first-order flux through both boundaries, a prime is
 * d/dy and ν = μM/(M + μ)².
 */
public final class CircularFlux implements SecondOrderRates {
    public static final List<String> COLUMNS = List.of("r0", "energy_flux_2");

    private static final int MIN_ROWS = 3;

    /** 𝓕₂ falls as this power of y. */
    private static final int LEADING_POWER = 6;

    private final String name;
    private final double smallest;
    private final double largest;

    /** 𝓕₂/y⁶ against y. */
    private final PolynomialSplineFunction scaled;

    public CircularFlux(NumericTable table, String name) {
        this.name = name;
        double[] radii = table.column("r0");
        TreeMap<Double, Integer> byY = new TreeMap<>();
        for (int row = 0; row < table.rows(); row++) {
            TableCells.requireRadius(table, row);
            if (byY.put(1 / radii[row], row) != null) {
                throw table.error(row, "r0 = " + radii[row] + " comes twice; keep one row");
            }
        }
        if (byY.size() < MIN_ROWS) {
            throw new BadInputException(name + " has too few rows to interpolate; give at least " + MIN_ROWS);
        }
        smallest = radii[byY.lastEntry().getValue()];
        largest = radii[byY.firstEntry().getValue()];
        double[] fluxes = table.column("energy_flux_2");
        scaled = new SplineInterpolator()
                .interpolate(
                        byY.entrySet().stream().mapToDouble(Map.Entry::getKey).toArray(),
                        byY.values().stream()
                                .mapToDouble(row -> fluxes[row] * Math.pow(radii[row], LEADING_POWER))
                                .toArray());
    }

    @Override
    public double smallestP() {
        return smallest;
    }

    @Override
    public double largestP() {
        return largest;
    }

    @Override
    public SecondOrderRates startingAt(FirstOrderData data, Orbit start) {
        if (start.a() != 0 || start.e() != 0 || Math.abs(start.x()) != 1) {
            throw new BadInputException(name + " is a flux table, which holds for a = 0, e = 0 and x = ±1, not for "
                    + Elements.describe(start) + "; give a table of the rates G_i instead");
        }
        if (edges().stream().anyMatch(edge -> edge.excludes(Elements.of(start)))) {
            throw new BadInputException("p = " + start.p() + " is outside " + name + ", which covers r0 from "
                    + smallest + " to " + largest + "; start within that");
        }
        return this;
    }

    @Override
    public List<RegionEdge> edges() {
        return List.of(
                new RegionEdge("its smallest r0, " + smallest, at -> at.p() - smallest),
                new RegionEdge("its largest r0, " + largest, at -> largest - at.p()));
    }

    @Override
    public Triple at(PhasePoint at) {
        double p = at.elements().p();
        Dual frequency = at.frequencies().phi();
        Dual first = frequency.times(at.rates().phi()).times(-1);
        // Only a trial step of the integrator goes past an end of the table.
        double second = scaled.value(1 / Math.max(smallest, Math.min(largest, p))) * Math.pow(p, -LEADING_POWER);
        double atFixedFrequency = -(second - 4 * first.value() - 2.0 / 3 * p * first.dp()) / frequency.value();
        return new Triple(
                0,
                0,
                atFixedFrequency + at.derivative(at.rates(), at.actionOffset()).phi());
    }
}
