package org.kerrgrid.cli;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.knowm.xchart.BitmapEncoder;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Line charts, one above the other, as a PNG file. */
final class Plot {
    private static final int WIDTH = 1200;
    private static final int PANEL_HEIGHT = 290;
    private static final Color[] COLOURS = {new Color(0x0072B2), new Color(0xE69F00), new Color(0x009E73)};
    private static final Color GRID_LINES = new Color(0xE4E4E4);

    /** A value may vary only in its late digits, while time runs from zero. */
    private static final MathContext VALUE_DIGITS = new MathContext(12);

    private static final MathContext TIME_DIGITS = new MathContext(3);

    record Panel(String title, String xLabel, String yLabel, List<Curve> curves) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Curve(String name, double[] x, double[] y) {}

    private Plot() {}

    static void write(List<Panel> panels, Path file) throws IOException {
        BufferedImage image;
        try {
            image = draw(panels);
        } catch (LinkageError | InternalError e) {
            throw new IOException("this Java cannot draw text; install fontconfig and a font, such as DejaVu", e);
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            ImageIO.write(image, "png", out);
        }
    }

    private static BufferedImage draw(List<Panel> panels) {
        BufferedImage image = new BufferedImage(WIDTH, PANEL_HEIGHT * panels.size(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        for (int i = 0; i < panels.size(); i++) {
            graphics.drawImage(BitmapEncoder.getBufferedImage(chart(panels.get(i))), 0, i * PANEL_HEIGHT, null);
        }
        graphics.dispose();
        return image;
    }

    private static XYChart chart(Panel panel) {
        XYChart chart = new XYChart(WIDTH, PANEL_HEIGHT);
        chart.setTitle(panel.title());
        chart.setXAxisTitle(panel.xLabel());
        chart.setYAxisTitle(panel.yLabel());
        chart.getStyler()
                .setyAxisTickLabelsFormattingFunction(value -> label(value, VALUE_DIGITS))
                .setxAxisTickLabelsFormattingFunction(time -> label(time, TIME_DIGITS))
                .setPlotGridLinesColor(GRID_LINES)
                .setChartBackgroundColor(Color.WHITE)
                .setSeriesColors(COLOURS)
                .setChartTitleVisible(!panel.title().isEmpty())
                .setLegendPosition(Styler.LegendPosition.OutsideE);
        for (Curve curve : panel.curves()) {
            // XChart puts its ticks on evenly spaced data instead of round numbers; a blank point stops that.
            double[] x = curve.x();
            chart.addSeries(
                            curve.name(),
                            append(x, x[0] + (x[x.length - 1] - x[0]) / Math.PI),
                            append(curve.y(), Double.NaN))
                    .setMarker(SeriesMarkers.NONE)
                    .setLineStyle(new BasicStroke(1.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        }
        return chart;
    }

    private static double[] append(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    private static String label(double value, MathContext digits) {
        BigDecimal rounded = new BigDecimal(value, digits).stripTrailingZeros();
        return rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
    }
}
