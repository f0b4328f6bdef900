package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/**
 * The transform Y[k] = Σ_n X[n] exp(−2πi nk/N) of any length, on all processors. A signal is two arrays, of its real and its
 * imaginary parts. Hipparchus has only powers of two, on one thread, and is slow once they outgrow the caches.
 */
public final class Fft {
    /** Up to this length, one {@link ChannelFft} stays in the caches. */
    private static final int SHORT = 1 << 14;

    /** The columns that are read at a time, so that whole lines of the cache are used. */
    private static final int COLUMNS = 16;

    private static final Map<Integer, ChannelFft> BY_LENGTH = new ConcurrentHashMap<>();

    private Fft() {}

    /** Y, in new arrays. Those of X may be overwritten. */
    public static double[][] forward(double[][] x) {
        int length = x[0].length;
        if (Integer.bitCount(length) != 1) {
            return byConvolution(x);
        }
        if (length > SHORT) {
            return byRowsAndColumns(x);
        }
        ChannelFft fft = BY_LENGTH.computeIfAbsent(length, ChannelFft::new);
        double[][] y = new double[2][length];
        for (int n = 0; n < length; n++) {
            y[0][fft.slot(n)] = x[0][n];
            y[1][fft.slot(n)] = x[1][n];
        }
        fft.transform(y[0], y[1]);
        return y;
    }

    /** The same with exp(+2πi nk/N). It is N times the inverse. */
    public static double[][] backward(double[][] x) {
        double[][] y = forward(new double[][] {x[1], x[0]});
        return new double[][] {y[1], y[0]};
    }

    /** A copy with zeros up to a length. */
    public static double[][] padded(double[][] x, int length) {
        return new double[][] {Arrays.copyOf(x[0], length), Arrays.copyOf(x[1], length)};
    }

    /** The least power of two that is at least a length. */
    public static int roundUp(int length) {
        return Integer.highestOneBit(Math.max(1, 2 * length - 1));
    }

    /** With n = rC + c and k = j + R i: a transform over the rows r, the factors exp(−2πi cj/N), and one over the columns c. */
    private static double[][] byRowsAndColumns(double[][] x) {
        int length = x[0].length;
        int rows = 1 << (Integer.numberOfTrailingZeros(length) / 2);
        int columns = length / rows;
        ChannelFft down = BY_LENGTH.computeIfAbsent(rows, ChannelFft::new);
        ChannelFft across = BY_LENGTH.computeIfAbsent(columns, ChannelFft::new);
        double[][] y = new double[2][length];
        inBlocks(columns, rows, (first, block) -> {
            gather(x, first, columns, down, block);
            for (int b = 0; b < COLUMNS; b++) {
                down.transform(block[0][b], block[1][b]);
                turn(block[0][b], block[1][b], -2 * Math.PI * (first + b) / length, y, (first + b) * rows);
            }
        });
        inBlocks(rows, columns, (first, block) -> {
            gather(y, first, rows, across, block);
            for (int b = 0; b < COLUMNS; b++) {
                across.transform(block[0][b], block[1][b]);
            }
            for (int part = 0; part < 2; part++) {
                for (int i = 0; i < columns; i++) {
                    for (int b = 0; b < COLUMNS; b++) {
                        y[part][i * rows + first + b] = block[part][b][i];
                    }
                }
            }
        });
        return y;
    }

    /** Runs an action on the first of each few among some columns, with room for those columns. */
    private static void inBlocks(int count, int height, BiConsumer<Integer, double[][][]> action) {
        int share = 8 * COLUMNS;
        IntStream.range(0, count / share).parallel().forEach(task -> {
            double[][][] block = new double[2][COLUMNS][height];
            for (int first = task * share; first < (task + 1) * share; first += COLUMNS) {
                action.accept(first, block);
            }
        });
    }

    private static void gather(double[][] from, int first, int width, ChannelFft fft, double[][][] block) {
        for (int part = 0; part < 2; part++) {
            double[][] to = block[part];
            for (int r = 0; r < to[0].length; r++) {
                int slot = fft.slot(r);
                for (int b = 0; b < COLUMNS; b++) {
                    to[b][slot] = from[part][r * width + first + b];
                }
            }
        }
    }

    /** Writes the j-th number times exp(i j angle), from an offset on. */
    private static void turn(double[] re, double[] im, double angle, double[][] to, int offset) {
        double stepRe = Math.cos(angle);
        double stepIm = Math.sin(angle);
        double cos = 1;
        double sin = 0;
        for (int j = 0; j < re.length; j++) {
            to[0][offset + j] = re[j] * cos - im[j] * sin;
            to[1][offset + j] = re[j] * sin + im[j] * cos;
            double next = cos * stepRe - sin * stepIm;
            sin = sin * stepRe + cos * stepIm;
            cos = next;
        }
    }

    /** Bluestein's: with c_n = exp(−iπn²/N), Y is c times the convolution of cX with conj c. */
    private static double[][] byConvolution(double[][] x) {
        int length = x[0].length;
        int size = roundUp(2 * length);
        double[][] chirp = new double[2][length];
        double[][] kernel = new double[2][size];
        for (int n = 0; n < length; n++) {
            double angle = Math.PI * ((long) n * n % (2L * length)) / length;
            chirp[0][n] = Math.cos(angle);
            chirp[1][n] = -Math.sin(angle);
            for (int at : new int[] {n, -n & (size - 1)}) {
                kernel[0][at] = chirp[0][n] / size;
                kernel[1][at] = -chirp[1][n] / size;
            }
        }
        kernel = forward(kernel);
        double[][] product = multiply(forward(multiply(padded(x, size), chirp)), kernel);
        return multiply(padded(backward(product), length), chirp);
    }

    /** Multiplies the first signal by the second, as far as that reaches, and returns it. */
    public static double[][] multiply(double[][] x, double[][] by) {
        for (int i = 0; i < by[0].length; i++) {
            double re = x[0][i];
            x[0][i] = re * by[0][i] - x[1][i] * by[1][i];
            x[1][i] = re * by[1][i] + x[1][i] * by[0][i];
        }
        return x;
    }
}
