package org.kerrgrid.internal.source;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.NodeLoops;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.radial.Mesh;
import org.kerrgrid.internal.radial.RadialSolutions;
import org.kerrgrid.internal.source.NodeTables.ZoneWeights;

/** The radial average that completes a source integral, on one set of nodes. Thread-safe. */
final class RadialQuadrature {
    /** Nodes are taken this many at a time, so that the work stays in the nearest caches. */
    private static final int CHUNK = 8;

    /** A single projection takes as many nodes as make this with its lanes. */
    private static final int CHUNK_AREA = 512;

    private final RadialNode[] nodes;
    private final RadialSamples samples;
    private final Matrix interpolation;

    /** The weight times 1 and 0, and times the even and odd parts in ṙ of X = (P + ṙ)/Δ and of X². */
    private final Matrix weight;

    private final Matrix none;
    private final Matrix xEven;
    private final Matrix xOdd;
    private final Matrix x2Even;
    private final Matrix x2Odd;
    private final NodeTables tables;

    /**
     * A source integral, whole or with a row for each zone.
     *
     * @param squares the sum over nodes of |term|², which sets the scale of its rounding error
     */
    record Integral(Cplx value, Real squares) {
        static Integral zero(Workspace space, int rows) {
            return new Integral(space.complexZeros(rows), space.constants(rows).set(space.zero()));
        }
    }

    /** A[R_in] and A[R_up] of one harmonic. */
    record SourceIntegrals(Integral in, Integral up) {}

    /** A harmonic and its polar averages, to be integrated whole or by zones. */
    record Projection(
            HarmonicPhase harmonic,
            PolarQuadrature.PolarAverages polar,
            @Nullable Zones zones) {}

    RadialQuadrature(RadialSamples samples, KernelRadii radii, NodeTables tables) {
        this.samples = samples;
        this.tables = tables;
        nodes = samples.nodes;
        DD[][] shares = Arrays.stream(nodes).map(node -> radii.shares(node.r())).toArray(DD[][]::new);
        interpolation = Matrix.of(nodes.length, radii.count(), (j, i) -> shares[j][i]);
        weight = weighted(nodes, at -> DD.ONE);
        none = Matrix.column(nodes.length, j -> DD.ZERO);
        xEven = weighted(nodes, at -> at.potential().div(at.delta()));
        xOdd = weighted(nodes, at -> at.velocity().div(at.delta()));
        x2Even = weighted(
                nodes,
                at -> at.potential()
                        .square()
                        .add(at.velocity().square())
                        .div(at.delta().square()));
        x2Odd = weighted(
                nodes,
                at -> at.potential().mul(at.velocity()).mul(2).div(at.delta().square()));
    }

    private static Matrix weighted(RadialNode[] nodes, Function<RadialNode, DD> factor) {
        return Matrix.column(
                nodes.length, j -> factor.apply(nodes[j]).mul(nodes[j].phase().weight()));
    }

    /**
     * The integrals of several projections of the same radial solutions.
     *
     * @param wave the rows ω and m
     */
    SourceIntegrals[] integrate(RadialSolutions solutions, int terms, Real wave, List<Projection> projections) {
        Workspace space = wave.space();
        SourceIntegrals[] sums = new SourceIntegrals[projections.size()];
        Arrays.setAll(sums, i -> {
            Zones zones = projections.get(i).zones;
            int rows = zones == null ? 1 : zones.count();
            return new SourceIntegrals(Integral.zero(space, rows), Integral.zero(space, rows));
        });
        @Nullable ZoneWeights[] zones = new ZoneWeights[sums.length];
        for (int i = 0; i < sums.length; i++) {
            Zones own = projections.get(i).zones;
            zones[i] = own == null ? null : tables.weights(nodes, own);
        }
        NodeLoops loops = space.nodeLoops();
        if (loops != null && sums.length == 1) {
            integrateOne(loops, solutions, terms, wave, projections.get(0), zones[0], sums[0]);
            return sums;
        }
        List<Mesh.Patch> cover = samples.cover(solutions.mesh(), terms);
        for (int first = 0; first < nodes.length; first += CHUNK) {

            int count = Math.min(CHUNK, nodes.length - first);
            int mark = space.mark();
            Cplx in = RadialSamples.evaluate(solutions.in(), cover, terms, first, count);
            Cplx up = RadialSamples.evaluate(solutions.up(), cover, terms, first, count);
            Cplx carrier = samples.wavePhase.rows(first, count).times(wave).expI();
            int inner = space.mark();
            for (int i = 0; i < sums.length; i++) {
                Projection projection = projections.get(i);
                Cplx[] factors = factors(projection.harmonic, projection.polar, first, count);

                accumulate(sums[i].in, term(factors, in), carrier, zones[i], first);
                accumulate(sums[i].up, term(factors, up), carrier, zones[i], first);
                space.release(inner);
            }
            space.release(mark);
        }
        return sums;
    }

    /** The same for a single projection, which need not keep the solutions at the nodes. */
    private void integrateOne(
            NodeLoops loops,
            RadialSolutions solutions,
            int terms,
            Real wave,
            Projection projection,
            @Nullable ZoneWeights zones,
            SourceIntegrals sums) {
        Workspace space = wave.space();
        NodeLoops.Places places = samples.places(solutions.mesh());
        PolarQuadrature.PolarAverages polar = projection.polar;
        Cplx zero = Cplx.of(space.zero());
        int chunk = CHUNK_AREA / space.lanes();
        for (int first = 0; first < nodes.length; first += chunk) {
            int count = Math.min(chunk, nodes.length - first);
            int mark = space.mark();
            Cplx phase = samples.orbitPhase
                    .rows(first, count)
                    .times(projection.harmonic.radial())
                    .expI();
            Matrix shares = interpolation.rows(first, count);
            NodeLoops.Folded x0 = new NodeLoops.Folded(weight.rows(first, count), none.rows(first, count));
            NodeLoops.Folded x1 = new NodeLoops.Folded(xEven.rows(first, count), xOdd.rows(first, count));
            NodeLoops.Folded x2 = new NodeLoops.Folded(x2Even.rows(first, count), x2Odd.rows(first, count));
            Cplx[] factors = {space.complex(count), space.complex(count), space.complex(count)};
            loops.addInterpolated(factors[0], zero, shares, polar.x2R(), x2, phase);
            loops.addInterpolated(factors[0], factors[0], shares, polar.xR(), x1, phase);
            loops.addInterpolated(factors[1], zero, shares, polar.xJr(), x1, phase);
            loops.addInterpolated(factors[1], factors[1], shares, polar.jr(), x0, phase);
            loops.addInterpolated(factors[2], zero, shares, polar.jjr(), x0, phase);
            Cplx carrier = samples.wavePhase.rows(first, count).times(wave).expI();
            accumulate(sums.in, loops.operate(factors, solutions.in(), terms, places, first), carrier, zones, first);
            accumulate(sums.up, loops.operate(factors, solutions.up(), terms, places, first), carrier, zones, first);
            space.release(mark);
        }
    }

    /** What multiplies R, 𝒥R and 𝒥²R at some nodes, with the ways out and back folded together. */
    private Cplx[] factors(HarmonicPhase harmonic, PolarQuadrature.PolarAverages polar, int first, int count) {
        Cplx phase =
                samples.orbitPhase.rows(first, count).times(harmonic.radial()).expI();
        Real x0 = phase.re().scaled(weight.rows(first, count));
        Cplx x1 =
                new Cplx(phase.re().scaled(xEven.rows(first, count)), phase.im().scaled(xOdd.rows(first, count)));
        Cplx x2 = new Cplx(
                phase.re().scaled(x2Even.rows(first, count)), phase.im().scaled(x2Odd.rows(first, count)));
        Matrix atNodes = interpolation.rows(first, count);
        return new Cplx[] {
            x2.times(atNodes.times(polar.x2R())).addProduct(x1, atNodes.times(polar.xR())),
            x1.times(atNodes.times(polar.xJr())).addProduct(atNodes.times(polar.jr()), x0),
            atNodes.times(polar.jjr()).times(x0)
        };
    }

    private static Cplx term(Cplx[] factors, Cplx values) {
        int count = factors[0].re().rows();
        Cplx term = factors[0].times(values.rows(0, count, 3));
        return term.addProduct(factors[1], values.rows(1, count, 3)).addProduct(factors[2], values.rows(2, count, 3));
    }

    private static void accumulate(Integral sum, Cplx term, Cplx carrier, @Nullable ZoneWeights zones, int first) {
        if (zones == null) {
            sum.value.addProduct(term, carrier);
            sum.squares.addProduct(term.re(), term.re()).addProduct(term.im(), term.im());
        } else {
            int count = term.re().rows();
            sum.value.addProduct(zones.plain().columns(first, count), term.times(carrier));
            sum.squares.addProduct(zones.squared().columns(first, count), term.squaredSize());
        }
    }
}
