package org.kerrgrid.internal.source;

import java.util.Arrays;
import java.util.List;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.NodeLoops;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.radial.Mesh;
import org.kerrgrid.internal.radial.RadialRange;

/** Radial solutions and phases at one set of radial nodes. Thread-safe. */
final class RadialSamples {
    final RadialNode[] nodes;
    /** Turns the rows n, ω_k and m into the radial part of a harmonic's phase at each node. */
    final Matrix orbitPhase;
    /** Turns the rows ω and m into the phase χ of R = e^{iχ}y at each node. */
    final Matrix wavePhase;

    private final DD[] heights;
    private final DD[] centreHeights;
    private final NodeTables tables;

    /** Prepares the nodes of an orbit, which may be a neighbour of another. */
    RadialSamples(RadialNode[] nodes, RadialNode[] ofCentre, RadialRange range, NodeTables tables) {
        this.nodes = nodes;
        this.tables = tables;
        heights = Arrays.stream(nodes).map(node -> range.height(node.r())).toArray(DD[]::new);
        centreHeights =
                Arrays.stream(ofCentre).map(node -> range.height(node.r())).toArray(DD[]::new);
        orbitPhase =
                HarmonicPhase.phases(Arrays.stream(nodes).map(RadialNode::phase).toList());
        wavePhase = Matrix.of(Arrays.stream(heights).map(range::wavePhase).toArray(DD[][]::new));
    }

    List<Mesh.Patch> cover(Mesh mesh, int terms) {
        return tables.patches(heights, centreHeights, mesh, terms);
    }

    NodeLoops.Places places(Mesh mesh) {
        return mesh.places(heights, centreHeights);
    }

    /** y, y′ and y″ at some nodes, in three rows for each, from so many terms of the series about each centre. */
    static Cplx evaluate(List<Cplx> series, List<Mesh.Patch> cover, int terms, int first, int count) {
        int index = 0;
        for (int above = cover.size() - 1; index < above; ) {
            int middle = (index + above) / 2;
            if (cover.get(middle).end() <= first) {
                index = middle + 1;
            } else {
                above = middle;
            }
        }
        Cplx values = series.get(0).space().complex(3 * count);
        for (int i = index, from = first;
                from < first + count;
                from = cover.get(i++).end()) {
            Mesh.Patch patch = cover.get(i);
            int rows = 3 * (Math.min(first + count, patch.end()) - from);
            Matrix weights =
                    patch.weights().rows(3 * (from - patch.first()), rows).columns(0, terms);
            values.rows(3 * (from - first), rows)
                    .setProduct(weights, series.get(patch.centre()).rows(0, terms));
        }
        return values;
    }
}
