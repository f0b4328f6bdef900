package org.kerrgrid.cli.internal.picture;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.cli.internal.picture.LineChart.Style;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.State;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Separatrix;

/** The panels that show how the elements of an inspiral change. */
final class InspiralPanels {
    private static final int INTERVALS = 200;
    private static final int SURFACE_POINTS = 25;
    private static final List<Resonance> RESONANCES = List.of(new Resonance(1, 2), new Resonance(2, 3));

    /** How far the separatrix and the resonances are drawn beyond the inspiral's largest e, as a factor. */
    private static final double ROOM = 1.15;

    private final List<State> states;

    InspiralPanels(Inspiral inspiral) {
        states = IntStream.rangeClosed(0, INTERVALS)
                .mapToObj(i -> inspiral.atProgress((double) i / INTERVALS))
                .toList();
    }

    /** The path in p and e, or in p and time if it is circular, against the separatrix and the strongest resonances. */
    Picture.Tile track() {
        double largest = Arrays.stream(along(s -> s.orbit().e())).max().orElseThrow();
        if (largest == 0) {
            return history("the track", "p / M", "inspiral", s -> s.orbit().p())
                    .with(
                            "separatrix",
                            years(),
                            along(s -> Separatrix.at(s.orbit().a(), 0, s.orbit().x())),
                            Style.SOLID);
        }
        double[] e = IntStream.range(0, SURFACE_POINTS)
                .mapToDouble(i -> Math.min(ROOM * largest, (1 + largest) / 2) * i / (SURFACE_POINTS - 1))
                .toArray();
        Orbit end = states.get(INTERVALS).orbit();
        LineChart chart = new LineChart("the track", "p / M", "e")
                .with(
                        "inspiral",
                        along(s -> s.orbit().p()),
                        along(s -> s.orbit().e()),
                        Style.SOLID)
                .with("separatrix", map(e, at -> Separatrix.at(end.a(), at, end.x())), e, Style.SOLID);
        for (Resonance resonance : RESONANCES) {
            try {
                // x changes along the inspiral, so each surface is cut at the x of the nearest approach to it.
                Orbit near = nearest(resonance);
                chart.with(
                        resonance.toString(),
                        map(e, at -> resonance.orbit(near.a(), at, near.x()).p()),
                        e,
                        Style.DASHED);
            } catch (BadInputException unresolved) {
                // It cannot be told from the separatrix, which is drawn.
            }
        }
        return chart;
    }

    private Orbit nearest(Resonance resonance) {
        Orbit end = states.get(INTERVALS).orbit();
        double p = resonance.orbit(end.a(), end.e(), end.x()).p();
        return states.stream()
                .map(State::orbit)
                .reduce((best, next) -> Math.abs(next.p() - p) < Math.abs(best.p() - p) ? next : best)
                .orElseThrow();
    }

    LineChart history(String title, String unit, String name, ToDoubleFunction<State> value) {
        return new LineChart(title, "years", unit).with(name, years(), along(value), Style.SOLID);
    }

    private double[] years() {
        return along(s -> s.seconds() / Binary.YEAR_SECONDS);
    }

    private double[] along(ToDoubleFunction<State> value) {
        return states.stream().mapToDouble(value).toArray();
    }

    private static double[] map(double[] values, DoubleUnaryOperator function) {
        return Arrays.stream(values).map(function).toArray();
    }
}
