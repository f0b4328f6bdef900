package org.kerrgrid.cli.internal.picture;

import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.kerrgrid.cli.internal.picture.LineChart.Style;
import org.kerrgrid.evolver.Binary;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Signal;
import org.kerrgrid.evolver.State;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;

/** What the pictures of an inspiral and of a waveform show. */
public final class Pictures {
    private static final MathContext DIGITS = new MathContext(4);
    private static final int TURNS = 8;
    private static final int SAMPLES = 1500;
    private static final double HOUR_SECONDS = 3600;

    /** A signal with the names of its two curves: its real part, and its imaginary part times a sign. */
    public interface Strain {
        Signal signal();

        String first();

        String second();

        int sign();
    }

    private Pictures() {}

    /** The first and the last orbit, the track, and the elements against time. */
    public static Picture of(Inspiral inspiral) {
        InspiralPanels panels = new InspiralPanels(inspiral);
        OrbitShape first = new OrbitShape(inspiral.atProgress(0).orbit());
        OrbitShape last = new OrbitShape(inspiral.end().orbit());
        double millihertz = 1e3 / (2 * Math.PI * inspiral.binary().timeUnit());
        return new Picture(
                heading(inspiral),
                List.of(
                        List.of(
                                first.fromAbove("first orbits"),
                                first.fromTheSide("first orbits"),
                                last.fromAbove("last orbits")),
                        List.of(
                                panels.track(),
                                panels.history(
                                        "orbital frequency",
                                        "mHz",
                                        "frequency",
                                        s -> millihertz * s.frequencies().phi())),
                        List.of(
                                panels.history(
                                        "size", "p / M", "p", s -> s.orbit().p()),
                                panels.history(
                                        "eccentricity", "e", "e", s -> s.orbit().e()),
                                panels.history(
                                        "cosine of the inclination",
                                        "x",
                                        "x",
                                        s -> s.orbit().x()))));
    }

    /** The first orbit and the track, the spectrogram, and the strain of the first and the last orbits. */
    public static Picture of(Inspiral inspiral, Strain strain) {
        OrbitShape first = new OrbitShape(inspiral.atProgress(0).orbit());
        boolean forwards = inspiral.seconds() > 0;
        return new Picture(
                heading(inspiral),
                List.of(
                        List.of(
                                first.fromAbove("first orbits"),
                                first.fromTheSide("first orbits"),
                                new InspiralPanels(inspiral).track()),
                        List.of(Spectrogram.of(strain.signal(), inspiral.seconds())),
                        List.of(
                                stretch("earliest waves", inspiral.atProgress(forwards ? 0 : 1), inspiral, strain),
                                stretch("latest waves", inspiral.atProgress(forwards ? 1 : 0), inspiral, strain))));
    }

    private static List<String> heading(Inspiral inspiral) {
        Orbit start = inspiral.atProgress(0).orbit();
        Binary binary = inspiral.binary();
        return List.of(
                "A body of %s solar masses falls towards a black hole of %s million, with spin a = %s"
                        .formatted(text(binary.mu()), text(binary.mass() / 1e6), text(start.a())),
                "from %s to %s, in %s years (stopped by %s)"
                        .formatted(
                                text(start),
                                text(inspiral.end().orbit()),
                                text(inspiral.seconds() / Binary.YEAR_SECONDS),
                                inspiral.stopReason().label()));
    }

    private static String text(Orbit orbit) {
        return "p = %s, e = %s, x = %s".formatted(text(orbit.p()), text(orbit.e()), text(orbit.x()));
    }

    private static String text(double value) {
        return LineChart.rounded(value, DIGITS);
    }

    /** Both curves over some turns at one end of the inspiral, against the hours since the first of them. */
    private static Picture.Tile stretch(String title, State state, Inspiral inspiral, Strain strain) {
        double period = 2
                * Math.PI
                * inspiral.binary().timeUnit()
                / Geodesic.of(state.orbit()).frequencies().theta();
        double span = Math.min(TURNS * period, Math.abs(inspiral.seconds()));
        double start = Math.max(Math.min(0, inspiral.seconds()), state.seconds() - span);
        double[][] parts = new double[2][SAMPLES];
        strain.signal().sample(start, span / SAMPLES, parts[0], parts[1]);
        double largest = Arrays.stream(parts)
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        int exponent = largest > 0 ? (int) Math.floor(Math.log10(largest)) : 0;
        double unit = Math.pow(10, exponent);
        double[] hours = IntStream.range(0, SAMPLES)
                .mapToDouble(i -> i * span / SAMPLES / HOUR_SECONDS)
                .toArray();
        return new LineChart(title, "hours", "strain / 1e" + exponent)
                .with(
                        strain.first(),
                        hours,
                        Arrays.stream(parts[0]).map(h -> h / unit).toArray(),
                        Style.SOLID)
                .with(
                        strain.second(),
                        hours,
                        Arrays.stream(parts[1])
                                .map(h -> strain.sign() * h / unit)
                                .toArray(),
                        Style.SOLID);
    }
}
