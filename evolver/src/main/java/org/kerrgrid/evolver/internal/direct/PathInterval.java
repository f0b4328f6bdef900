package org.kerrgrid.evolver.internal.direct;

import java.util.List;

/** A range of the coordinate u along a tube. */
record PathInterval(double low, double high) {
    static final PathInterval EVERYWHERE = new PathInterval(-Double.MAX_VALUE, Double.MAX_VALUE);

    /** The range that some orbits span. */
    static PathInterval of(List<SolvedOrbit> orbits) {
        var range =
                orbits.stream().mapToDouble(orbit -> orbit.coordinates().u()).summaryStatistics();
        return new PathInterval(range.getMin(), range.getMax());
    }

    double length() {
        return high - low;
    }

    /** How far a u lies inside; negative outside. */
    double depth(double u) {
        return Math.min(u - low, high - u);
    }

    PathInterval widened(double amount) {
        return new PathInterval(low - amount, high + amount);
    }
}
