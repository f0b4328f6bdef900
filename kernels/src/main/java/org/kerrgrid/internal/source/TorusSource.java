package org.kerrgrid.internal.source;

import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.source.NodeSums.Weight;

/**
 * The source 2F = Σ c_ij P_ij of a family on one chunk of the torus, from its {@link NodeSums}, and its derivatives by the
 * actions of the orbit on which it is taken. {@link PolarQuadrature} gives the c_ij. The fields stay as they are, so a
 * derivative δ moves the node and changes the c_ij and the phase:
 *
 * <pre>
 * δ(2F) = Σ δc_ij P_ij + δr ∂_r(2F) + δθ ∂_θ(2F) + i (n δφ^r + k δφ^θ + m δ(Ω_φΔt − Δφ)) 2F
 * ∂_r P_ij = P_{i,j+1} + i (K/Δ) P_ij
 * ∂_θ P_ij = P_{i+1,j} + (m/sin θ − aω sin θ − (2 − i) cot θ) P_ij
 * </pre>
 *
 * <p>No large terms cancel in this, as they would in a difference of the sources on two orbits.
 */
final class TorusSource {
    /** The i and j of the five terms, in the order of {@link #coefficients}. */
    private static final int[][] TERMS = {{2, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 2}};

    /** 2F, and the same with each mode weighted by its n and by its k. */
    final Cplx plain;

    final Cplx timesN;
    final Cplx timesK;

    private final Workspace grid;
    private final NodeSums.Chunk chunk;
    private final TorusNodes.Radial radial;
    private final TorusNodes.Polar polar;
    private final DD a;
    private final int m;
    private final Cplx[] products = new Cplx[TERMS.length];
    private final Cplx byRadius;
    private final Cplx byCosine;

    /**
     * How the torus and the source change with one action.
     *
     * @param source δ(2F) + 2F δ ln(weight)
     * @param radialAngle δφ^r
     * @param polarAngle δφ^θ
     */
    record Variation(Cplx source, Real radialAngle, Real polarAngle) {}

    TorusSource(ParticleSource source, NodeSums sums, NodeSums.Chunk chunk, int m) {
        this.chunk = chunk;
        this.m = m;
        grid = sums.grid;
        radial = source.radialFunctions(sums.radialNodes);
        polar = source.polarFunctions(sums.polarNodes);
        a = DD.of(source.orbit().a());
        Cplx[] c = coefficients(NodeFunction.NO_ACTION);
        Real sin = rows(polar.sin(), NodeFunction.NO_ACTION);
        Real cosecant = sin.reciprocal();
        Real cotangent = rows(polar.z(), NodeFunction.NO_ACTION).times(cosecant);
        plain = grid.complexZeros(sin.rows());
        timesN = grid.complexZeros(sin.rows());
        timesK = grid.complexZeros(sin.rows());
        byRadius = grid.complexZeros(sin.rows());
        Cplx byTheta = grid.complexZeros(sin.rows());
        for (int t = 0; t < TERMS.length; t++) {
            int i = TERMS[t][0];
            int j = TERMS[t][1];
            products[t] = chunk.sum(Weight.ONE, i, j);
            int mark = grid.mark();
            plain.addProduct(c[t], products[t]);
            timesN.addProduct(c[t], chunk.sum(Weight.N, i, j));
            timesK.addProduct(c[t], chunk.sum(Weight.K, i, j));
            byRadius.addProduct(c[t], chunk.sum(Weight.ONE, i, j + 1));
            byTheta.addProduct(c[t], chunk.sum(Weight.ONE, i + 1, j).addProduct(products[t], cotangent.times(i - 2)));
            grid.release(mark);
        }
        OrbitTorus torus = source.torus();
        Cplx timesM = plain.times(DD.of(m));
        Cplx timesOmega = timesM.times(torus.frequency(1, 0, 0))
                .plus(timesK.times(torus.frequency(0, 1, 0)))
                .plus(timesN.times(torus.frequency(0, 0, 1)));
        byRadius.addProduct(timesOmega.timesI(), lanes(radial.tortoise(), NodeFunction.NO_ACTION))
                .addProduct(
                        timesM.timesI(),
                        lanes(radial.dragging(), NodeFunction.NO_ACTION).negate());
        byCosine = byTheta.addProduct(timesM, cosecant)
                .addProduct(timesOmega, sin.times(a.neg()))
                .times(cosecant.negate());
    }

    Variation by(int action) {
        TorusNodes.Motion r = radial.motion();
        TorusNodes.Motion theta = polar.motion();
        Real radialAngle = change(r.radialAngle(), theta.radialAngle(), action);
        Real polarAngle = change(r.polarAngle(), theta.polarAngle(), action);
        Real weight = lanes(r.weight(), action).times(rows(theta.weight(), action));
        Cplx source = plain.times(new Cplx(
                        weight.slopes().times(weight.frozen().reciprocal()),
                        change(r.lag(), theta.lag(), action).times(m)))
                .addProduct(timesN.timesI(), radialAngle)
                .addProduct(timesK.timesI(), polarAngle)
                .addProduct(byRadius, lanes(radial.r(), action).slopes())
                .addProduct(byCosine, rows(polar.z(), action).slopes());
        Cplx[] c = coefficients(action);
        for (int t = 0; t < TERMS.length; t++) {
            source.addProduct(c[t].slopes(), products[t]);
        }
        return new Variation(source, radialAngle, polarAngle);
    }

    /** The derivative of the sum of a radial and a polar function. */
    private Real change(NodeFunction ofRadius, NodeFunction ofTheta, int action) {
        return lanes(ofRadius, action).slopes().plus(rows(ofTheta, action).slopes());
    }

    private Real lanes(NodeFunction function, int action) {
        return function.inLanes(grid, chunk.first, chunk.count, action);
    }

    private Real rows(NodeFunction function, int action) {
        return function.inRows(grid, action);
    }

    /** The c_ij, with their derivatives by an action as slopes. */
    private Cplx[] coefficients(int action) {
        Real r = lanes(radial.r(), action);
        Real x = lanes(radial.x(), action);
        Cplx inverse = new Cplx(r, rows(polar.z(), action).times(a)).reciprocal();
        Cplx ratio = inverse.times(r.times(2)).plus(DD.of(-1));
        Cplx sigmaOverZeta = inverse.times(rows(polar.sin(), action).times(a)).timesI();
        Cplx y = new Cplx(rows(polar.yRe(), action), rows(polar.yIm(), action));
        Cplx y2 = y.times(y);
        Cplx minusTwoXy = y.times(x.times(-2));
        Real x2 = x.times(x);
        return new Cplx[] {
            ratio.times(x2),
            sigmaOverZeta.times(x2.times(-2)).minus(minusTwoXy.times(inverse.plusProduct(ratio, inverse))),
            minusTwoXy.times(ratio),
            y2.times(inverse).times(DD.of(-2)).addProduct(minusTwoXy, sigmaOverZeta.times(ratio.plus(DD.of(-1)))),
            y2.times(ratio)
        };
    }
}
