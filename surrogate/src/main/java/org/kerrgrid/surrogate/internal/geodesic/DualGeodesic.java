package org.kerrgrid.surrogate.internal.geodesic;

/**
 * The actions and frequencies of a geodesic with their exact derivatives, in about a microsecond. They are regular at
 * e = 0 and x = ±1. With T = L/x, β = a²(1 − E²), w = dχ/dλ = √(T² + β sin²θ), ⟨·⟩ the mean over χ, and [·] the mean over
 * Mino time,
 *
 * <pre>
 * Γ = [dt/dλ] = E[r² + 2r + 4 + a² cos²θ] + (8E − 2aL)[r/Δ] − 4a²E[1/Δ]
 * ΓΩ^r = 1/⟨dλ/dψ⟩     ΓΩ^θ = 1/⟨1/w⟩     ΓΩ^φ = a(2E[r/Δ] − aL[1/Δ]) + (s − xβ⟨1/(w(w + T))⟩)/⟨1/w⟩
 * J_θ + sJ_φ = ⟨w⟩ − x²β⟨1/(w + T)⟩
 * </pre>
 *
 * <p>J_θ and Ω_φ are not smooth across x = 0, but J_θ + sJ_φ and Ω_φ − sΩ_θ are, with s the sign of x. Holding s fixed
 * therefore continues them smoothly into the other hemisphere.
 */
public final class DualGeodesic {
    private final int sense;
    private final DualTriple actions;
    private final DualTriple frequencies;

    /** The geodesic of a {@link Potential#isStable() stable} orbit, continued from the hemisphere of this sense, ±1. */
    public DualGeodesic(Potential v, int sense) {
        this.sense = sense;
        Dual a = v.spin();
        Dual a2 = a.square();
        Dual energy = v.energy();
        Dual x = v.elements().dualX();
        Dual momentum = v.total().times(x);

        // With cos θ = √(1 − x²) cos χ, the rate w = dχ/dλ is √(T² + β sin²θ).
        Dual beta = a2.times(v.binding());
        Dual zMax2 = x.square().complement();
        Dual atEquator = v.total().square().plus(beta);
        double singularity = 2 * atEquator.value() / Math.abs(beta.value() * zMax2.value()) - 1;
        int points = 1 + RadialMeans.points(singularity);
        Dual mino = Dual.ZERO;
        Dual z2 = Dual.ZERO;
        Dual twist = Dual.ZERO;
        Dual rate = Dual.ZERO;
        for (int i = 0; i < points; i++) {
            Dual height2 = zMax2.times((1 + Math.cos(Math.PI * (i + 0.5) / points)) / 2);
            Dual w = atEquator.minus(beta.times(height2)).sqrt();
            Dual weight = Dual.constant(1.0 / points).over(w);
            mino = mino.plus(weight);
            z2 = z2.plus(weight.times(height2));
            twist = twist.plus(weight.over(w.plus(v.total())));
            rate = rate.plus(1.0 / points, w);
        }
        // ⟨1/(w + T)⟩ = ⟨1/w⟩ − T⟨1/(w(w + T))⟩
        Dual totalAction =
                rate.minus(x.square().times(beta).times(mino.minus(v.total().times(twist))));

        RadialMeans radial = RadialMeans.of(v);
        Dual spinMomentum = a.times(momentum);
        Dual time = energy.times(radial.r2().plus(2, radial.r()).plus(-4, a2.times(radial.overDelta())))
                .plus(energy.times(8).plus(-2, spinMomentum).times(radial.rOverDelta()));
        Dual gamma = time.over(radial.one())
                .plus(energy.times(a2.times(z2.over(mino)).plus(4)));
        Dual azimuth = a.times(energy.times(radial.rOverDelta()).times(2).minus(spinMomentum.times(radial.overDelta())))
                .over(radial.one())
                .plus(Dual.constant(sense).minus(x.times(beta).times(twist)).over(mino));

        actions = new DualTriple(radial.action(), totalAction.plus(-sense, momentum), momentum);
        frequencies = new DualTriple(
                Dual.ONE.over(radial.one().times(gamma)), Dual.ONE.over(mino.times(gamma)), azimuth.over(gamma));
    }

    public int sense() {
        return sense;
    }

    public DualTriple actions() {
        return actions;
    }

    public DualTriple frequencies() {
        return frequencies;
    }
}
