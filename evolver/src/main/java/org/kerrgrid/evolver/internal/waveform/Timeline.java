package org.kerrgrid.evolver.internal.waveform;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;

/** A {@link Track} of positive length as a function of time: a row of {@link Panel}s, none of which spans a break. */
public final class Timeline {
    /** How far past a break, as a fraction of the track, its later side is read. */
    private static final double PAST_BREAK = 1e-13;

    /** Breaks that are nearer than this fraction to one another or to an end count as one. */
    private static final double SHORTEST_SECTION = 1e-10;

    private final Track track;
    private final List<Panel> panels = new ArrayList<>();

    /** 1, or −1 on a track that runs backwards. */
    private final double direction;

    /** The position of each panel, by the time of its end times the direction. */
    private final NavigableMap<Double, Integer> byEnd = new TreeMap<>();

    /** The times of the breaks and of both ends. */
    private final NavigableSet<Double> breaks = new TreeSet<>();

    public Timeline(Track track) {
        this.track = track;
        direction = Math.signum(track.at(1).seconds());
        breaks.add(track.at(0).seconds());
        double from = 0;
        for (double at : track.breaks()) {
            if (at - from > SHORTEST_SECTION && 1 - at > SHORTEST_SECTION) {
                addSection(from, at);
                from = at + PAST_BREAK;
            }
        }
        addSection(from, 1);
    }

    private void addSection(double from, double to) {
        int count = (int) Math.ceil((to - from) * track.length() / Panel.LENGTH);
        for (int i = 0; i < count; i++) {
            double end = i + 1 == count ? to : from + (to - from) * (i + 1) / count;
            Panel panel = new Panel(track, from + (to - from) * i / count, end);
            byEnd.putIfAbsent(direction * track.at(panel.fraction(1)).seconds(), panels.size());
            panels.add(panel);
        }
        breaks.add(track.at(to).seconds());
    }

    /** The orbits at Chebyshev nodes along the track, from its start to its end. */
    public List<Orbit> orbits(Axis nodes) {
        return points(nodes).stream().map(point -> point.elements().orbit()).toList();
    }

    /** The rates of the three angles at those nodes, per second. */
    List<Triple> frequencies(Axis nodes) {
        return points(nodes).stream().map(point -> frequencies(point.seconds())).toList();
    }

    private List<Track.Point> points(Axis nodes) {
        return IntStream.range(0, nodes.nodes())
                .mapToObj(i -> track.at((1 + nodes.coordinate(i)) / 2))
                .toList();
    }

    /** The rates of the three angles at a time, per second. */
    Triple frequencies(double seconds) {
        Panel panel = panels.get(indexAt(seconds));
        return panel.frequencies(panel.tau(seconds));
    }

    /** The time of the earlier end. */
    double earliest() {
        return breaks.first();
    }

    /** The time of the later end. */
    double latest() {
        return breaks.last();
    }

    /** The time up to which the track is smooth from a given time on. */
    double smoothUntil(double seconds) {
        return Objects.requireNonNullElse(breaks.higher(seconds), latest());
    }

    List<Panel> panels() {
        return panels;
    }

    /** The position among the {@link #panels} of the one that holds a time, or is nearest to it. */
    int indexAt(double seconds) {
        var next = byEnd.ceilingEntry(direction * seconds);
        return next == null ? panels.size() - 1 : next.getValue();
    }
}
