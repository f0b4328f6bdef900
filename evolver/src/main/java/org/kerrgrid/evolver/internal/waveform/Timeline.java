package org.kerrgrid.evolver.internal.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Axis;

/** A {@link Track} of positive length as a function of time. */
public final class Timeline {
    /** The greatest length of a panel along the track. */
    private static final double PANEL_LENGTH = 0.05;

    /** How far past a break, as a fraction of the track, its later side is read. */
    private static final double PAST_BREAK = 1e-13;

    /** Breaks that are nearer than this fraction to one another or to an end count as one. */
    private static final double SHORTEST_SECTION = 1e-10;

    private final Track track;
    private final List<Piece> pieces = new ArrayList<>();
    private final Phases phases;
    private final Map<Axis, List<Orbit>> orbits = new ConcurrentHashMap<>();

    /** A panel, and the fraction of the track as a function of its τ. */
    private record Piece(Panel panel, NewtonPolynomial fraction) {}

    public Timeline(Track track) {
        this.track = track;
        List<Double> breaks =
                new ArrayList<>(List.of(track.at(0).seconds(), track.at(1).seconds()));
        double from = 0;
        for (double at : track.breaks()) {
            if (at - from > SHORTEST_SECTION && 1 - at > SHORTEST_SECTION) {
                addSection(from, at);
                breaks.add(track.at(at).seconds());
                from = at + PAST_BREAK;
            }
        }
        addSection(from, 1);
        if (track.at(1).seconds() < 0) {
            Collections.reverse(pieces);
        }
        phases = new Phases(pieces.stream().map(Piece::panel).toList(), breaks);
    }

    private void addSection(double from, double to) {
        int count = (int) Math.ceil((to - from) * track.length() / PANEL_LENGTH);
        for (int i = 0; i < count; i++) {
            pieces.add(
                    piece(from + (to - from) * i / count, i + 1 == count ? to : from + (to - from) * (i + 1) / count));
        }
    }

    private Piece piece(double from, double to) {
        double[] fractions = new double[Panel.NODES.size()];
        double[] seconds = new double[fractions.length];
        List<Triple> angles = new ArrayList<>();
        for (int i = 0; i < fractions.length; i++) {
            fractions[i] = Math.min(to, from + (to - from) * (1 + Panel.NODES.get(i)) / 2);
            Track.Point point = track.at(fractions[i]);
            seconds[i] = point.seconds();
            angles.add(point.angles());
        }
        Panel panel = new Panel(seconds, angles, Math.abs(seconds[seconds.length - 1] - seconds[0]));
        return new Piece(
                panel,
                new NewtonPolynomial(Arrays.stream(seconds).map(panel::tau).toArray(), fractions));
    }

    Phases phases() {
        return phases;
    }

    /** The fraction of the track at a τ of one of the panels. */
    double fraction(int panel, double tau) {
        return Math.max(0, Math.min(1, pieces.get(panel).fraction().at(tau)));
    }

    /** The orbits at Chebyshev nodes along the track, from its start to its end. */
    public List<Orbit> orbits(Axis nodes) {
        return orbits.computeIfAbsent(
                nodes,
                unused -> points(nodes).map(point -> point.elements().orbit()).toList());
    }

    /** The times of those nodes. */
    double[] seconds(Axis nodes) {
        return points(nodes).mapToDouble(Track.Point::seconds).toArray();
    }

    private Stream<Track.Point> points(Axis nodes) {
        return IntStream.range(0, nodes.nodes()).mapToObj(i -> track.at((1 + nodes.coordinate(i)) / 2));
    }
}
