package org.kerrgrid.surrogate.internal.fitted;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Freedom;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.lattice.Chart;

/** The box of a lattice, less the high eccentricities near its inner edge. */
public record RampedRegion(OrbitDomain domain, Chart box) implements Region {
    /** The region of a domain, which without a ramp equals that of its lattice. */
    public static Region of(OrbitDomain domain) {
        Chart box = new Chart(domain.box());
        return domain.hasRamp() ? new RampedRegion(domain, box) : box;
    }

    @Override
    public List<RegionEdge> edges() {
        List<RegionEdge> edges = new ArrayList<>(box.edges());
        edges.add(new RegionEdge(
                "its largest e at this p, which tapers from " + domain.box().e().max() + " to " + domain.innerE()
                        + " at the smallest p",
                at -> domain.largestE(at.p() / innerP(at)) - at.e()));
        return edges;
    }

    private double innerP(Elements at) {
        Lattice lattice = domain.box();
        return lattice.p().min() + (lattice.followsSeparatrix() ? Potential.separatrix(at) : 0);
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

    @Override
    public double smallestP(double a, double e, double x) {
        double share = Math.max(0, e - domain.innerE()) / (domain.box().e().max() - domain.innerE());
        return Math.min(largestP(), box.smallestP(a, e, x) * (1 + share * (OrbitDomain.RAMP_END - 1)));
    }

    @Override
    public double largestP() {
        return box.largestP();
    }
}
