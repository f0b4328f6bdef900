package org.kerrgrid.internal.source;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.geodesic.OrbitTorus;
import org.kerrgrid.internal.geodesic.OrbitTorus.PolarNode;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.WideComplex;

/**
 * The polar average of the source on one set of nodes. With ζ = r − iaz and its conjugate ζ̄, σ = ia sin θ,
 * X = (P + ṙ)/Δ and Y = θ̇ + i(aE sin θ − L/sin θ), the source is
 *
 * <pre>
 * 2ζ̄ F = X²R (ζ 𝓛₁𝓛₂S − 2σ 𝓛₂S) + Y²S (ζ 𝒥²R − 2𝒥R)
 *        − 2XY [ζ 𝓛₂S 𝒥R − (1 + ζ/ζ̄) 𝓛₂S R + σ (ζ/ζ̄ − 1) S 𝒥R].
 * </pre>
 *
 * <p>The packages geodesic, angular and radial define P, 𝓛_s and 𝒥. Each term of 2F is a function of r, a function of θ,
 * and a kernel that depends on both:
 *
 * <pre>
 * of r    of θ         kernel                field of this class
 * X²R     𝓛₁𝓛₂S       ζ/ζ̄                  ofLls
 * X²R     𝓛₂S         −2σ/ζ̄                ofLs
 * XR      (Y/i) 𝓛₂S   2i (1 + ζ/ζ̄)/ζ̄       ofYLs
 * X𝒥R     (Y/i) 𝓛₂S   −2i ζ/ζ̄              ofYLs
 * X𝒥R     (Y/i) S      −2iσ (ζ/ζ̄ − 1)/ζ̄     ofYS
 * 𝒥R      Y²S          −2/ζ̄                 ofY2S
 * 𝒥²R     Y²S          ζ/ζ̄                  ofY2S
 * </pre>
 */
final class PolarQuadrature {
    private final PolarNode[] nodes;

    /** Turns the rows k, ω_k and m into the polar part of a harmonic's phase at each node. */
    final Matrix phase;

    private final Matrix sine;

    /** Y = ±θ̇ + i·yEven and Y² = y2Even ∓ i·y2Odd on the ways south and north. */
    private final Matrix yOdd;

    private final Matrix yEven;
    private final Matrix y2Even;
    private final Matrix y2Odd;
    /** The kernels that multiply each function of θ, stacked in the order of the averages that they add to. */
    private final Matrix ofLls;

    private final Matrix ofLs;
    private final Matrix ofYLs;
    private final Matrix ofYS;
    private final Matrix ofY2S;

    /** u = c sin θ, S, 𝓛₂S and 𝓛₁𝓛₂S at the nodes. */
    record Angular(Real u, Real s, Real ls, Real lls) {
        /** 𝓛₀𝓛₁𝓛₂S = S₋₁ + 3u 𝓛₁𝓛₂S − 3u² 𝓛₂S + u³S. */
        Real llls(Real sMinus1) {
            return sMinus1.plusProduct(
                    u, lls.times(3).plusProduct(u, ls.times(-3).plusProduct(u, s)));
        }
    }

    /** The averages that multiply X²R, XR, X𝒥R, 𝒥R and 𝒥²R, with a row for each kernel radius. */
    record PolarAverages(Cplx x2R, Cplx xR, Cplx xJr, Cplx jr, Cplx jjr) {}

    /** 1/ζ̄ and ζ/ζ̄ at one radius and node. */
    private record Pole(WideComplex inverse, WideComplex ratio) {}

    PolarQuadrature(OrbitTorus torus, int count, KernelRadii radii) {
        Constants c = torus.constants();
        nodes = torus.polarNodes(count);
        phase = HarmonicPhase.phases(Arrays.stream(nodes).map(PolarNode::phase).toList());
        Function<PolarNode, DD> twist = at -> twist(c, at);
        sine = column(PolarNode::sin);
        yOdd = column(PolarNode::velocity);
        yEven = column(twist);
        y2Even = column(at -> at.velocity().square().sub(twist.apply(at).square()));
        y2Odd = column(at -> at.velocity().mul(twist.apply(at)).mul(-2));

        Pole[][] poles = new Pole[radii.count()][count];
        for (int i = 0; i < poles.length; i++) {
            DD r = radii.radius(i);
            Arrays.setAll(poles[i], j -> {
                WideComplex zeta = new WideComplex(r, nodes[j].z().mul(-c.a()));
                WideComplex inverse =
                        zeta.times(zeta.re().square().add(zeta.im().square()).reciprocal());
                return new Pole(inverse, zeta.times(inverse));
            });
        }
        DD two = DD.of(2);
        DD scale = torus.frequency(0, 1, 0).div(torus.averages().upsilonTheta().mul(2));
        DD[][] ratio = kernel(poles, scale, (p, at) -> p.ratio);
        ofLls = stack(ratio);
        ofLs = stack(kernel(poles, scale, (p, at) -> p.inverse.timesI(at.sin().mul(-2 * c.a()))));
        ofYLs = stack(
                kernel(poles, scale, (p, at) -> p.inverse.times(p.ratio.plus(1)).timesI(two)),
                kernel(poles, scale, (p, at) -> p.ratio.timesI(two.neg())));
        ofYS = stack(kernel(
                poles,
                scale,
                (p, at) -> p.inverse.times(p.ratio.plus(-1)).times(at.sin().mul(2 * c.a()))));
        ofY2S = stack(kernel(poles, scale, (p, at) -> p.inverse.times(two.neg())), ratio);
    }

    /** Im Y = aE sin θ − L/sin θ. */
    static DD twist(Constants c, PolarNode at) {
        return c.energy().mul(c.a()).mul(at.sin()).sub(c.angularMomentum().div(at.sin()));
    }

    private static Matrix stack(DD[][]... kernels) {
        int rows = kernels[0].length;
        return Matrix.of(kernels.length * rows, kernels[0][0].length, (i, j) -> kernels[i / rows][i % rows][j]);
    }

    private Matrix column(Function<PolarNode, DD> entry) {
        return Matrix.column(nodes.length, j -> entry.apply(nodes[j]));
    }

    /** A kernel times the weight over 2Γ: a column for each node, and for each radius a real and an imaginary row. */
    private DD[][] kernel(Pole[][] poles, DD scale, BiFunction<Pole, PolarNode, WideComplex> function) {
        DD[][] rows = new DD[2 * poles.length][nodes.length];
        for (int j = 0; j < nodes.length; j++) {
            DD weight = nodes[j].phase().weight().mul(scale);
            for (int i = 0; i < poles.length; i++) {
                WideComplex value = function.apply(poles[i][j], nodes[j]).times(weight);
                rows[2 * i][j] = value.re();
                rows[2 * i + 1][j] = value.im();
            }
        }
        return rows;
    }

    /** With u = c sin θ: 𝓛₂S = S₁ + uS and 𝓛₁𝓛₂S = S₀ + u (S₁ + 𝓛₂S). */
    Angular evaluate(Real c, Real s, Real s1, Real s0) {
        Real u = c.scaled(sine);
        Real ls = s1.plusProduct(u, s);
        return new Angular(u, s, ls, s0.addProduct(u, s1.plus(ls)));
    }

    /** The averages against one harmonic. Folding the two halves of the period leaves Y imaginary and Y² real. */
    PolarAverages average(Angular f, HarmonicPhase harmonic) {
        Workspace space = f.s.space();
        int rows = ofLls.rows();
        Real sums = space.real(5 * rows);
        int mark = space.mark();
        Cplx turn = phase.times(harmonic.polar()).expI();
        Real yOverI = turn.re().scaled(yEven).plusScaled(yOdd, turn.im());
        Real y2 = turn.re().scaled(y2Even).plusScaled(y2Odd, turn.im());
        sums.rows(0, rows)
                .setProduct(ofLls, turn.re().times(f.lls))
                .addProduct(ofLs, turn.re().times(f.ls));
        sums.rows(rows, 2 * rows).setProduct(ofYLs, yOverI.times(f.ls));
        sums.rows(2 * rows, rows).addProduct(ofYS, yOverI.times(f.s));
        sums.rows(3 * rows, 2 * rows).setProduct(ofY2S, y2.times(f.s));
        space.release(mark);
        return new PolarAverages(
                average(sums, 0), average(sums, 1), average(sums, 2), average(sums, 3), average(sums, 4));
    }

    private Cplx average(Real sums, int index) {
        int rows = ofLls.rows();
        return new Cplx(sums.rows(index * rows, rows / 2, 2), sums.rows(index * rows + 1, rows / 2, 2));
    }
}
