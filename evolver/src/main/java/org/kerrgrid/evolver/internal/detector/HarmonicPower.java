package org.kerrgrid.evolver.internal.detector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.kerrgrid.evolver.internal.waveform.HarmonicSum;
import org.kerrgrid.evolver.internal.waveform.Terms;
import org.kerrgrid.geodesic.Triple;

/**
 * ⟨z, z⟩ = 2 ∫ window(t) |Σ z_i/√S(f_i)|² dt from the terms z_i of a signal and their frequencies, without samples.
 *
 * <p>The trapezoidal rule takes a step H of many periods. The product of two terms then oscillates too fast for it, unless
 * their frequencies are close, as they are for a while when two harmonics cross; at all other times it adds nothing to the
 * integral. So the product is weighted by a smooth function of the difference of the frequencies, which is flat at 1 for
 * equal ones and reaches 0 at 1/H. The step is short enough that a crossing lasts for several.
 *
 * <p>A term b exp(−iΦ) is whitened to (g b + i dg/dω db/dt) exp(−iΦ), with g = 1/√S. Frequencies beyond Nyquist's are
 * folded, so that aliased terms count as they do in the samples.
 */
public final class HarmonicPower {
    /** The spacing of the table of the noise, in hertz. */
    private static final double RESOLUTION = 1.5e-6;

    private static final int MAX_TABLE = 1 << 22;

    /** H √|dω/dt|, with the root mean square over the harmonics. */
    private static final double STEP_IN_CROSSINGS = 0.55;

    /** In seconds; the antenna turns by a hundredth of a radian. */
    private static final double LONGEST_STEP = 5e4;

    /** The steps over which a window may rise. Away from the ends, each may be longer than the last by {@link #GROWTH}. */
    private static final int STEPS_PER_RAMP = 24;

    private static final double GROWTH = 0.04;

    /** Over fewer steps, a product that oscillates would not average out. */
    private static final double LEAST_STEPS = 400;

    /** Shorter steps, in samples, would cost more than the samples themselves. */
    private static final int SHORTEST_STEP = 8;

    /** The steps that a thread takes at a time. */
    private static final int BATCH = 128;

    /** 1/√S at evenly spaced frequencies from 0 to Nyquist's, and one beyond. */
    private final double[] whitening;

    /** For samples at a step in seconds, in a noise whose 1/S is given as a function of hertz. */
    public HarmonicPower(double step, DoubleUnaryOperator sensitivity) {
        int cells = (int) Math.min(MAX_TABLE, Math.ceil(0.5 / step / RESOLUTION));
        whitening = new double[cells + 2];
        Arrays.setAll(whitening, i -> Math.sqrt(sensitivity.applyAsDouble(0.5 / step * i / cells)));
    }

    /** The integral over all of a range. */
    public double of(HarmonicSum sum, SampleRange range) {
        return Tasks.sum(parts(sum, range, range.size() / 8, index -> 1));
    }

    /** The integral in parts, for a window that is a function of the index and varies only within a ramp of either end. */
    List<DoubleSupplier> parts(HarmonicSum sum, SampleRange range, int ramp, DoubleUnaryOperator window) {
        double[] nodes = nodes(sum, range, ramp);
        DoubleUnaryOperator whole =
                index -> window.applyAsDouble(index) * Math.pow(sum.fade().at(range.seconds(index)), 2);
        List<DoubleSupplier> parts = new ArrayList<>();
        for (int first = 0; first < nodes.length && nodes.length > 1; first += BATCH) {
            int from = first;
            parts.add(() -> {
                Density density = new Density(sum);
                double total = 0;
                for (int k = from; k < Math.min(nodes.length, from + BATCH); k++) {
                    int before = Math.max(0, k - 1);
                    int after = Math.min(nodes.length - 1, k + 1);
                    double span = nodes[after] - nodes[before];

                    double weight = share(nodes[k], nodes[before], whole) + share(nodes[k], nodes[after], whole);
                    total += weight == 0 ? 0 : weight * density.at(range, nodes[k], span / (after - before));
                }
                return 2 * total * range.step();
            });
        }
        return parts;
    }

    /** The integral of a window times the line that falls from 1 at a node to 0 at its neighbour, by Simpson's rule. */
    private static double share(double node, double neighbour, DoubleUnaryOperator window) {
        return Math.abs(neighbour - node)
                * (window.applyAsDouble(node) + 2 * window.applyAsDouble((node + neighbour) / 2.0))
                / 6;
    }

    private static double[] nodes(HarmonicSum sum, SampleRange range, int ramp) {
        Triple[] moments = labelMoments(sum);
        boolean fades = sum.fade().start() < range.seconds(range.to());
        DoubleStream.Builder nodes = DoubleStream.builder();
        int last = range.to() - 1;
        for (double at = range.from(); at < last; ) {
            nodes.add(at);
            Triple chirps = sum.phases().chirps(range.seconds(at));
            double chirp = Math.sqrt(Math.max(
                    0, chirps.dot(new Triple(moments[0].dot(chirps), moments[1].dot(chirps), moments[2].dot(chirps)))));
            // The limits are joined without corners, which would leave something of the products that oscillate.
            double rate =
                    Math.pow(range.step(), 2) * (chirp / Math.pow(STEP_IN_CROSSINGS, 2) + 1 / Math.pow(LONGEST_STEP, 2))
                            + Math.pow(LEAST_STEPS / range.size(), 2)
                            + rateNear(at - range.from(), ramp)
                            + rateNear(last - at, ramp)
                            + (fades ? rateNear(last - at, sum.fade().duration() / range.step()) : 0);
            at += Math.max(SHORTEST_STEP, 1 / Math.sqrt(rate));
        }
        return nodes.add(last).build().toArray();
    }

    /** The weight of a product whose frequencies differ by u/H, for u from 0 to 1. Three derivatives vanish at each end. */
    private static double closeness(double u) {
        return 1 - (u * u) * (u * u) * (35 + u * (-84 + u * (70 - 20 * u)));
    }

    /** 1/H² for a ramp at an end, at a distance from that end. All are in samples. */
    private static double rateNear(double distance, double ramp) {
        return 1 / (Math.pow(ramp / STEPS_PER_RAMP, 2) + Math.pow(GROWTH * distance, 2));
    }

    /** The means of the products of the labels n, polar and m, weighted by the harmonics' powers. */
    private static Triple[] labelMoments(HarmonicSum sum) {
        double[] n = sum.harmonics().dot(new Triple(1, 0, 0));
        double[] polar = sum.harmonics().dot(new Triple(0, 1, 0));
        double[] m = sum.harmonics().dot(new Triple(0, 0, 1));
        double[] peaks = sum.peaks();
        double total = Arrays.stream(peaks).map(peak -> peak * peak).sum();
        Triple[] moments = {Triple.ZERO, Triple.ZERO, Triple.ZERO};
        for (int h = 0; h < peaks.length && total > 0; h++) {
            Triple labels = new Triple(n[h], polar[h], m[h]).times(peaks[h] * peaks[h] / total);
            moments[0] = moments[0].plus(labels.times(n[h]));
            moments[1] = moments[1].plus(labels.times(polar[h]));
            moments[2] = moments[2].plus(labels.times(m[h]));
        }
        return moments;
    }

    /**
     * The integrand at one time after another. Of each harmonic, one term has a folded frequency ν ≥ 0 and the other −ν.
     * Terms of opposite signs meet only at 0 and at Nyquist's frequency.
     */
    private final class Density {
        private final HarmonicSum sum;
        private final Terms terms;

        /** The harmonics in the order of ν, which changes little from one time to the next. */
        private int[] order = {};

        /** ν in cycles per sample, in that order. */
        private final double[] cycles;

        /** The two whitened terms of each, in that order: four numbers. */
        private final double[] whitened;

        private final double[][] slopes;

        Density(HarmonicSum sum) {
            this.sum = sum;
            terms = new Terms(sum);
            cycles = new double[sum.harmonics().size()];
            whitened = new double[4 * cycles.length];
            slopes = new double[HarmonicSum.PARTS][cycles.length];
        }

        /** At an index of the samples, which need not be whole, and for a step H in samples. */
        double at(SampleRange range, double index, double samples) {
            double seconds = range.seconds(index);
            double step = range.step();
            terms.moveTo(seconds);
            double rate = terms.slopes(slopes);
            double[] folded =
                    sum.harmonics().dot(sum.phases().frequencies(seconds).times(step / (2 * Math.PI)));
            for (int h = 0; h < folded.length; h++) {
                if (Math.abs(folded[h]) > 0.5) {
                    double turns = Math.rint(folded[h]);
                    folded[h] -= turns;
                    turn(h, 2 * Math.PI * turns * (index - Math.rint(index)));
                }
            }
            sort(folded);
            whiten(
                    folded,
                    sum.harmonics().dot(sum.phases().chirps(seconds).times(samples * step * step / (2 * Math.PI))),
                    rate * step / (2 * Math.PI));
            return sumOfProducts(samples) + opposite(samples, index, false) + opposite(samples, index, true);
        }

        /** Makes the terms of a harmonic those of its alias, which agrees with it at the whole samples. */
        private void turn(int h, double angle) {
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            double direct = terms.directRe[h];
            double mirror = terms.mirrorRe[h];
            terms.directRe[h] = direct * cos - terms.directIm[h] * sin;
            terms.directIm[h] = terms.directIm[h] * cos + direct * sin;
            terms.mirrorRe[h] = mirror * cos + terms.mirrorIm[h] * sin;
            terms.mirrorIm[h] = terms.mirrorIm[h] * cos - mirror * sin;
            for (double[] part : slopes) {
                part[h] = 0;
            }
        }

        private void sort(double[] folded) {
            if (order.length < folded.length) {
                long[] keys = new long[folded.length];
                Arrays.setAll(keys, h -> ((long) (Math.abs(folded[h]) * Integer.MAX_VALUE) << 32) | h);
                order = Arrays.stream(keys).sorted().mapToInt(key -> (int) key).toArray();
            }
            for (int i = 0; i < order.length; i++) {
                int h = order[i];
                double value = Math.abs(folded[h]);
                int j = i;
                for (; j > 0 && cycles[j - 1] > value; j--) {
                    cycles[j] = cycles[j - 1];
                    order[j] = order[j - 1];
                }
                cycles[j] = value;
                order[j] = h;
            }
        }

        /** The sweep is the change of ν over a step. The rate turns dg/dν times the slopes into dg/dω db/dt. */
        private void whiten(double[] folded, double[] sweep, double rate) {
            double cells = 2.0 * (whitening.length - 2);
            for (int i = 0; i < order.length; i++) {
                int h = order[i];
                double place = cycles[i] * cells;
                int cell = (int) place;
                double rise = whitening[cell + 1] - whitening[cell];
                double factor = whitening[cell] + (place - cell) * rise;
                double reach = Math.abs(sweep[h]) * cells / 2;
                int low = Math.max(0, (int) (place - reach));
                int high = Math.min(whitening.length - 1, (int) (place + reach) + 1);
                if ((whitening[low] == 0) != (whitening[high] == 0)) {
                    factor = acrossEdge(place, Math.max(0.5, reach));
                    rise = 0;
                }
                int side = (int) (Double.doubleToRawLongBits(folded[h]) >>> 63) * 2;
                double slope = (1 - side) * rise * cells * rate;
                whitened[4 * i + side] = factor * terms.directRe[h] - slope * slopes[1][h];
                whitened[4 * i + side + 1] = factor * terms.directIm[h] + slope * slopes[0][h];
                whitened[4 * i + 2 - side] = factor * terms.mirrorRe[h] + slope * slopes[3][h];
                whitened[4 * i + 3 - side] = factor * terms.mirrorIm[h] - slope * slopes[2][h];
            }
        }

        /** The root mean square of the table over the cells that a term sweeps, as it enters or leaves the band. */
        private double acrossEdge(double place, double reach) {
            double total = 0;
            for (int cell = (int) Math.max(0, Math.rint(place - reach));
                    cell < whitening.length && cell - 0.5 < place + reach;
                    cell++) {
                double covered = Math.min(cell + 0.5, place + reach) - Math.max(cell - 0.5, place - reach);
                total += covered * whitening[cell] * whitening[cell];
            }
            return Math.sqrt(total / (2 * reach));
        }

        private double sumOfProducts(double samples) {
            double[] z = whitened;
            double squares = 0;
            double pairs = 0;
            for (int i = 0; i < cycles.length; i++) {
                double z0 = z[4 * i];
                double z1 = z[4 * i + 1];
                double z2 = z[4 * i + 2];
                double z3 = z[4 * i + 3];
                squares += z0 * z0 + z1 * z1 + z2 * z2 + z3 * z3;
                for (int j = i + 1; j < cycles.length; j++) {
                    double u = (cycles[j] - cycles[i]) * samples;
                    if (u >= 1) {
                        break;
                    }
                    pairs += closeness(u) * (z0 * z[4 * j] + z1 * z[4 * j + 1] + z2 * z[4 * j + 2] + z3 * z[4 * j + 3]);
                }
            }
            return squares + 2 * pairs;
        }

        /** The products of terms with opposite signs of ν, which are both near 0 or both near ½. */
        private double opposite(double samples, double index, boolean atNyquist) {
            double[] z = whitened;
            int last = cycles.length - 1;
            double re = 0;
            double im = 0;
            int first = atNyquist ? last : 0;
            int onwards = atNyquist ? -1 : 1;
            for (int i = first; i >= 0 && i <= last && gap(i, first, atNyquist) * samples < 1; i += onwards) {
                for (int j = first; j >= 0 && j <= last && gap(i, j, atNyquist) * samples < 1; j += onwards) {
                    double weight = closeness(gap(i, j, atNyquist) * samples);
                    re += weight * (z[4 * i] * z[4 * j + 2] + z[4 * i + 1] * z[4 * j + 3]);
                    im += weight * (z[4 * i + 1] * z[4 * j + 2] - z[4 * i] * z[4 * j + 3]);
                }
            }
            double angle = atNyquist ? 2 * Math.PI * (index - Math.rint(index)) : 0;
            return 2 * (re * Math.cos(angle) - im * Math.sin(angle));
        }

        private double gap(int i, int j, boolean atNyquist) {
            return atNyquist ? 1 - cycles[i] - cycles[j] : cycles[i] + cycles[j];
        }
    }
}
