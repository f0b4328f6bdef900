package org.kerrgrid.cli.internal.picture;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A panel of curves, with a legend if there are several. */
final class LineChart implements Picture.Tile {
    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final Color[] COLOURS = {
        new Color(0x0072B2), new Color(0xE69F00), new Color(0x009E73), new Color(0xCC79A7), new Color(0x56B4E9)
    };

    private static final Color GRID_LINES = new Color(0xE4E4E4);

    /** A value may vary only in its late digits. */
    private static final MathContext TICK_DIGITS = new MathContext(10);

    /** XChart leaves none between the entries of a horizontal legend. */
    private static final String LEGEND_GAP = "   ";

    enum Style {
        THIN(new BasicStroke(0.8f)),
        SOLID(new BasicStroke(1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND)),
        DASHED(new BasicStroke(1.2f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0));

        @SuppressWarnings("ImmutableEnumChecker") // A BasicStroke has no setter.
        private final BasicStroke stroke;

        Style(BasicStroke stroke) {
            this.stroke = stroke;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Curve(String name, double[] x, double[] y, Style style) {}

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final List<Curve> curves = new ArrayList<>();
    private @Nullable Rectangle2D window;
    private BiConsumer<Graphics2D, Rectangle2D> overlay = (graphics, area) -> {};

    LineChart(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Adds a curve, which has a gap where y is NaN. */
    LineChart with(String name, double[] x, double[] y, Style style) {
        curves.add(new Curve(name, x, y, style));
        return this;
    }

    /** Fixes the ranges of the axes, and then paints over the pixels that they span. */
    LineChart within(Rectangle2D ranges, BiConsumer<Graphics2D, Rectangle2D> painter) {
        window = ranges;
        overlay = painter;
        return this;
    }

    @Override
    public void paint(Graphics2D graphics, int width, int height) {
        XYChart chart = new XYChart(width, height);
        chart.setTitle(title);
        chart.setXAxisTitle(xLabel);
        chart.setYAxisTitle(yLabel);
        Font plain = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
        chart.getStyler()
                .setyAxisTickLabelsFormattingFunction(LineChart::tick)
                .setxAxisTickLabelsFormattingFunction(LineChart::tick)
                .setAxisTickLabelsFont(plain)
                .setAxisTitleFont(plain.deriveFont(13f))
                .setPlotGridLinesColor(GRID_LINES)
                .setChartBackgroundColor(Color.WHITE)
                .setSeriesColors(COLOURS)
                .setLegendVisible(curves.size() > 1)
                .setLegendBorderColor(Color.WHITE)
                .setLegendPadding(4)
                .setLegendLayout(Styler.LegendLayout.Horizontal)
                .setLegendPosition(Styler.LegendPosition.OutsideS);
        if (window != null) {
            chart.getStyler()
                    .setXAxisMin(window.getMinX())
                    .setXAxisMax(window.getMaxX())
                    .setYAxisMin(window.getMinY())
                    .setYAxisMax(window.getMaxY())
                    .setPlotContentSize(1);
        }
        for (Curve curve : curves) {
            // XChart puts its ticks on evenly spaced data instead of round numbers; a blank point stops that.
            double[] x = curve.x();
            chart.addSeries(
                            curve.name() + LEGEND_GAP,
                            append(x, x[0] + (x[x.length - 1] - x[0]) / Math.PI),
                            append(curve.y(), Double.NaN))
                    .setMarker(SeriesMarkers.NONE)
                    .setLineStyle(curve.style().stroke);
        }
        chart.paint(graphics, width, height);
        if (window != null) {
            Rectangle2D area = new Rectangle2D.Double();
            area.setFrameFromDiagonal(
                    chart.getScreenXFromChart(window.getMinX()),
                    chart.getScreenYFromChart(window.getMinY()),
                    chart.getScreenXFromChart(window.getMaxX()),
                    chart.getScreenYFromChart(window.getMaxY()));
            overlay.accept(graphics, area);
        }
    }

    private static double[] append(double[] values, double last) {
        double[] longer = Arrays.copyOf(values, values.length + 1);
        longer[values.length] = last;
        return longer;
    }

    private static String tick(double value) {
        return rounded(value, TICK_DIGITS);
    }

    static String rounded(double value, MathContext digits) {
        BigDecimal rounded = new BigDecimal(value, digits).stripTrailingZeros();
        return rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
    }
}
