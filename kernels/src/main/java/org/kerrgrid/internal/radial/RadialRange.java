package org.kerrgrid.internal.radial;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.util.FastMath;
import org.kerrgrid.KernelException;
import org.kerrgrid.internal.geodesic.Constants;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;

/** The heights between an orbit's turning points, and the meshes that cover them. Thread-safe. */
public final class RadialRange {
    /** Spacings from nearly logarithmic, for low frequencies and near the horizon, to even, for high frequencies. */
    private static final double[] POWERS = {0.01, 0.5, 1};

    private static final int PROBES = 5;
    private static final int MAX_SEGMENTS = 1 << 13;

    final Hole hole;
    final double low;
    final double high;

    /** r* and φ* at the lowest height. */
    final DD tortoise;

    final DD dragging;
    final DD horizonAngle;
    private final double[] probes = new double[PROBES];

    /** For each power and probe: the spacing of a mesh of one segment. */
    private final double[][] spacings = new double[POWERS.length][PROBES];

    private final Map<Integer, Mesh> meshes = new ConcurrentHashMap<>();

    public RadialRange(Constants c) {
        hole = Hole.of(c.a());
        low = c.rMin().sub(hole.outer()).hi();
        high = c.rMax().sub(hole.outer()).hi();
        tortoise = hole.tortoise(DD.of(low));
        dragging = hole.dragging(DD.of(low));
        horizonAngle = hole.horizonAngle();
        for (int j = 0; j < PROBES; j++) {
            probes[j] = low * StrictMath.pow(high / low, j / (PROBES - 1.0));
            for (int i = 0; i < POWERS.length; i++) {
                double span = StrictMath.pow(high, POWERS[i]) - StrictMath.pow(low, POWERS[i]);
                spacings[i][j] = span / POWERS[i] * StrictMath.pow(probes[j], 1 - POWERS[i]);
            }
        }
    }

    public DD height(DD r) {
        return r.sub(hole.outer());
    }

    /** The coefficients of ω and of m in χ = ∫ K dr/Δ, counted from the lowest height. */
    public DD[] wavePhase(DD height) {
        return new DD[] {hole.tortoise(height).sub(tortoise), dragging.sub(hole.dragging(height))};
    }

    private Mesh mesh(int spacing, int segments) {
        return meshes.computeIfAbsent(
                segments * POWERS.length + spacing, id -> new Mesh(this, id, POWERS[spacing], segments));
    }

    /**
     * The coarsest mesh on which series of the precision's length should converge, for frequencies between two values.
     *
     * @param safety a factor on the number of segments
     */
    Mesh mesh(int m, double omegaLow, double omegaHigh, double lambda, double safety, Precision precision) {
        if (high == low) {
            return mesh(0, 0);
        }
        int terms = precision.terms();
        double ratio = FastMath.exp(-precision.efolds() / (terms - 1.5));
        double[] needed = new double[POWERS.length];
        for (int j = 0; j < PROBES; j++) {
            double delta = probes[j] * (probes[j] + hole.gap().hi());
            double r = probes[j] + hole.outer().hi();
            double radius2 = r * r + hole.a() * hole.a();
            double wave =
                    Math.max(Math.abs(radius2 * omegaLow - hole.a() * m), Math.abs(radius2 * omegaHigh - hole.a() * m))
                            / delta;
            double rate = Math.max(2 * wave, Math.sqrt(Math.abs(lambda) / delta));
            double step = ratio / (Math.E * rate / terms + 0.8 / probes[j]);
            for (int i = 0; i < POWERS.length; i++) {
                needed[i] = Math.max(needed[i], safety * spacings[i][j] / step);
            }
        }
        int best = 0;
        for (int i = 1; i < POWERS.length; i++) {
            best = needed[i] < 0.9 * needed[best] ? i : best;
        }
        if (!(needed[best] <= MAX_SEGMENTS)) {
            throw new KernelException("a radial solution needs more than " + MAX_SEGMENTS
                    + " steps across the orbit; lower the eccentricity or the harmonic");
        }
        int step = Math.max(1, Integer.highestOneBit((int) needed[best]) / 4);
        return mesh(best, step * Math.max(1, (int) Math.ceil(needed[best] / step)));
    }
}
