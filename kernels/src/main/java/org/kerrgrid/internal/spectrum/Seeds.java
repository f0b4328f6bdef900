package org.kerrgrid.internal.spectrum;

import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.internal.geodesic.OrbitTorus;

/** Where the kinematics of an orbit says that the lobes of the spectrum of one (l, m) lie. Here n counts {@link Strides}. */
final class Seeds {
    private final OrbitTorus torus;
    private final int l;
    private final int m;
    private final int stride;
    private final boolean nearZone;
    private final boolean circular;
    private final double omegaR;
    private final double omegaTheta;

    /** The frequency of the harmonic k = n = 0, on average and at periapsis, and Ω_θ at periapsis. */
    private final double mean;

    private final double fastest;
    private final double periapsisRate;
    private final double spread;

    /** With {@code nearZone}, the field at the particle is summed too, which has a lobe between n = 0 and periapsis. */
    Seeds(OrbitTorus torus, int l, int m, boolean nearZone, int stride) {
        this.stride = stride;
        this.nearZone = nearZone;
        this.torus = torus;
        circular = torus.circular();
        this.l = l;
        this.m = m;
        omegaR = torus.frequency(0, 0, stride).hi();
        omegaTheta = torus.frequency(0, 1, 0).hi();
        mean = torus.frequency(m, 0, 0).hi();
        fastest = torus.periapsisFrequency(m, 0);
        periapsisRate = torus.periapsisFrequency(0, 1);
        // Near a fast-spinning hole the polar motion slows down again, but the change of radius still spreads the
        // modes.
        double swing = (torus.constants().rMax().hi() / torus.constants().rMin().hi() - 1) / 2;
        spread = l * Math.max(Math.abs(periapsisRate - omegaTheta) / omegaR, swing / stride);
    }

    int stride() {
        return stride;
    }

    boolean circular() {
        return circular;
    }

    boolean equatorial() {
        return torus.equatorial();
    }

    /** The lowest (side −1) or highest (+1) k at which a tilted spherical harmonic oscillates rather than decays. */
    int bandEdge(int side) {
        double x = torus.constants().x();
        double turns = m * x + side * Math.sqrt((l * (l + 1.0) - m * m) * (1 - x * x));
        return (int) Math.round(turns) - torus.sense() * m;
    }

    /** The k of the harmonic that turns fastest against the orbit. Its lobe lies beyond a valley in k. */
    int farLobe() {
        return -torus.sense() * (l + m);
    }

    /**
     * The size of that lobe relative to the one that turns with the orbit. For a prograde orbit their fluxes are as
     * tan^(4m)(ι/2), and in the rate of J_θ the far lobe has up to 2/(1 − cos ι) times the weight.
     */
    double farLobeShare() {
        double x = Math.abs(torus.constants().x());
        return Math.min(1, StrictMath.pow((1 - x) / (1 + x), 2.0 * m) * 2 / (1 - x));
    }

    /** How far in n the fastest harmonic at periapsis lies from n = 0: the scale of a lobe's position. */
    double spread() {
        return spread;
    }

    /** The n that is stationary at periapsis, and the n at which radiation that turns with the harmonic peaks. */
    List<Integer> of(int k) {
        if (circular) {
            return List.of(0);
        }
        List<Integer> seeds = new ArrayList<>();
        int middle = (int) Math.round(centre(k));
        // Radiation vanishes at ω = 0, so a seed there says nothing about its neighbours.
        int margin = nearZone || Math.abs(stationary(k)) < 2 * omegaR ? 1 : 0;
        int near = nearZone ? 0 : middle;
        for (int n = Math.min(near, middle) - margin; n <= Math.max(near, middle) + margin; n++) {
            seeds.add(n);
        }
        seeds.add(radiating(k, stationary(k) < 0 ? -1 : 1));
        return seeds;
    }

    /**
     * Probes for the weaker lobes of a row, about a lobe's width apart: from the stationary n, through ω = 0, to where
     * radiation that turns against the harmonic peaks. The stronger the row, the further they go.
     *
     * @param efolds by how much the row's peak exceeds the floor
     */
    List<Integer> weaker(int k, double efolds) {
        int sign = stationary(k) < 0 ? 1 : -1;
        int last = radiating(k, sign);
        int step = Math.max(1, (2 + (int) Math.sqrt(spread * stride) + stride / 2) / stride);
        List<Integer> probes = new ArrayList<>(List.of(last));
        int n = (int) Math.round(centre(k)) + sign * step;
        for (; sign * (last - n) > 0 && probes.size() < 2 + efolds; n += sign * step) {
            probes.add(n);
        }
        return probes;
    }

    private double stationary(int k) {
        return fastest + k * periapsisRate;
    }

    private double centre(int k) {
        return (stationary(k) - mean - k * omegaTheta) / omegaR;
    }

    private int radiating(int k, int sign) {
        double distance = (l - sign * (k + torus.sense() * m)) * periapsisRate / (2 * omegaR);
        return (int) Math.round(centre(k) + sign * Math.min(1 + 2 * spread(), Math.max(1, distance)));
    }
}
