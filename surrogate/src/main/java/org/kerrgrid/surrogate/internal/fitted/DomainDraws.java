package org.kerrgrid.surrogate.internal.fitted;

import java.util.stream.Stream;
import org.hipparchus.random.SobolSequenceGenerator;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.grid.Scale;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;

/** Orbits that are spread over a domain. */
public record DomainDraws(OrbitDomain domain) {
    /** The ramp depends a little on e itself, so it is found in so many steps. */
    private static final int RAMP_STEPS = 2;

    /** Below 1, this moves draws towards large p, where inspirals spend most of their radians. */
    private static final double OUTWARD_SKEW = 0.7;

    /**
     * An endless sequence of orbits that fill the domain evenly, but crowd towards its faces as Chebyshev nodes do.
     *
     * @param start the position in Sobol's sequence
     */
    public Stream<Orbit> from(int start) {
        SobolSequenceGenerator sobol = new SobolSequenceGenerator(4);
        sobol.skipTo(start);
        return Stream.generate(sobol::nextVector)
                .map(u -> orbitAt(node(u[0]), node(StrictMath.pow(u[1], OUTWARD_SKEW)), node(u[2]), node(u[3])))
                .filter(orbit -> orbit.e() <= domain.innerE() || domain.contains(orbit));
    }

    /** As {@link Lattice#orbitAt}, but the range of e ends at about the ramp, so that draws crowd towards that face too. */
    private Orbit orbitAt(double alongA, double alongP, double alongE, double alongX) {
        Lattice box = domain.box();
        Scale scale = box.scales().get(2);
        double reach = 1;
        for (int step = 0; domain.hasRamp() && step < RAMP_STEPS; step++) {
            Orbit top = box.orbitAt(alongA, alongP, 2 * reach - 1, alongX);
            double allowed = domain.largestE(top.p() / domain.innerP(top.a(), top.e(), top.x()));
            double lowest = scale.smooth(box.e().min());
            reach = Math.min(
                    1, (scale.smooth(allowed) - lowest) / (scale.smooth(box.e().max()) - lowest));
        }
        return box.orbitAt(alongA, alongP, reach * (alongE + 1) - 1, alongX);
    }

    private static double node(double share) {
        return -StrictMath.cos(Math.PI * share);
    }
}
