package org.kerrgrid.internal.source;

import java.util.List;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Memo;
import org.kerrgrid.internal.radial.Mesh;

/** The tables on the radial nodes of one orbit that many modes share, within a bound on memory. Thread-safe. */
final class NodeTables {
    /** Patches are made for a multiple of this many terms, so that they serve several precisions. */
    private static final int TERMS_STEP = 8;

    /** The limits are in entries of 16 bytes. Only the hardest orbits come near them. */
    private final Memo<Long, List<Mesh.Patch>> patches = new Memo<>(
            1 << 22,
            cover ->
                    cover.stream().mapToLong(patch -> patch.weights().entries()).sum());

    private final Memo<Zoning, ZoneWeights> zoneWeights = new Memo<>(1 << 24, weights -> 2 * weights.plain.entries());

    private record Zoning(int nodes, Zones zones) {}

    /** The weights of the zones, and their squares, with a column for each node. */
    record ZoneWeights(Matrix plain, Matrix squared) {}

    /** The patches of a mesh at the heights of the nodes, for at least so many terms. */
    List<Mesh.Patch> patches(DD[] heights, DD[] nearby, Mesh mesh, int terms) {
        int rounded = (terms + TERMS_STEP - 1) / TERMS_STEP * TERMS_STEP;
        return patches.get(Memo.key(heights.length, mesh.id(), rounded), key -> mesh.patches(heights, nearby, rounded));
    }

    ZoneWeights weights(RadialNode[] nodes, Zones zones) {
        return zoneWeights.get(new Zoning(nodes.length, zones), key -> {
            DD[][] weights = zones.weights(nodes);
            return new ZoneWeights(
                    Matrix.of(zones.count(), nodes.length, (zone, j) -> weights[j][zone]),
                    Matrix.of(zones.count(), nodes.length, (zone, j) -> weights[j][zone].square()));
        });
    }
}
