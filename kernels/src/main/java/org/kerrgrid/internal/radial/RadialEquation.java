package org.kerrgrid.internal.radial;

import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.PowerSeries;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.lanes.Workspace;
import org.kerrgrid.internal.numeric.DD;

/**
 * Teukolsky's radial equation of spin weight −2 with a wave factored out, which leaves Δy″ + q y′ + s y = 0 with
 * q = q₀ + q₁ρ + q₂ρ² and s = s₀ + s₁ρ in the height ρ = r − r₊. Below, χ = ∫ K dr/Δ and K = (r² + a²)ω − am.
 */
record RadialEquation(DD gap, Cplx q0, Cplx q1, Cplx q2, Cplx s0, Cplx s1) {
    /** For R = e^{iχ} y: Δy″ + (2iK − Δ′) y′ − (λ + 6iωr) y = 0. Then 𝒥R = e^{iχ} y′ and 𝒥²R = e^{iχ} y″. */
    static RadialEquation outgoing(Hole hole, int m, Real omega, Real lambda) {
        return of(hole, m, omega, 2, -1, lambda.negate(), -6);
    }

    /** For R = Δ² e^{−iχ} y: Δy″ + (3Δ′ − 2iK) y′ + (4 − λ − 10iωr) y = 0. */
    static RadialEquation ingoing(Hole hole, int m, Real omega, Real lambda) {
        return of(hole, m, omega, -2, 3, lambda.negate().plus(4), -10);
    }

    /** q = wave·iK + friction·Δ′ and s = constant + drift·iωr. */
    private static RadialEquation of(
            Hole hole, int m, Real omega, double wave, double friction, Real constant, double drift) {
        Real one = omega.space().one();
        Real horizonK = omega.times(hole.outer().mul(2)).plus(DD.of(hole.a()).mul(-m));
        return new RadialEquation(
                hole.gap(),
                new Cplx(one.times(hole.gap().mul(friction)), horizonK.times(wave)),
                new Cplx(one.times(2 * friction), omega.times(hole.outer().mul(2 * wave))),
                Cplx.imaginary(omega.times(wave)),
                new Cplx(constant, omega.times(hole.outer().mul(drift))),
                Cplx.imaginary(omega.times(drift)));
    }

    /**
     * The matrix that does the work of {@link Polynomials#about} for real heights that all lanes share. It turns the
     * {@link #coefficients} into the rows of {@link PowerSeries#solve} for each height.
     */
    static Matrix shifts(DD gap, double[] heights) {
        DD[][] rows = new DD[PowerSeries.COEFFICIENTS * heights.length][];
        for (int i = 0; i < heights.length; i++) {
            DD h = DD.of(heights[i]);
            double unit = Mesh.unit(heights[i]);
            DD first = DD.of(unit).div(h.mul(h.add(gap)));
            DD second = first.mul(unit);
            DD third = second.mul(unit);
            DD o = DD.ZERO;
            int at = PowerSeries.COEFFICIENTS * i;
            rows[at + PowerSeries.P1] = new DD[] {h.mul(2).add(gap).mul(first), o, o, o, o, o};
            rows[at + PowerSeries.P2] = new DD[] {second, o, o, o, o, o};
            rows[at + PowerSeries.Q0] = new DD[] {o, first, first.mul(h), first.mul(h.square()), o, o};
            rows[at + PowerSeries.Q1] = new DD[] {o, o, second, second.mul(h).mul(2), o, o};
            rows[at + PowerSeries.Q2] = new DD[] {o, o, o, third, o, o};
            rows[at + PowerSeries.S0] = new DD[] {o, o, o, o, second, second.mul(h)};
            rows[at + PowerSeries.S1] = new DD[] {o, o, o, o, o, third};
        }
        return Matrix.of(rows);
    }

    /** The block on which {@link #shifts} acts. */
    Cplx coefficients() {
        return q0.space().stack(Cplx.of(q0.space().one()), q0, q1, q2, s0, s1);
    }

    Polynomials polynomials() {
        Workspace space = q0.space();
        Cplx one = Cplx.of(space.one());
        Cplx width = Cplx.of(space.one().times(gap));
        return new Polynomials(
                space.stack(Cplx.of(space.zero()), q0, width, q1, s0),
                space.stack(width, q1, Cplx.of(space.one().times(2)), q2.plus(q2), s1),
                space.stack(one, q2),
                space.stack(q2, s1));
    }

    /**
     * Δ, q, Δ′, q′ and s as polynomials in the height, with a row for each in the blocks of their constant and linear
     * coefficients. The first two have a quadratic one too.
     *
     * @param highest q″/2 and s′
     */
    record Polynomials(Cplx constant, Cplx linear, Cplx quadratic, Cplx highest) {

        /** The equation in x, where the height is ρ + unit·x, in the rows of {@link PowerSeries#solve}. */
        Cplx about(Cplx height, Cplx unit) {
            Cplx leading = constant.rows(0, 2).plusProduct(linear.rows(0, 2).plusProduct(quadratic, height), height);
            Cplx derived = constant.rows(2, 3).plusProduct(linear.rows(2, 3), height);
            Cplx first = unit.times(leading.row(0).frozen().reciprocal());
            Cplx second = unit.times(first);
            Cplx local = height.space().complex(PowerSeries.COEFFICIENTS);
            local.row(PowerSeries.Q0).setProduct(leading.row(1), first);
            local.row(PowerSeries.P1).setProduct(derived.row(0), first);
            local.rows(PowerSeries.Q1, 2).setProduct(derived.rows(1, 2), second);
            local.row(PowerSeries.P2).set(second);
            local.rows(PowerSeries.Q2, 2).setProduct(highest, unit.times(second));
            return local;
        }
    }
}
