package org.kerrgrid.surrogate.internal.domain;

import java.io.Serializable;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.random.SobolSequenceGenerator;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.resonance.ResonantSurfaces;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.patches.Cell;
import org.kerrgrid.surrogate.internal.patches.Place;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

/** Orbits that fill a domain evenly, or the part of it in one cell, but crowd towards the faces as Chebyshev nodes do. */
public record DomainDraws(OrbitDomain domain, PlungeCeiling ceiling) implements Serializable {
    /** A cell may lie almost wholly outside the domain, so at most so many orbits are tried for each that is wanted. */
    private static final int TRIES = 30;

    private static final double ACCURACY = 1e-9;
    private static final int MAX_EVALUATIONS = 200;

    /** Draws before there is a fit. */
    public DomainDraws(OrbitDomain domain) {
        this(domain, PlungeCeiling.cautious(domain));
    }

    /**
     * Up to so many orbits in a cell.
     *
     * @param start the position in Sobol's sequence
     */
    public List<Orbit> in(Cell cell, int start, int count) {
        return draw(start, count, u -> {
            double a = spin(cell, u[0]);
            Axis cosines = domain.box().x();
            double x = a == 0
                    ? within(cosines, cosines.min(), cosines.max(), u[1])
                    : within(cosines, cell.low()[1] / a, cell.high()[1] / a, u[1]);
            double e = within(domain.box().e(), cell.low()[2], cell.high()[2], u[2]);
            return Double.isNaN(a + x + e) ? null : atRatio(a, e, x, cell, u[3]);
        });
    }

    /** Up to so many orbits on a resonance. They reach a little past the domain in p, so that its part of the surface is whole. */
    public List<Orbit> on(Resonance resonance, int start, int count) {
        Lattice box = domain.box();
        return draw(start, count, u -> {
            double a = spin(Cell.EVERYWHERE, u[0]);
            Orbit orbit = resonance.orbit(a, within(box.e(), 0, 1, u[2]), within(box.x(), -1, 1, u[1]));
            boolean near =
                    orbit.p() < 1.05 * box.p().max() && 1.05 * orbit.p() > domain.innerP(a, orbit.e(), orbit.x());
            return near && ResonantSurfaces.couples(orbit) ? orbit : null;
        });
    }

    /** The orbit on the inner edge at three shares from 0 to 1, of the ranges of a, e and x there. */
    public Orbit onInnerEdge(double ofA, double ofE, double ofX) {
        double a = spin(Cell.EVERYWHERE, ofA);
        double e = within(domain.box().e(), 0, domain.innerE(), ofE);
        double x = within(domain.box().x(), -1, 1, ofX);
        return new Orbit(a, domain.innerP(a, e, x), e, x);
    }

    private List<Orbit> draw(int start, int count, Function<double[], @Nullable Orbit> orbitAt) {
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(Place.AXES);
        sobol.skipTo(start);
        DomainRegion region = new DomainRegion(domain, ceiling);
        Set<Orbit> orbits = new LinkedHashSet<>();
        for (int tries = 0; tries < TRIES * count && orbits.size() < count; tries++) {
            Orbit orbit = orbitAt.apply(sobol.nextVector());
            if (orbit != null && region.room(Elements.of(orbit), DomainRegion.DRAWN) >= 0) {
                orbits.add(orbit);
            }
        }
        return List.copyOf(orbits);
    }

    private double spin(Cell cell, double u) {
        Axis spins = domain.box().a();
        double low = Math.max(cell.low()[0], Place.alongSpin(spins.min()));
        double high = Math.min(cell.high()[0], Place.alongSpin(spins.max()));

        return Math.max(spins.min(), Math.min(spins.max(), Place.spinAt(low + (high - low) * node(u))));
    }

    private @Nullable Orbit atRatio(double a, double e, double x, Cell cell, double u) {
        UnivariateFunction ratio = p -> OrbitNumber.RATIO
                .in(OrbitNumber.withSlopes(new Elements(a, p, e * e, x)))
                .value();
        double inner = domain.innerP(a, e, x);
        double outer = domain.box().p().max();
        double low = Math.max(cell.low()[3], ratio.value(inner));
        double high = Math.min(cell.high()[3], ratio.value(outer));
        if (!(low < high)) {
            return null;
        }
        double wanted = Math.min(high, low + (high - low) * node(u));
        return new Orbit(
                a,
                new BrentSolver(ACCURACY, ACCURACY, 0)
                        .solve(MAX_EVALUATIONS, p -> ratio.value(p) - wanted, inner, outer),
                e,
                x);
    }

    /** A number in both an axis and an interval; NaN if they have none in common. */
    private static double within(Axis axis, double from, double to, double u) {
        double low = Math.max(axis.min(), from);
        double high = Math.min(axis.max(), to);
        return low <= high ? Math.min(high, low + (high - low) * node(u)) : Double.NaN;
    }

    private static double node(double share) {
        return (1 - StrictMath.cos(Math.PI * share)) / 2;
    }
}
