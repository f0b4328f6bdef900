package org.kerrgrid.schemas.internal.selfchosen;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Resonance;

/**
 * A grid that chooses its own points.
 *
 * @param resonances those whose surfaces get points, if the grid has that product
 * @param points those chosen so far, in the order of their choice; a grid file has none
 */
public record SelfChosenGrid(
        OrbitDomain domain, AccuracyGoal goal, List<Resonance> resonances, List<ChosenPoint> points)
        implements Serializable {
    /** What comes before the {@link #pointsText} in the stored text of a grid. */
    public static final String POINTS_HEADING = "\n--- chosen points\n";

    public SelfChosenGrid {
        resonances = List.copyOf(resonances);
        points = List.copyOf(points);
    }

    public SelfChosenGrid with(List<ChosenPoint> others) {
        return new SelfChosenGrid(domain, goal, resonances, others);
    }

    /** The stored text of any grid up to its chosen points, which is a grid file. */
    public static String withoutPoints(String text) {
        int heading = text.indexOf(POINTS_HEADING);
        return heading < 0 ? text : text.substring(0, heading);
    }

    /** The points as CSV. */
    public String pointsText() {
        return points.stream()
                .map(point -> point.line() + "\n")
                .collect(Collectors.joining("", ChosenPoint.HEADER + "\n", ""));
    }

    /** The grid with the points of a {@link #pointsText}. */
    public SelfChosenGrid withPointsText(String text) {
        try {
            return with(text.lines().skip(1).map(ChosenPoint::parse).toList());
        } catch (NumberFormatException | IndexOutOfBoundsException e) {
            throw new BadInputException("the list of chosen points is not as a build wrote it; leave it out");
        }
    }
}
