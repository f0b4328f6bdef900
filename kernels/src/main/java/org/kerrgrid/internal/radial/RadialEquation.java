package org.kerrgrid.internal.radial;

import org.kerrgrid.internal.lanes.Cplx;
import org.kerrgrid.internal.lanes.Matrix;
import org.kerrgrid.internal.lanes.PowerSeries;
import org.kerrgrid.internal.lanes.Real;
import org.kerrgrid.internal.numeric.DD;

/**
 * Teukolsky's radial equation of spin weight −2 with a wave factored out, which leaves Δy″ + q y′ + s y = 0 with
 * q = q₀ + q₁ρ + q₂ρ² and s = s₀ + s₁ρ in the height ρ = r − r₊. Below, χ = ∫ K dr/Δ and K = (r² + a²)ω − am.
 */
record RadialEquation(DD gap, Cplx q0, Cplx q1, Cplx q2, Cplx s0, Cplx s1) {
    /** The number of coefficients in a {@link PowerSeries.Equation}. */
    private static final int LOCAL = 7;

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

    /** The matrix that does the work of {@link #about} for real heights that all lanes share: seven rows for each. */
    static Matrix shifts(DD gap, double[] heights) {
        DD[][] rows = new DD[LOCAL * heights.length][];
        for (int i = 0; i < heights.length; i++) {
            DD h = DD.of(heights[i]);
            double unit = Mesh.unit(heights[i]);
            DD first = DD.of(unit).div(h.mul(h.add(gap)));
            DD second = first.mul(unit);
            DD third = second.mul(unit);
            DD o = DD.ZERO;
            DD[][] local = {
                {h.mul(2).add(gap).mul(first), o, o, o, o, o},
                {second, o, o, o, o, o},
                {o, first, first.mul(h), first.mul(h.square()), o, o},
                {o, o, second, second.mul(h).mul(2), o, o},
                {o, o, o, third, o, o},
                {o, o, o, o, second, second.mul(h)},
                {o, o, o, o, o, third}
            };
            System.arraycopy(local, 0, rows, LOCAL * i, LOCAL);
        }
        return Matrix.of(rows.length, rows[0].length, (i, j) -> rows[i][j]);
    }

    /** The block on which {@link #shifts} acts. */
    Cplx coefficients() {
        return q0.space().stack(Cplx.of(q0.space().one()), q0, q1, q2, s0, s1);
    }

    /** The equation about one of the heights of {@link #shifts}. */
    static PowerSeries.Equation about(Matrix shifts, int index, Cplx coefficients) {
        Cplx c = shifts.rows(LOCAL * index, LOCAL).times(coefficients);
        return new PowerSeries.Equation(c.row(0), c.row(1), c.row(2), c.row(3), c.row(4), c.row(5), c.row(6));
    }

    /** The equation in x, where the height is ρ + unit·x. */
    PowerSeries.Equation about(Cplx height, Cplx unit) {
        Cplx inner = height.plus(gap);
        Cplx first = unit.times(height.times(inner).reciprocal());
        Cplx second = unit.times(first);
        Cplx third = unit.times(second);
        Cplx partial = q1.plusProduct(q2, height);
        return new PowerSeries.Equation(
                height.plus(inner).times(first),
                second,
                q0.plusProduct(partial, height).times(first),
                partial.plusProduct(q2, height).times(second),
                q2.times(third),
                s0.plusProduct(s1, height).times(second),
                s1.times(third));
    }
}
