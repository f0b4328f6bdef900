package org.kerrgrid.internal.geodesic;

import java.util.function.ToDoubleFunction;
import org.hipparchus.complex.Complex;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.KernelException;
import org.kerrgrid.internal.numeric.DD;
import org.kerrgrid.internal.numeric.Precision;

/**
 * How many nodes a source integral needs. The midpoint rule with N nodes on a period errs by e^(−Nσ) times the size of
 * the integrand on the line Im u = σ, so that size is bounded on a few lines and the best line is taken.
 */
public final class NodeCounts {
    public static final int MAX_RADIAL = 1 << 14;

    /** The lines, as shares of the strip of analyticity. */
    private static final double[] LINES = {0.9, 0.75, 0.6, 0.45, 0.3, 0.2, 0.12, 0.07, 0.04, 0.02};

    /** The points on each line. They crowd at its ends, above which the singularities lie. */
    private static final int SAMPLES = 25;

    /** The largest growth between the points exceeds that on them by less than this factor. */
    private static final double BETWEEN_SAMPLES = 1.01;

    /**
     * The bound is reached on only a short part of the line, which shrinks as l grows. It exceeds measured errors by more
     * e-folds than the first, plus the second for each l, up to the third.
     */
    private static final double SLACK = 2;

    private static final double SLACK_PER_L = 0.1;
    private static final double MOST_SLACK = 4;

    /** From this l on, the widths by which a polar integrand is spread add up in full. */
    private static final double WIDTHS_ADD_FROM_L = 24;

    private final OrbitTorus torus;
    private final IntegrandBound[][] samples;
    private final double strip;

    /**
     * At one complex anomaly: the imaginary parts of the orbit's phases and of the wave's r* and φ*, and the logarithms
     * of the growth of the radial functions (per unit l) and of 1/Δ² times the window.
     */
    private record IntegrandBound(
            double angle, double time, double azimuth, double tortoise, double drag, double power, double pole) {}

    /**
     * Prepares the bounds.
     *
     * @param window if the integrals are cut into parts, the logarithm of a bound on their weights at a complex radius.
     *     Each part must then be accurate relative to its own size, and not to that of the whole.
     */
    public NodeCounts(OrbitTorus torus, @Nullable ToDoubleFunction<Complex> window) {
        this.torus = torus;
        strip = torus.radialMotion().strip();
        samples = new IntegrandBound[torus.circular() ? 0 : LINES.length][SAMPLES];
        for (int i = 0; i < samples.length; i++) {
            for (int j = 0; j < SAMPLES; j++) {
                samples[i][j] =
                        sample(Math.PI / 2 * (1 - FastMath.cos(Math.PI * j / (SAMPLES - 1))), LINES[i] * strip, window);
            }
        }
    }

    private IntegrandBound sample(double u, double sigma, @Nullable ToDoubleFunction<Complex> window) {
        Constants c = torus.constants();
        OrbitTorus.Phases phases = torus.radialPhases();
        double cos = FastMath.cos(u);
        double lead = phases.mino().imaginaryOscillation(cos, sigma)
                / phases.mino().mean().hi();
        double stretch = torus.radialMotion().stretch();
        Complex s = new Complex(u, sigma).cos().negate().add(1).multiply(0.5);
        Complex share = s.multiply(stretch).divide(s.multiply(stretch - 1).add(1));
        Complex r = share.multiply(c.rMax().sub(c.rMin()).hi()).add(c.rMin().hi());
        double outer = c.horizon().hi();
        double inner = 2 - outer;
        double argOuter = r.subtract(outer).getArgument() / (outer - inner);
        double argInner = r.subtract(inner).getArgument() / (outer - inner);
        double size = legendreLog(r);
        double here = torus.radialMotion().at(DD.of(cos)).r().hi();
        double below = legendreLog(new Complex(window == null ? c.rMin().hi() : here)) - size;
        double above = size - legendreLog(new Complex(window == null ? c.rMax().hi() : here));
        double delta = r.subtract(outer).multiply(r.subtract(inner)).norm();
        return new IntegrandBound(
                sigma + lead,
                phases.time().imaginaryOscillation(cos, sigma)
                        - phases.time().mean().hi() * lead,
                phases.azimuth().imaginaryOscillation(cos, sigma)
                        - phases.azimuth().mean().hi() * lead,
                r.getImaginary() + 2 * (outer * argOuter - inner * argInner),
                c.a() * (argOuter - argInner),
                Math.max(0, Math.max(below, above)),
                Math.max(0, 2 * FastMath.log(c.delta(c.rMin()).hi() / delta))
                        + (window == null ? 0 : window.applyAsDouble(r)));
    }

    /** Static solutions go as the l-th power of |r − 1 + √Δ|; this is its logarithm. */
    private double legendreLog(Complex r) {
        Complex z = r.subtract(1);
        Complex root =
                z.multiply(z).subtract(1 - torus.constants().spin2().hi()).sqrt();
        return FastMath.log(Math.max(z.add(root).norm(), z.subtract(root).norm()));
    }

    /** The nodes on half a radial period for the harmonic n, with radial functions of frequency ω. */
    public double radial(int l, int m, double n, double omega, double efolds) {
        double slack = Math.min(Math.min(MOST_SLACK, efolds / 2), SLACK + SLACK_PER_L * l);
        double best = Double.POSITIVE_INFINITY;
        for (int i = 0; i < samples.length; i++) {
            double growth = 0;
            for (IntegrandBound s : samples[i]) {
                double orbit = Math.abs(n * s.angle + omega * s.time - m * s.azimuth);
                double wave = Math.abs(omega * s.tortoise - m * s.drag);
                // The wave and the power of r are the two parts of one local wave number, so they add in squares.
                double power = (l + 1) * s.power;
                double sum = orbit + Math.sqrt(wave * wave + power * power) + s.pole;
                growth = sum > growth ? sum : growth;
            }
            double nodes = (efolds - slack + BETWEEN_SAMPLES * growth) / (2 * LINES[i] * strip);
            // The growth is convex in σ, so the count has one minimum.
            if (nodes > best) {
                break;
            }
            best = nodes;
        }
        return best;
    }

    /**
     * The nodes on half a polar period. On a great circle, a harmonic of degree j holds Fourier modes up to j; 1/ζ̄ and
     * the wobble of the phase spread them a little. At low l the wider of the two decides. The wobble grows with l, and
     * then their widths add up.
     *
     * @param turns the largest |k ± m|, with the sign of the orbit's sense
     * @param degree the largest j in the spheroidal harmonic
     */
    public double polar(int turns, int l, int degree, double efolds) {
        Constants c = torus.constants();
        double decay =
                FastMath.asinh(c.rMin().hi() / (c.a() * Math.sqrt(c.zMax2().hi())));
        double ofPole = 0.5 * efolds / decay;
        double added = Math.min(1, l / WIDTHS_ADD_FROM_L) * (1 + Math.min(degree - l, ofPole));
        return (turns + l + 3 + Math.max(degree - l, ofPole) + added) / 2;
    }

    /** The count rounded up to one of a few values per octave, so that batches share their tables. */
    public static int rounded(double count, int smallestStep, Precision precision) {
        double wanted = precision.refined() ? 1.15 * count + smallestStep : count;
        if (!(wanted <= MAX_RADIAL)) {
            throw new KernelException("a mode needs " + Math.round(wanted) + " nodes, past the limit of " + MAX_RADIAL
                    + "; lower the eccentricity or the harmonic, or move away from the separatrix");
        }
        int step = Math.max(smallestStep, Integer.highestOneBit((int) wanted) / 4);
        return (int) Math.ceil(wanted / step) * step;
    }
}
