package org.kerrgrid.cli.internal.picture;

import java.awt.Color;
import java.awt.Image;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Signal;

/**
 * The strength of a signal h by time and frequency: |h̃(f)|² + |h̃(−f)|² of short stretches under a Blackman window. Each
 * mode is a line, whose darkness falls with the logarithm of its amplitude.
 */
final class Spectrogram {
    private static final int COLUMNS = 280;
    private static final int LONGEST_WINDOW = 4096;
    private static final int SHORTEST_WINDOW = 64;

    /** The range of amplitudes between black and white. */
    private static final double DECADES = 2.5;

    private Spectrogram() {}

    /** @param seconds the end of the signal, which is negative if it runs backwards from 0 */
    static Picture.Tile of(Signal signal, double seconds) {
        double duration = Math.abs(seconds);
        double start = Math.min(0, seconds);
        double step = Math.min(0.5 / signal.highestFrequency(), duration / (4 * SHORTEST_WINDOW));
        int length =
                Integer.highestOneBit((int) Math.min(LONGEST_WINDOW, Math.max(SHORTEST_WINDOW, duration / step / 4)));
        double[][] power = new double[COLUMNS][];
        for (int i = 0; i < COLUMNS; i++) {
            double centred = duration * (i + 0.5) / COLUMNS - length * step / 2;
            power[i] = power(signal, start + Math.max(0, Math.min(centred, duration - length * step)), step, length);
        }
        double loudest =
                Arrays.stream(power).flatMapToDouble(Arrays::stream).max().orElseThrow();
        BufferedImage image = shaded(power, loudest);
        double millihertz = 1e3 * image.getHeight() / (length * step);
        Rectangle2D window =
                new Rectangle2D.Double(start / Binary.YEAR_SECONDS, 0, duration / Binary.YEAR_SECONDS, millihertz);
        double[] corners = {window.getMinX(), window.getMaxX()};
        return new LineChart(
                        "spectrogram: each line is a mode, down to 1/300 of the strongest", "years", "frequency / mHz")
                .with("frame", corners, new double[2], LineChart.Style.THIN)
                .within(window, (graphics, area) -> {
                    var pixels = area.getBounds();
                    Image fitted = image.getScaledInstance(pixels.width, pixels.height, Image.SCALE_AREA_AVERAGING);
                    graphics.drawImage(fitted, pixels.x, pixels.y, null);
                    graphics.setColor(Color.GRAY);
                    graphics.draw(pixels);
                });
    }

    private static double[] power(Signal signal, double start, double step, int length) {
        double[][] parts = new double[2][length];
        signal.sample(start, step, parts[0], parts[1]);
        for (int i = 0; i < length; i++) {
            double angle = 2 * Math.PI * i / length;
            double window = 0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
            parts[0][i] *= window;
            parts[1][i] *= window;
        }
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] power = new double[length / 2];
        for (int i = 0; i < length; i++) {
            power[Math.min(Math.min(i, length - i), length / 2 - 1)] +=
                    parts[0][i] * parts[0][i] + parts[1][i] * parts[1][i];
        }
        return power;
    }

    /** A pixel for each stretch and frequency, up to a little above the highest that shows. */
    private static BufferedImage shaded(double[][] power, double loudest) {
        int top = 1;
        for (double[] column : power) {
            for (int k = top; k < column.length; k++) {
                top = darkness(column[k], loudest) > 0.2 ? k : top;
            }
        }
        int rows = Math.min(power[0].length, top + top / 20 + 1);
        BufferedImage image = new BufferedImage(power.length, rows, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < power.length; i++) {
            for (int k = 0; k < rows; k++) {
                float light = (float) (1 - darkness(power[i][k], loudest));
                image.setRGB(i, rows - 1 - k, new Color(light * light, light, 0.25f + 0.75f * light).getRGB());
            }
        }
        return image;
    }

    private static double darkness(double power, double loudest) {
        return power > 0 ? Math.max(0, 1 + Math.log10(power / loudest) / (2 * DECADES)) : 0;
    }
}
