package org.kerrgrid.surrogate.internal.domain;

import java.util.ArrayList;
import java.util.List;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.lattice.Chart;

/**
 * The box of a lattice, less the high eccentricities near its inner edge.
 *
 * <p>Where the limit of e follows the inspirals, it is known to about a percent. An orbit is admitted up to just above it, and
 * the data reach further still, so an inspiral that is admitted never meets that edge.
 */
public final class DomainRegion implements Region {
    /** The multiples of the ceiling up to which orbits are admitted, points are drawn, and inspirals go on. */
    private static final double ADMITTED = 1.01;

    static final double DRAWN = 1.03;
    private static final double COVERED = 1.08;

    private final OrbitDomain domain;
    private final Chart box;
    private final PlungeCeiling ceiling;

    /** The ceiling counts only if the domain follows the inspirals. */
    DomainRegion(OrbitDomain domain, PlungeCeiling ceiling) {
        this.domain = domain;
        this.ceiling = ceiling;
        box = new Chart(domain.box());
    }

    /** The region of a domain, which with no limit of e but that of its box equals the region of its lattice. */
    public static Region of(OrbitDomain domain, PlungeCeiling ceiling) {
        return domain.hasRamp() || domain.followsInspirals()
                ? new DomainRegion(domain, ceiling)
                : new Chart(domain.box());
    }

    /** How far e is below its limit, or below a multiple of the ceiling. */
    double room(Elements at, double multiple) {
        Lattice lattice = domain.box();
        double ofInner = at.p() / (lattice.p().min() + (lattice.followsSeparatrix() ? Potential.separatrix(at) : 0));
        return (domain.followsInspirals() ? multiple * ceiling.at(at.a(), at.x(), ofInner) : domain.largestE(ofInner))
                - at.e();
    }

    private String limit() {
        return domain.followsInspirals()
                ? "its largest e at this p, from which inspirals plunge with e = " + domain.innerE()
                : "its largest e at this p, which tapers from "
                        + domain.box().e().max() + " to " + domain.innerE() + " at the smallest p";
    }

    @Override
    public List<RegionEdge> edges() {
        return edges(COVERED);
    }

    @Override
    public List<RegionEdge> edgesForStarts() {
        return edges(ADMITTED);
    }

    private List<RegionEdge> edges(double multiple) {
        List<RegionEdge> edges = new ArrayList<>(box.edges());
        edges.add(new RegionEdge(limit(), at -> room(at, multiple)));
        return edges;
    }

    @Override
    public boolean varies(Coordinate coordinate) {
        return box.varies(coordinate);
    }

    @Override
    public @Nullable Freedom span() {
        return box.span();
    }

    @Override
    public @Nullable Double separatrixGap() {
        return box.separatrixGap();
    }

    /** Just after the inner edge the ceiling dips, so this is the p above which every orbit is inside. */
    @Override
    public double smallestP(double a, double e, double x) {
        double inner = box.smallestP(a, e, x);
        UnivariateFunction room = p -> room(new Elements(a, p, e * e, x), ADMITTED);
        double high = largestP();
        for (int step = PlungeCeiling.STEPS - 1; step >= 0 && room.value(high) >= 0; step--) {
            double low = Math.min(high, inner * Math.exp(PlungeCeiling.logMultiple(domain, step)));
            if (room.value(low) < 0) {
                return new BrentSolver(1e-15, 1e-13, 0).solve(200, room, low, high);
            }
            high = low;
        }
        return high;
    }

    @Override
    public double largestP() {
        return box.largestP();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DomainRegion region && domain.equals(region.domain);
    }

    @Override
    public int hashCode() {
        return domain.hashCode();
    }
}
