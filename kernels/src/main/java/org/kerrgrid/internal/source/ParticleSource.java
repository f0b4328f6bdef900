package org.kerrgrid.internal.source;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.angular.SphericalBasis;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.NodeCounts;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.numeric.Memo;
import org.kerrgrid.internal.radial.RadialRange;

/** An orbit as the source of a field, with the quadratures that its modes share. Thread-safe. */
public final class ParticleSource {
    /** The entries, of 16 bytes each, in the tables of harmonics that are kept for later modes. */
    private static final long TABLE_ENTRIES = 1 << 20;

    /** Tables of harmonics reach a multiple of this degree, so that they serve several l. */
    private static final int DEGREE_STEP = 8;

    private final Orbit orbit;
    private final OrbitTorus torus;
    private final Map<Optional<Zones>, NodeCounts> nodeCounts = new ConcurrentHashMap<>();
    final RadialRange range;
    private final Map<Long, RadialQuadrature> radial = new ConcurrentHashMap<>();
    private final Map<Long, PolarQuadrature> polar = new ConcurrentHashMap<>();
    private final Map<Orbit, ParticleSource> neighbours = new ConcurrentHashMap<>();
    private final Memo<Long, SphericalBasis.NodeValues> harmonics =
            new Memo<>(TABLE_ENTRIES, SphericalBasis.NodeValues::entries);
    private final NodeTables tables = new NodeTables();
    private @Nullable Stencil stencil;

    public ParticleSource(Orbit orbit) {
        this(orbit, null);
    }

    /** A neighbour takes the radial solutions of the source that it belongs to, and so shares its range. */
    private ParticleSource(Orbit orbit, @Nullable RadialRange shared) {
        this.orbit = orbit;
        torus = new OrbitTorus(Constants.of(orbit.a(), orbit.p(), orbit.e(), orbit.x()));
        range = shared == null ? new RadialRange(torus.constants()) : shared;
    }

    public synchronized Stencil stencil() {
        stencil = stencil == null ? Stencil.of(orbit) : stencil;
        return stencil;
    }

    /** This source, or its neighbour on another orbit of the stencil. */
    public ParticleSource on(Orbit other) {
        return other.equals(orbit) ? this : neighbours.computeIfAbsent(other, key -> new ParticleSource(key, range));
    }

    /** The source with the number {@link FieldHarmonic#orbit()}. */
    ParticleSource on(int index) {
        return index == 0 ? this : on(stencil().neighbours().get(index - 1));
    }

    public Orbit orbit() {
        return orbit;
    }

    public OrbitTorus torus() {
        return torus;
    }

    NodeCounts nodeCounts(@Nullable Zones zones) {
        return nodeCounts.computeIfAbsent(
                Optional.ofNullable(zones), key -> new NodeCounts(torus, zones == null ? null : zones::growth));
    }

    RadialQuadrature radial(int nodes, int radii) {
        return radial.computeIfAbsent(
                Memo.key(0, nodes, radii),
                size -> new RadialQuadrature(
                        torus.radialNodes(nodes), range, new KernelRadii(torus.constants(), radii), tables));
    }

    /** The spherical harmonics at the polar nodes, up to this degree at least. */
    SphericalBasis.NodeValues harmonics(int m, int nodes, int degree) {
        int last = (degree / DEGREE_STEP + 1) * DEGREE_STEP - 1;
        return harmonics.get(
                Memo.key(m, nodes, last), key -> SphericalBasis.of(m, last).table(torus.polarNodes(nodes), last));
    }

    PolarQuadrature polar(int nodes, int radii) {
        return polar.computeIfAbsent(
                Memo.key(0, nodes, radii),
                size -> new PolarQuadrature(torus, nodes, new KernelRadii(torus.constants(), radii)));
    }
}
