package org.kerrgrid.evolver.internal.waveform;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.kerrgrid.geodesic.Triple;

/** The three angles of a signal as functions of time: a row of {@link Panel}s, none of which spans a jump of the orbit. */
public final class Phases {
    private final List<Panel> panels;
    private final double[] ends;
    private final NavigableSet<Double> breaks;

    /**
     * From panels in the order of time.
     *
     * @param breaks the times of the jumps and of both ends
     */
    public Phases(List<Panel> panels, Collection<Double> breaks) {
        this.panels = List.copyOf(panels);
        this.breaks = new TreeSet<>(breaks);
        ends = panels.stream().mapToDouble(panel -> panel.seconds(1)).toArray();
    }

    public List<Panel> panels() {
        return panels;
    }

    public List<Double> breaks() {
        return List.copyOf(breaks);
    }

    /** The time of the earlier end. */
    public double earliest() {
        return breaks.first();
    }

    /** The time of the later end. */
    public double latest() {
        return breaks.last();
    }

    /** The time up to which the signal is smooth from a given time on. */
    double smoothUntil(double seconds) {
        return Objects.requireNonNullElse(breaks.higher(seconds), latest());
    }

    /** The position among the {@link #panels} of the one that holds a time, or is nearest to it. */
    int indexAt(double seconds) {
        int found = Arrays.binarySearch(ends, seconds);
        return Math.min(ends.length - 1, found < 0 ? -found - 1 : found);
    }

    /** The rates of the angles at a time, per second. */
    public Triple frequencies(double seconds) {
        Panel panel = panels.get(indexAt(seconds));
        return panel.frequencies(panel.tau(seconds));
    }

    /** The rates of those, per second squared. */
    public Triple chirps(double seconds) {
        Panel panel = panels.get(indexAt(seconds));
        return panel.chirps(panel.tau(seconds));
    }
}
