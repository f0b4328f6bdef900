package org.kerrgrid.surrogate.internal.patches;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.DoubleStream;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;

/**
 * A box in the coordinates of a {@link Place}. The cells of a {@link Tiling} fill all space, so an outer face is at infinity.
 *
 * <p>A patch counts a little beyond its cell. Across a face its bump falls from 1 to 0 as 1 − S(t), where t runs from 0 to 1
 * within {@link #BLEND} widths on either side, and S(t) = t⁴(35 − 84t + 70t² − 20t³) has three continuous derivatives.
 *
 * @param width along each axis, that of the points inside
 */
@SuppressWarnings("ArrayRecordComponent") // The record is never compared.
public record Cell(double[] low, double[] high, double[] width) implements Serializable {
    static final double BLEND = 0.1;

    public static final Cell EVERYWHERE =
            new Cell(filled(Double.NEGATIVE_INFINITY), filled(Double.POSITIVE_INFINITY), filled(1));

    private static double[] filled(double value) {
        return DoubleStream.generate(() -> value).limit(Place.AXES).toArray();
    }

    /** How many widths a place lies outside; negative inside. */
    public double distance(double[] place) {
        double distance = Double.NEGATIVE_INFINITY;
        for (int d = 0; d < Place.AXES; d++) {
            distance = Math.max(distance, Math.max(low[d] - place[d], place[d] - high[d]) / width[d]);
        }
        return distance;
    }

    /** Whether the bump is above 0 at some place with this coordinate along an axis. */
    boolean reaches(int axis, double coordinate) {
        double blend = BLEND * width[axis];
        return coordinate > low[axis] - blend && coordinate < high[axis] + blend;
    }

    boolean reaches(double[] place) {
        return reaches(3, place[3]) && reaches(2, place[2]) && reaches(1, place[1]) && reaches(0, place[0]);
    }

    /** The bump at a place that it {@link #reaches}. */
    Dual bump(Dual[] place) {
        Dual bump = Dual.ONE;
        for (int d = 0; d < Place.AXES; d++) {
            double slope = 1 / (2 * BLEND * width[d]);
            bump = stepped(bump, place[d], 0.5 + (place[d].value() - low[d]) * slope, slope);
            bump = stepped(bump, place[d], 0.5 + (high[d] - place[d].value()) * slope, -slope);
        }
        return bump;
    }

    private static Dual stepped(Dual bump, Dual coordinate, double t, double slope) {
        if (t >= 1) {
            return bump;
        }
        double both = t * (1 - t);
        return bump.times(coordinate.chain(
                t * t * t * t * (35 + t * (-84 + t * (70 - 20 * t))), 140 * both * both * both * slope));
    }

    public void write(DataOutputStream out) throws IOException {
        for (double[] numbers : List.of(low, high, width)) {
            BinaryForm.write(out, numbers);
        }
    }

    public static Cell read(DataInputStream in) throws IOException {
        return new Cell(BinaryForm.read(in), BinaryForm.read(in), BinaryForm.read(in));
    }
}
