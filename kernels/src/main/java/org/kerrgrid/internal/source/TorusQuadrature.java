package org.kerrgrid.internal.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.geodesic.OrbitTorus.PolarNode;
import org.kerrgrid.internal.geodesic.OrbitTorus.RadialNode;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.WideComplex;
import org.kerrgrid.internal.radial.Mesh;

/**
 * The source integrals A_{k+d}[R] of a batch of modes against many shifts d, summed over the modes. The phase of k + d is
 * that of k times one that is the same for every mode. So the modes are added up first, at each node of the torus, and
 * only their sum is projected on the shifts. {@link PolarQuadrature} defines the source F. Thread-safe.
 *
 * <p>The sum over modes is a matrix product. After it the rows of a block are polar nodes, on the way south and then north,
 * and its lanes are radial nodes, on the way out and then back.
 */
final class TorusQuadrature {
    /** Radial nodes are taken this many at a time, which with both ways fills the lanes. */
    private static final int CHUNK = Workspace.MAX_LANES / 4;

    private final OrbitTorus torus;
    private final int polarNodes;
    private final Matrix polarPhase;

    /** For each row: az, a sin θ, and the real and imaginary parts of Y. */
    private final Matrix az;

    private final Matrix aSin;
    private final Matrix yRe;
    private final Matrix yIm;

    /** For each shift, its polar phase factor at each row, times the weight over 2Γ. */
    private final Matrix shiftRe;

    private final Matrix shiftIm;

    /** For each shift, d_n and ω_d. */
    private final Matrix radialShifts;

    /** What multiplies each product of a radial and a polar function in 2F. */
    private record Coefficients(Cplx rLls, Cplx rLs, Cplx jrLs, Cplx jrS, Cplx jjrS) {}

    TorusQuadrature(OrbitTorus torus, int count, List<HarmonicShift> shifts) {
        this.torus = torus;
        polarNodes = count;
        PolarNode[] nodes = torus.polarNodes(count);
        Constants c = torus.constants();
        polarPhase =
                HarmonicPhase.phases(Arrays.stream(nodes).map(PolarNode::phase).toList());
        az = Matrix.column(2 * count, i -> nodes[i % count].z().mul(c.a()));
        aSin = Matrix.column(2 * count, i -> nodes[i % count].sin().mul(c.a()));
        yRe = Matrix.column(2 * count, i -> nodes[i % count].velocity().mul(i < count ? 1 : -1));
        yIm = Matrix.column(2 * count, i -> PolarQuadrature.twist(c, nodes[i % count]));
        // Each of the four ways has a quarter of the weight of a pair of nodes.
        DD scale = torus.frequency(0, 1, 0).div(torus.averages().upsilonTheta().mul(8));
        DD[][] re = new DD[shifts.size()][2 * count];
        DD[][] im = new DD[shifts.size()][2 * count];
        DD[][] radial = new DD[shifts.size()][];
        for (int s = 0; s < shifts.size(); s++) {
            HarmonicShift d = shifts.get(s);
            DD omega = torus.frequency(0, d.k(), d.n());
            radial[s] = new DD[] {DD.of(d.n()), omega};
            for (int i = 0; i < count; i++) {
                OrbitTorus.Phase at = nodes[i].phase();
                DD.Rotation turn =
                        at.angle().mul(d.k()).add(at.time().mul(omega)).rotation();
                re[s][i] = turn.cos().mul(at.weight()).mul(scale);
                im[s][i] = turn.sin().mul(at.weight()).mul(scale);
                re[s][count + i] = re[s][i];
                im[s][count + i] = im[s][i].neg();
            }
        }
        shiftRe = Matrix.of(re);
        shiftIm = Matrix.of(im);
        radialShifts = Matrix.of(radial);
    }

    /**
     * Adds Σ w A_{k+d}[R] over the modes of a batch to the sums.
     *
     * @param series R about each centre of the batch's mesh
     * @param weights rows of w, each with its own sums
     * @param sums for each of those, one for each shift
     */
    void add(
            ModeBatch batch,
            List<Cplx> series,
            PolarQuadrature.Angular angular,
            RadialSamples samples,
            List<Real> weights,
            WideComplex[][] sums) {
        Workspace space = batch.omega().space();
        HarmonicPhase harmonic = batch.phase(torus, HarmonicShift.NONE);
        Cplx turn = polarPhase.times(harmonic.polar()).expI();
        List<Matrix> polar = new ArrayList<>();
        for (Real weight : weights) {
            polar.add(polarFunctions(angular, turn.times(weight), batch.count()));
        }
        List<Mesh.Patch> cover = samples.cover(batch.solutions().mesh(), batch.terms());
        Real wave = batch.wave();
        int mark = space.mark();
        for (int first = 0; first < samples.nodes.length; first += CHUNK) {
            int count = Math.min(CHUNK, samples.nodes.length - first);
            Workspace grid = space.second();
            grid.begin(2 * count, false);
            Cplx values = RadialSamples.evaluate(series, cover, batch.terms(), first, count);
            Real ofWave = samples.wavePhase.rows(first, count).times(wave);
            Real ofOrbit = samples.orbitPhase.rows(first, count).times(harmonic.radial());
            Cplx out = ofWave.plus(ofOrbit).expI();
            Cplx back = ofWave.minus(ofOrbit).expI();
            Cplx both = space.complex(2 * count);
            Cplx[] radial = new Cplx[3];
            for (int order = 0; order < radial.length; order++) {
                both.rows(0, count).setProduct(values.rows(order, count, 3), out);
                both.rows(count, count).setProduct(values.rows(order, count, 3), back);
                radial[order] =
                        new Cplx(grid.transposed(both.re(), batch.count()), grid.transposed(both.im(), batch.count()));
            }
            project(radial, polar, Arrays.copyOfRange(samples.nodes, first, first + count), sums);
            space.release(mark);
        }
    }

    /** 𝓛₁𝓛₂S, 𝓛₂S and S, each times the cosine and then the sine of the phase: a row for each node, a column for each mode. */
    private Matrix polarFunctions(PolarQuadrature.Angular f, Cplx turn, int modes) {
        Real block = turn.space().real(6 * polarNodes);
        Real[] functions = {f.lls(), f.ls(), f.s()};
        for (int i = 0; i < functions.length; i++) {
            block.rows(2 * i * polarNodes, polarNodes).setProduct(functions[i], turn.re());
            block.rows((2 * i + 1) * polarNodes, polarNodes).setProduct(functions[i], turn.im());
        }
        return Matrix.ofLanes(block, modes);
    }

    /** Sums over the modes, which are the rows of R, 𝒥R and 𝒥²R, and projects on the shifts. */
    private void project(Cplx[] radial, List<Matrix> polar, RadialNode[] nodes, WideComplex[][] sums) {
        Workspace grid = radial[0].space();
        int count = nodes.length;
        Coefficients of = coefficients(grid.exactRow(lane -> nodes[lane % count].r()), grid.exactRow(lane -> {
            RadialNode at = nodes[lane % count];
            return at.potential()
                    .add(lane < count ? at.velocity() : at.velocity().neg())
                    .div(at.delta());
        }));
        Real way = grid.row(lane -> lane < count ? 1 : -1);
        Real phases = grid.stack(
                grid.exactRow(lane -> nodes[lane % count].phase().angle()),
                grid.exactRow(lane -> nodes[lane % count].phase().time()));
        Cplx radialWaves = radialShifts
                .times(phases.times(way))
                .expI()
                .times(grid.exactRow(
                        lane -> lane < 2 * count ? nodes[lane % count].phase().weight() : DD.ZERO));
        int mark = grid.mark();
        for (int w = 0; w < polar.size(); w++) {
            Matrix lls = polar.get(w).rows(0, 2 * polarNodes);
            Matrix ls = polar.get(w).rows(2 * polarNodes, 2 * polarNodes);
            Matrix s = polar.get(w).rows(4 * polarNodes, 2 * polarNodes);
            Cplx source = grid.complex(2 * polarNodes).set(Cplx.of(grid.zero()));
            addTerm(source, of.rLls, lls, radial[0]);
            addTerm(source, of.rLs, ls, radial[0]);
            addTerm(source, of.jrLs, ls, radial[1]);
            addTerm(source, of.jrS, s, radial[1]);
            addTerm(source, of.jjrS, s, radial[2]);
            Cplx projected =
                    shiftRe.times(source).plus(shiftIm.times(source).timesI()).times(radialWaves);
            for (int d = 0; d < sums[w].length; d++) {
                sums[w][d] = sums[w][d].plus(new WideComplex(
                        projected.re().sumOfLanes(d), projected.im().sumOfLanes(d)));
            }
            grid.release(mark);
        }
    }

    /** Adds a coefficient times the sum over modes of a polar function, its phase factor cos ± i sin, and a radial one. */
    private void addTerm(Cplx source, Cplx coefficient, Matrix polar, Cplx radial) {
        Workspace grid = source.space();
        int mark = grid.mark();
        Cplx sums = polar.times(radial);
        Cplx cos = sums.rows(0, polarNodes);
        Cplx sin = sums.rows(polarNodes, polarNodes);
        Cplx south = new Cplx(cos.re().minus(sin.im()), cos.im().plus(sin.re()));
        Cplx north = new Cplx(cos.re().plus(sin.im()), cos.im().minus(sin.re()));
        source.rows(0, polarNodes).addProduct(coefficient.rows(0, polarNodes), south);
        source.rows(polarNodes, polarNodes).addProduct(coefficient.rows(polarNodes, polarNodes), north);
        grid.release(mark);
    }

    /** The terms of 2F, in the order of the table in {@link PolarQuadrature}, from the rows of r and X. */
    private Coefficients coefficients(Real r, Real x) {
        Real one = r.space().one();
        Cplx inverse = new Cplx(r, one.scaled(az)).reciprocal();
        Cplx ratio = inverse.times(r.times(2)).plus(DD.of(-1));
        Cplx sigmaOverZeta = inverse.scaled(aSin).timesI();
        Cplx y = new Cplx(one.scaled(yRe), one.scaled(yIm));
        Cplx y2 = y.times(y);
        Cplx minusTwoXy = y.times(x.times(-2));
        Real x2 = x.times(x);
        return new Coefficients(
                ratio.times(x2),
                sigmaOverZeta.times(x2.times(-2)).minus(minusTwoXy.times(inverse.plusProduct(ratio, inverse))),
                minusTwoXy.times(ratio),
                y2.times(inverse).times(DD.of(-2)).addProduct(minusTwoXy, sigmaOverZeta.times(ratio.plus(DD.of(-1)))),
                y2.times(ratio));
    }
}
