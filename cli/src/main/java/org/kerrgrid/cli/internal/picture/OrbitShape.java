package org.kerrgrid.cli.internal.picture;

import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import org.kerrgrid.angles.GeodesicMap;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;

/** Some turns of a geodesic about the horizon, with Boyer–Lindquist r, θ and φ drawn as spherical coordinates. */
final class OrbitShape {
    private static final int TURNS = 14;
    private static final int SAMPLES = 2500;

    /** The room around the apoapsis, as a factor. */
    private static final double ROOM = 1.08;

    /** The width of a panel's axes over their height, in a row of three, which keeps circles round. */
    private static final double ASPECT = 1.17;

    private final double[] x = new double[SAMPLES];
    private final double[] y = new double[SAMPLES];
    private final double[] z = new double[SAMPLES];
    private final double horizon;
    private final double reach;

    OrbitShape(Orbit orbit) {
        GeodesicMap map = GeodesicMap.of(orbit);
        Triple frequencies = Geodesic.of(orbit).frequencies();
        double duration = 2 * Math.PI * TURNS / frequencies.theta();
        for (int i = 0; i < SAMPLES; i++) {
            Triple at = map.at(frequencies.times(duration * i / SAMPLES)).position();
            x[i] = at.r() * Math.sin(at.theta()) * Math.cos(at.phi());
            y[i] = at.r() * Math.sin(at.theta()) * Math.sin(at.phi());
            z[i] = at.r() * Math.cos(at.theta());
        }
        horizon = 1 + Math.sqrt(1 - orbit.a() * orbit.a());
        reach = ROOM * orbit.p() / (1 - orbit.e());
    }

    Picture.Tile fromAbove(String name) {
        return panel(name + ", along the spin", "Y / M", y);
    }

    Picture.Tile fromTheSide(String name) {
        return panel(name + ", from the side", "Z / M", z);
    }

    private Picture.Tile panel(String title, String label, double[] up) {
        Rectangle2D window = new Rectangle2D.Double(-ASPECT * reach, -reach, 2 * ASPECT * reach, 2 * reach);
        return new LineChart(title, "X / M", label)
                .with("orbit", x, up, LineChart.Style.THIN)
                .within(window, (graphics, area) -> {
                    double width = area.getWidth() * horizon / (ASPECT * reach);
                    double height = area.getHeight() * horizon / reach;
                    graphics.setColor(Color.BLACK);
                    graphics.fill(new Ellipse2D.Double(
                            area.getCenterX() - width / 2, area.getCenterY() - height / 2, width, height));
                });
    }
}
