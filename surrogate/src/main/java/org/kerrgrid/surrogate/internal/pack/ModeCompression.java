package org.kerrgrid.surrogate.internal.pack;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.surrogate.internal.fitted.AmplitudeSketch;
import org.kerrgrid.surrogate.internal.fitted.GridFit;

/** Drops the values of the amplitudes that are too small to matter, and measures the power that goes with them. */
public final class ModeCompression implements Serializable {
    private static final long serialVersionUID = 1L;

    private final ArrayList<OrbitKey> points = new ArrayList<>();

    /** The smallest value kept, over (1 − e²)/p: the floor of the grid. An orbit's values add up to about 3 in that unit. */
    private final double smallest;

    /** A series, with the squared sizes of the values that it has kept and dropped. */
    public record Compressed(ModeSeries series, double kept, double dropped) implements Serializable {}

    /** For the points that a fit has sketched, on a grid with this definition. */
    public ModeCompression(GridFit fit, GridDefinition grid) {
        if (fit.sketches().size() > ModeSeries.MAX_POINTS) {
            throw new BadInputException(
                    "the grid has amplitudes at " + fit.sketches().size() + " points, past the limit of "
                            + ModeSeries.MAX_POINTS + "; build a smaller one");
        }
        smallest = grid.settings().amplitudeFloor();
        fit.sketches().stream().map(AmplitudeSketch::orbit).forEach(points::add);
    }

    /** The orbits that have amplitudes. A point is named by its position here. */
    public List<OrbitKey> points() {
        return List.copyOf(points);
    }

    /** The series of the mode with a packed label. */
    public Compressed compress(long mode, ModeValues values) {
        char[] kept = new char[values.count()];
        float[] parts = new float[2 * kept.length];
        int count = 0;
        double keptPower = 0;
        double droppedPower = 0;
        for (int i = 0; i < kept.length; i++) {
            OrbitKey orbit = points.get(values.point(i));
            double size = Math.hypot(values.real(i), values.imaginary(i))
                    / ModeWeights.size(orbit.p(), orbit.e() * orbit.e());
            if (size > smallest) {
                keptPower += size * size;
                kept[count] = (char) values.point(i);
                parts[2 * count] = values.real(i);
                parts[2 * count++ + 1] = values.imaginary(i);
            } else {
                droppedPower += size * size;
            }
        }
        return new Compressed(
                new ModeSeries(mode, Arrays.copyOf(kept, count), Arrays.copyOf(parts, 2 * count)),
                keptPower,
                droppedPower);
    }

    /** The amplitudes of a grid from all its modes, in any order. */
    public static AmplitudeSeries assemble(GridFit fit, List<Compressed> modes) {
        List<Compressed> sorted = modes.stream()
                .sorted(Comparator.comparingLong(mode -> mode.series.mode))
                .toList();
        return new AmplitudeSeries(
                fit,
                sorted.stream()
                        .map(Compressed::series)
                        .filter(series -> series.points.length > 0)
                        .toList(),
                sorted.stream().mapToDouble(Compressed::dropped).sum()
                        / sorted.stream().mapToDouble(Compressed::kept).sum());
    }
}
