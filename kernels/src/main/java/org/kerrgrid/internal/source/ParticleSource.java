package org.kerrgrid.internal.source;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.internal.angular.SphericalBasis;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.NodeCounts;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.lanes.Real;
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

    /** The torus whose neighbour this is, or its own. */
    private final OrbitTorus centre;

    private final Map<Optional<Zones>, NodeCounts> nodeCounts = new ConcurrentHashMap<>();
    final RadialRange range;
    private final Map<Long, RadialQuadrature> radial = new ConcurrentHashMap<>();
    private final Map<Integer, RadialSamples> samples = new ConcurrentHashMap<>();
    private final Map<Integer, TorusNodes.Radial> radialFunctions = new ConcurrentHashMap<>();
    private final Map<Integer, TorusNodes.Polar> polarFunctions = new ConcurrentHashMap<>();
    private final Map<PolarShifts, ShiftProjection> projections = new ConcurrentHashMap<>();
    private final Map<Long, PolarQuadrature> polar = new ConcurrentHashMap<>();
    private final Map<Orbit, ParticleSource> neighbours = new ConcurrentHashMap<>();
    private final Memo<Long, SphericalBasis.NodeValues> harmonics =
            new Memo<>(TABLE_ENTRIES, table -> table.values().entries());
    private final NodeTables tables = new NodeTables();
    private @Nullable Stencil stencil;

    private record PolarShifts(int nodes, List<HarmonicShift> shifts) {}

    public ParticleSource(Orbit orbit) {
        this(orbit, null);
    }

    /** A neighbour takes the radial solutions of the source that it belongs to, and so shares its range. */
    private ParticleSource(Orbit orbit, @Nullable ParticleSource parent) {
        this.orbit = orbit;
        Constants constants = Constants.of(orbit.a(), orbit.p(), orbit.e(), orbit.x());
        torus = parent == null ? new OrbitTorus(constants) : parent.torus.nearby(constants);
        centre = parent == null ? torus : parent.torus;
        range = parent == null ? new RadialRange(constants) : parent.range;
    }

    public synchronized Stencil stencil() {
        stencil = stencil == null ? Stencil.of(orbit) : stencil;
        return stencil;
    }

    /** This source, or its neighbour on another orbit of the stencil. */
    public ParticleSource on(Orbit other) {
        return other.equals(orbit) ? this : neighbours.computeIfAbsent(other, key -> new ParticleSource(key, this));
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
                size -> new RadialQuadrature(samples(nodes), new KernelRadii(torus.constants(), radii), tables));
    }

    RadialSamples samples(int nodes) {
        return samples.computeIfAbsent(
                nodes, count -> new RadialSamples(torus.radialNodes(count), centre.radialNodes(count), range, tables));
    }

    /** S, 𝓛₂S and 𝓛₁𝓛₂S of a batch at its polar nodes on this orbit. */
    PolarQuadrature.Angular angular(ModeBatch batch, int radii) {
        return polar(batch.polarNodes(), radii)
                .evaluate(batch.harmonics().c(), ladder(batch, 0), ladder(batch, 1), ladder(batch, 2));
    }

    /** S, S₁, S₀ or S₋₁ of a batch at its polar nodes, for the rungs 0 to 3. */
    Real ladder(ModeBatch batch, int rung) {
        int m = batch.m();
        int nodes = batch.polarNodes();
        int last = (batch.harmonics().lastDegree() / DEGREE_STEP + 1) * DEGREE_STEP - 1;
        return harmonics
                .get(
                        Memo.key(SphericalBasis.RUNGS * m + rung, nodes, last),
                        key -> SphericalBasis.of(m, last).table(rung, torus.polarNodes(nodes), last))
                .of(batch.harmonics());
    }

    TorusNodes.Radial radialFunctions(int nodes) {
        return radialFunctions.computeIfAbsent(nodes, count -> TorusNodes.Radial.of(this, count));
    }

    TorusNodes.Polar polarFunctions(int nodes) {
        return polarFunctions.computeIfAbsent(nodes, count -> TorusNodes.Polar.of(this, count));
    }

    ShiftProjection projection(int polarNodes, List<HarmonicShift> shifts) {
        return projections.computeIfAbsent(
                new PolarShifts(polarNodes, shifts),
                key -> new ShiftProjection(polarFunctions(polarNodes).motion(), polarNodes, shifts));
    }

    PolarQuadrature polar(int nodes, int radii) {
        return polar.computeIfAbsent(
                Memo.key(0, nodes, radii),
                size -> new PolarQuadrature(torus, nodes, new KernelRadii(torus.constants(), radii)));
    }
}
