package org.kerrgrid.evolver.internal.detector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.kerrgrid.BadInputException;

/**
 * The response of some channels at one time t, for one thread. Light that leaves spacecraft j at t_j and reaches i at t_i,
 * along the unit vector n, is shifted in frequency by the share
 *
 * <pre>
 * y_ij = Re ξ [z(t_j − k·x_j) − z(t_i − k·x_i)]/(2 (1 − k·n))          ξ = (n·u + i n·v)²          z = h₊ − ih×
 * </pre>
 *
 * X sums these along the path 1 3 1 2 1, from t backwards, less the same with 2 and 3 exchanged. In the second generation
 * the path is 1 3 1 2 1 2 1 3 1. A channel is thus Re Σ g z(s − τ) over the meetings of light and spacecraft, where s is
 * the {@link Interferometer#barycentreTime} and the delays τ are some tens of seconds. To z = exp(−iωs) it answers with
 *
 * <pre>
 * R(ω) = Σ g exp(iωτ)
 * </pre>
 *
 * which is kept as Taylor series about evenly spaced ω. That about 0 keeps the digits of an R that vanishes as ω³.
 */
final class TransferFunction {
    /** The spacecraft along the paths of each generation, counted from that of the variable. */
    private static final int[][] PATHS = {{0, 2, 0, 1, 0}, {0, 2, 0, 1, 0, 1, 0, 2, 0}};

    /** With |τ δω| ≤ 1/4, these terms of a series give R to 10⁻⁸. */
    private static final int TERMS = 7;

    /** Beyond this many series on either side, which is some 100 Hz, the tables would be too large. */
    private static final int MAX_SERIES = 50_000;

    private final double spacing;

    /** The position of the series about ω = 0. */
    private final int zero;

    /** By channel; then by series, power of δω, and real or imaginary part. */
    private final double[][] series;

    /** The response, from {@link #apply}. */
    double re;

    double im;

    private record Meeting(int variable, double delay, double re, double im) {}

    /** For |ω| up to a limit, per second. */
    TransferFunction(Interferometer lisa, List<Channel> channels, double seconds, double largest) {
        spacing = 0.5 / longestDelay(lisa);
        if (largest > MAX_SERIES * spacing) {
            throw new BadInputException("the signal reaches %.3g Hz, far above LISA's band; give larger masses"
                    .formatted(largest / (2 * Math.PI)));
        }
        zero = (int) Math.round(largest / spacing) + 1;
        series = new double[channels.size()][(2 * zero + 1) * 2 * TERMS];
        double[][] variables = new double[3][series[0].length];
        for (Meeting meeting : meetings(lisa, seconds)) {
            expand(meeting, variables[meeting.variable()]);
        }
        for (int c = 0; c < series.length; c++) {
            for (int variable = 0; variable < 3; variable++) {
                double factor = channels.get(c).factor(variable);
                for (int i = 0; i < series[c].length; i++) {
                    series[c][i] += factor * variables[variable][i];
                }
            }
        }
    }

    /** About the largest |τ|. */
    static double longestDelay(Interferometer lisa) {
        return lisa.halfPath() + Constellation.ARM;
    }

    /** Over the minute that the light takes, each spacecraft keeps its velocity. Times are counted from halfway. */
    private static List<Meeting> meetings(Interferometer lisa, double seconds) {
        double half = lisa.halfPath();
        List<Vector3> late = lisa.places(seconds);
        List<Vector3> early = lisa.places(seconds - 2 * half);
        List<Vector3> middle = lisa.places(seconds - half);
        Vector3 centre =
                middle.get(0).plus(1, middle.get(1)).plus(1, middle.get(2)).times(1.0 / 3);
        Vector3[] places = new Vector3[3];
        Vector3[] velocities = new Vector3[3];
        for (int i = 0; i < 3; i++) {
            places[i] = middle.get(i).plus(-1, centre);
            velocities[i] = late.get(i).plus(-1, early.get(i)).times(1 / (2 * half));
        }
        WaveFrame wave = lisa.wave();
        int[] path = PATHS[lisa.generation() - 1];
        List<Meeting> meetings = new ArrayList<>();
        for (int variable = 0; variable < 3; variable++) {
            for (int sign = 1; sign >= -1; sign -= 2) {
                double time = half;
                Vector3 here = places[variable].plus(time, velocities[variable]);
                double laterRe = 0;
                double laterIm = 0;
                for (int step = 1; step < path.length; step++) {
                    int sender = Math.floorMod(variable + sign * path[step], 3);
                    Vector3 velocity = velocities[sender];
                    Vector3 apart = here.plus(-1, places[sender]).plus(-time, velocity);
                    double flight = flight(apart, velocity);
                    Vector3 n = apart.plus(flight, velocity).times(1 / flight);
                    double nu = n.dot(wave.u());
                    double nv = n.dot(wave.v());
                    // 1/(1 − k·n) = (1 + k·n)/|ξ|, which stays finite for a wave that runs along the arm.
                    double size = sign * (1 + n.dot(wave.k())) / (2 * Math.max(1e-300, nu * nu + nv * nv));
                    double linkRe = size * (nu * nu - nv * nv);
                    double linkIm = size * (2 * nu * nv);
                    meetings.add(new Meeting(variable, wave.k().dot(here) - time, laterRe - linkRe, laterIm - linkIm));
                    laterRe = linkRe;
                    laterIm = linkIm;
                    time -= flight;
                    here = places[sender].plus(time, velocity);
                }
                meetings.add(new Meeting(variable, wave.k().dot(here) - time, laterRe, laterIm));
            }
        }
        return meetings;
    }

    /** The time T = |d + Tv| that light takes from a sender with the velocity v to a receiver that is now d from it. */
    private static double flight(Vector3 d, Vector3 v) {
        double along = d.dot(v);
        double slowness = 1 - v.dot(v);
        return (along + Math.sqrt(along * along + slowness * d.dot(d))) / slowness;
    }

    /** Adds g exp(iωτ) (iτ)^p/p! to each series. */
    private void expand(Meeting meeting, double[] to) {
        double delay = meeting.delay();
        double[] factors = new double[TERMS];
        Arrays.setAll(factors, p -> delay / (p + 1));
        double cos = Math.cos(spacing * delay);
        double sin = Math.sin(spacing * delay);
        for (int side = 1; side >= -1; side -= 2) {
            double gRe = meeting.re();
            double gIm = meeting.im();
            for (int i = 0; i <= zero; i++) {
                double termRe = gRe;
                double termIm = gIm;
                for (int p = 0, at = (zero + side * i) * 2 * TERMS; p < TERMS && (i > 0 || side > 0); p++, at += 2) {
                    to[at] += termRe;
                    to[at + 1] += termIm;
                    double nextRe = -termIm * factors[p];
                    termIm = termRe * factors[p];
                    termRe = nextRe;
                }
                double turned = gRe * cos - side * gIm * sin;
                gIm = gIm * cos + side * gRe * sin;
                gRe = turned;
            }
        }
    }

    /**
     * Sets {@link #re} and {@link #im} to the factor of exp(−iΦ) in a channel's answer to b exp(−iΦ). With ω = dΦ/ds and
     * primes for derivatives by ω, it is R b + iR′ db/ds + ½iR″ b dω/ds.
     */
    void apply(int channel, double omega, double chirp, double bRe, double bIm, double slopeRe, double slopeIm) {
        double nearest = Math.rint(omega * (1 / spacing));
        double offset = omega - nearest * spacing;
        double[] c = series[channel];
        int at = (zero + (int) nearest) * 2 * TERMS;
        double valueRe = c[at + 2 * TERMS - 2];
        double valueIm = c[at + 2 * TERMS - 1];
        double firstRe = 0;
        double firstIm = 0;
        double halfSecondRe = 0;
        double halfSecondIm = 0;
        for (int p = TERMS - 2; p >= 0; p--) {
            halfSecondRe = halfSecondRe * offset + firstRe;
            halfSecondIm = halfSecondIm * offset + firstIm;
            firstRe = firstRe * offset + valueRe;
            firstIm = firstIm * offset + valueIm;
            valueRe = valueRe * offset + c[at + 2 * p];
            valueIm = valueIm * offset + c[at + 2 * p + 1];
        }
        valueRe -= chirp * halfSecondIm;
        valueIm += chirp * halfSecondRe;
        re = valueRe * bRe - valueIm * bIm - (firstRe * slopeIm + firstIm * slopeRe);
        im = valueRe * bIm + valueIm * bRe + (firstRe * slopeRe - firstIm * slopeIm);
    }
}
