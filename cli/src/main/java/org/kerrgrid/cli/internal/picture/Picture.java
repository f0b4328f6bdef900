package org.kerrgrid.cli.internal.picture;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;

/** Rows of panels under a heading. The panels of a row share its width evenly. */
public final class Picture {
    private static final int WIDTH = 1200;
    private static final int ROW_HEIGHT = 360;
    private static final int LINE_HEIGHT = 26;
    private static final int MARGIN = 12;
    private static final int FONT_SIZE = 16;

    /** Draws itself into a rectangle whose corner is the origin. */
    interface Tile {
        void paint(Graphics2D graphics, int width, int height);
    }

    private final List<String> heading;
    private final List<List<Tile>> rows;

    Picture(List<String> heading, List<List<Tile>> rows) {
        this.heading = heading;
        this.rows = rows;
    }

    /** Writes the picture as PNG. */
    public void write(Path file) throws IOException {
        BufferedImage image;
        try {
            image = draw();
        } catch (LinkageError | InternalError e) {
            throw new IOException("this Java cannot draw text; install fontconfig and a font, such as DejaVu", e);
        }
        try (OutputStream out = Files.newOutputStream(file)) {
            ImageIO.write(image, "png", out);
        }
    }

    private BufferedImage draw() {
        int top = MARGIN + LINE_HEIGHT * heading.size();
        BufferedImage image = new BufferedImage(WIDTH, top + ROW_HEIGHT * rows.size(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, WIDTH, image.getHeight());
        graphics.setColor(Color.BLACK);
        for (int i = 0; i < heading.size(); i++) {
            graphics.setFont(new Font(Font.SANS_SERIF, i == 0 ? Font.BOLD : Font.PLAIN, FONT_SIZE));
            int length = graphics.getFontMetrics().stringWidth(heading.get(i));
            graphics.drawString(heading.get(i), Math.max(0, (WIDTH - length) / 2), LINE_HEIGHT * (i + 1));
        }
        for (int row = 0; row < rows.size(); row++) {
            int width = WIDTH / rows.get(row).size();
            for (int i = 0; i < rows.get(row).size(); i++) {
                Graphics2D part = (Graphics2D) graphics.create(i * width, top + row * ROW_HEIGHT, width, ROW_HEIGHT);
                rows.get(row).get(i).paint(part, width, ROW_HEIGHT);
                part.dispose();
            }
        }
        graphics.dispose();
        return image;
    }
}
