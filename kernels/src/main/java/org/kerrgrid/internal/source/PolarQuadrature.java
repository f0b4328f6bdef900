package org.kerrgrid.internal.source;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.kerrgrid.internal.angular.Basis;
import org.kerrgrid.internal.angular.Spheroidals;
import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.motion.Constants;
import org.kerrgrid.internal.motion.Torus;
import org.kerrgrid.internal.motion.Torus.PolarNode;
import org.kerrgrid.internal.numeric.DD;

/**
 * The polar average of the source on one set of nodes. With ζ = r − iaz, σ = ia sin θ, X = (P + ṙ)/Δ and
 * Y = θ̇ + i(aE sin θ − L/sin θ), the source is
 *
 * <pre>
 * 2ζ̄ F = X²R (ζ 𝓛₁𝓛₂S − 2σ 𝓛₂S) + Y²S (ζ 𝒥²R − 2𝒥R)
 *        − 2XY [ζ 𝓛₂S 𝒥R − (1 + ζ/ζ̄) 𝓛₂S R + σ (ζ/ζ̄ − 1) S 𝒥R].
 * </pre>
 */
final class PolarQuadrature {
    private final PolarNode[] nodes;
    private final Matrix phase;
    private final Matrix sine;

    /** Y = ±θ̇ + i·yEven and Y² = y2Even ∓ i·y2Odd on the ways south and north. */
    private final Matrix yOdd;

    private final Matrix yEven;
    private final Matrix y2Even;
    private final Matrix y2Odd;
    private final Kernel ratio;
    private final Kernel minusTwoSigma;
    private final Kernel twoISum;
    private final Kernel minusTwoIRatio;
    private final Kernel minusTwoISigmaDifference;
    private final Kernel minusTwo;

    /** S, 𝓛₂S and 𝓛₁𝓛₂S at the nodes. */
    record Angular(Real s, Real ls, Real lls) {}

    /** The averages that multiply X²R, XR, X𝒥R, 𝒥R and 𝒥²R, with a row for each kernel radius. */
    record Averages(Cplx x2R, Cplx xR, Cplx xJr, Cplx jr, Cplx jjr) {}

    /** A complex function of r and θ, times the weight over 2Γ: a row for each radius and a column for each node. */
    private record Kernel(Matrix re, Matrix im) {
        void addAverage(Cplx sum, Real values) {
            sum.re().addProduct(re, values);
            sum.im().addProduct(im, values);
        }
    }

    private record Value(DD re, DD im) {
        Value times(Value o) {
            return new Value(re.mul(o.re).sub(im.mul(o.im)), re.mul(o.im).add(im.mul(o.re)));
        }

        Value times(DD factor) {
            return new Value(re.mul(factor), im.mul(factor));
        }

        Value timesI(DD factor) {
            return new Value(im.mul(factor).neg(), re.mul(factor));
        }

        Value plus(double term) {
            return new Value(re.add(term), im);
        }
    }

    /** 1/ζ̄ and ζ/ζ̄ at one radius and node. */
    private record Pole(Value inverse, Value ratio) {}

    PolarQuadrature(Torus torus, int count, KernelRadii radii) {
        Constants c = torus.constants();
        nodes = torus.polarNodes(count);
        phase = Harmonic.phases(Arrays.stream(nodes).map(PolarNode::phase).toList());
        Function<PolarNode, DD> twist = at ->
                c.energy().mul(c.a()).mul(at.sin()).sub(c.angularMomentum().div(at.sin()));
        sine = column(PolarNode::sin);
        yOdd = column(PolarNode::velocity);
        yEven = column(twist);
        y2Even = column(at -> at.velocity().square().sub(twist.apply(at).square()));
        y2Odd = column(at -> at.velocity().mul(twist.apply(at)).mul(-2));

        Pole[][] poles = new Pole[radii.count()][count];
        for (int i = 0; i < poles.length; i++) {
            DD r = radii.radius(i);
            Arrays.setAll(poles[i], j -> {
                Value zeta = new Value(r, nodes[j].z().mul(-c.a()));
                Value inverse =
                        zeta.times(zeta.re.square().add(zeta.im.square()).reciprocal());
                return new Pole(inverse, zeta.times(inverse));
            });
        }
        DD two = DD.of(2);
        DD scale = torus.frequency(0, 1, 0).div(torus.averages().upsilonTheta().mul(2));
        ratio = kernel(poles, scale, (p, at) -> p.ratio);
        minusTwoSigma =
                kernel(poles, scale, (p, at) -> p.inverse.timesI(at.sin().mul(-2 * c.a())));
        twoISum =
                kernel(poles, scale, (p, at) -> p.inverse.times(p.ratio.plus(1)).timesI(two));
        minusTwoIRatio = kernel(poles, scale, (p, at) -> p.ratio.timesI(two.neg()));
        minusTwoISigmaDifference = kernel(
                poles,
                scale,
                (p, at) -> p.inverse.times(p.ratio.plus(-1)).times(at.sin().mul(2 * c.a())));
        minusTwo = kernel(poles, scale, (p, at) -> p.inverse.times(two.neg()));
    }

    private Matrix column(Function<PolarNode, DD> entry) {
        return Matrix.column(nodes.length, j -> entry.apply(nodes[j]));
    }

    private Kernel kernel(Pole[][] poles, DD scale, BiFunction<Pole, PolarNode, Value> function) {
        Value[][] values = new Value[poles.length][nodes.length];
        for (int i = 0; i < poles.length; i++) {
            Pole[] row = poles[i];
            Arrays.setAll(
                    values[i],
                    j -> function.apply(row[j], nodes[j])
                            .times(nodes[j].phase().weight().mul(scale)));
        }
        return new Kernel(
                Matrix.of(poles.length, nodes.length, (i, j) -> values[i][j].re),
                Matrix.of(poles.length, nodes.length, (i, j) -> values[i][j].im));
    }

    /** 𝓛₂S = S₁ + c sin θ S and 𝓛₁𝓛₂S = S₀ + c sin θ (S₁ + 𝓛₂S). */
    Angular evaluate(Spheroidals.Batch harmonics, Basis.Table table) {
        Real b = harmonics.couplings();
        int first = harmonics.firstDegree() - table.first();
        Real cSin = harmonics.c().scaled(sine);
        Real s = table.s().columns(first, b.rows()).times(b);
        Real s1 = table.s1().columns(first, b.rows()).times(b);
        Real ls = s1.plusProduct(cSin, s);
        return new Angular(s, ls, table.s0().columns(first, b.rows()).times(b).addProduct(cSin, s1.plus(ls)));
    }

    /** The averages against one harmonic. Folding the two halves of the period leaves Y imaginary and Y² real. */
    Averages average(Angular f, Harmonic harmonic) {
        Workspace space = f.s.space();
        Cplx[] sums = new Cplx[5];
        Arrays.setAll(sums, i -> space.complex(ratio.re.rows()).set(Cplx.of(space.zero())));
        Averages mean = new Averages(sums[0], sums[1], sums[2], sums[3], sums[4]);
        int mark = space.mark();
        Cplx turn = phase.times(harmonic.polar()).expI();
        Real yOverI = turn.re().scaled(yEven).plusScaled(yOdd, turn.im());
        Real y2S = turn.re().scaled(y2Even).plusScaled(y2Odd, turn.im()).times(f.s);
        Real yLs = yOverI.times(f.ls);
        ratio.addAverage(mean.x2R, turn.re().times(f.lls));
        minusTwoSigma.addAverage(mean.x2R, turn.re().times(f.ls));
        twoISum.addAverage(mean.xR, yLs);
        minusTwoIRatio.addAverage(mean.xJr, yLs);
        minusTwoISigmaDifference.addAverage(mean.xJr, yOverI.times(f.s));
        minusTwo.addAverage(mean.jr, y2S);
        ratio.addAverage(mean.jjr, y2S);
        space.release(mark);
        return mean;
    }
}
