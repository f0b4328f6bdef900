package org.kerrgrid.evolver.internal.request;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.angles.BoyerLindquist;
import org.kerrgrid.evolver.Crossing;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.Osculation;
import org.kerrgrid.evolver.Sample.Components;
import org.kerrgrid.evolver.State;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;

/** The columns of an inspiral's states, with the particle's position if that is asked for, and those of its crossings. */
public final class InspiralTable {
    private record Entry<T>(Column column, Function<T, ? extends @Nullable Object> value) {}

    private static final List<Entry<State>> STATE = new ArrayList<>();
    private static final List<Entry<Crossing>> CROSSING = new ArrayList<>();

    static {
        add(STATE, "t_seconds", "s", "time since the start", State::seconds);
        add(STATE, "t_over_m", "M", "time since the start; M is the initial mass", State::time);
        add(
                STATE,
                "a",
                "1",
                "spin, in units of the current mass",
                s -> s.orbit().a());
        addShape(STATE, State::orbit);
        addThree(STATE, "phi", "rad", "# phase", s -> three(s.phases()));
        add(STATE, "delta_mass", "M", "change of the black hole's mass", State::deltaMass);
        add(STATE, "delta_spin", "M²", "change of its angular momentum", State::deltaSpin);
        addThree(STATE, "omega", "1/M", "rate of the # phase", s -> three(s.frequencies()));
        addThree(STATE, "action", "μ M", "canonical # action", s -> three(s.actions()));
        addThree(STATE, "mean_action", "μ M", "mean osculating # action", s -> three(s.meanActions()));

        add(CROSSING, "t_seconds", "s", "time since the start", Crossing::seconds);
        CROSSING.add(new Entry<>(
                text("ratio", "of the frequencies"), c -> c.resonance().toString()));
        add(CROSSING, "phase", "rad", "resonant phase", Crossing::phase);
        addThree(CROSSING, "jump", "μ M", "jump of the # action", c -> three(c.jump()));
        add(CROSSING, "duration_seconds", "s", "how long the resonant terms act", Crossing::durationSeconds);
        addShape(CROSSING, Crossing::orbit);
    }

    public static final List<Column> CROSSING_COLUMNS =
            CROSSING.stream().map(Entry::column).toList();

    private static final List<Column> POSITION = List.of(
            new Column("r", Column.Type.DOUBLE, "1", "Boyer–Lindquist radius, in units of the current mass"),
            new Column("theta", Column.Type.DOUBLE, "rad", "polar angle"),
            new Column("phi", Column.Type.DOUBLE, "rad", "azimuth"),
            text("trajectory", "perturbed, geodesic, or none where the three are null"));

    /** Each row with a position solves a geodesic anew. */
    private static final int MAX_POSITIONS = 1_000_000;

    private final Inspiral inspiral;
    private final @Nullable Osculation osculation;
    private final List<Column> columns = new ArrayList<>();
    private boolean lacksPositions;

    /** The table for a number of rows. */
    public InspiralTable(Inspiral inspiral, Source source, boolean osculating, int rows) {
        if (osculating && rows > MAX_POSITIONS) {
            throw new BadInputException(rows + " times are more than the " + MAX_POSITIONS
                    + " rows that --osculating allows; give a longer step or fewer --years");
        }
        this.inspiral = inspiral;
        osculation = osculating ? source.osculation(inspiral) : null;
        STATE.forEach(entry -> columns.add(entry.column()));
        columns.add(text("stop_reason", "why it ended; in the last row"));
        columns.addAll(osculating ? POSITION : List.of());
    }

    private static Column text(String name, String description) {
        return new Column(name, Column.Type.STRING, "", description);
    }

    private static <T> void add(
            List<Entry<T>> table,
            String name,
            String unit,
            String description,
            Function<T, ? extends @Nullable Object> value) {
        table.add(new Entry<>(new Column(name, Column.Type.DOUBLE, unit, description), value));
    }

    private static <T> void addShape(List<Entry<T>> table, Function<T, Orbit> orbit) {
        add(table, "p", "1", "semi-latus rectum, in units of the current mass", orbit.andThen(Orbit::p));
        add(table, "e", "1", "eccentricity", orbit.andThen(Orbit::e));
        add(table, "x", "1", "cosine of the inclination", orbit.andThen(Orbit::x));
    }

    /** The components r, θ and φ, whose adjectives stand for the # in the description. */
    private static <T> void addThree(
            List<Entry<T>> table,
            String name,
            String unit,
            String description,
            Function<T, List<@Nullable Double>> values) {
        List<String> suffixes = List.of("_r", "_theta", "_phi");
        List<String> words = List.of("radial", "polar", "azimuthal");
        for (int i : List.of(0, 1, 2)) {
            Function<T, @Nullable Double> value =
                    subject -> values.apply(subject).get(i);
            add(table, name + suffixes.get(i), unit, description.replace("#", words.get(i)), value);
        }
    }

    private static List<@Nullable Double> three(Components value) {
        return Arrays.asList(value.r(), value.theta(), value.phi());
    }

    private static List<@Nullable Double> three(@Nullable Triple value) {
        return value == null ? Arrays.asList(null, null, null) : Arrays.asList(value.r(), value.theta(), value.phi());
    }

    public List<Column> columns() {
        return columns;
    }

    /** The values of a state, in the order of the columns. */
    public @Nullable Object[] values(State state) {
        List<@Nullable Object> values = new ArrayList<>();
        STATE.forEach(entry -> values.add(entry.value().apply(state)));
        values.add(state.seconds() == inspiral.seconds() ? inspiral.stopReason().label() : null);
        if (osculation != null) {
            BoyerLindquist point = osculation.at(state);
            values.addAll(three(point == null ? null : point.position()));
            values.add(point == null ? "none" : osculation.whyGeodesic() == null ? "perturbed" : "geodesic");
            lacksPositions = lacksPositions || point == null;
        }
        return values.toArray();
    }

    public Row row(State state) {
        return new Row(columns, values(state));
    }

    public static Stream<Row> crossings(Inspiral inspiral) {
        return inspiral.crossings().stream()
                .map(crossing -> new Row(
                        CROSSING_COLUMNS,
                        CROSSING.stream()
                                .map(entry -> entry.value().apply(crossing))
                                .toArray()));
    }

    /** For the result and the attributes of a file. */
    public Map<String, Object> summary() {
        return osculation != null && osculation.whyGeodesic() == null ? Map.of("field_gauge", Kernel.GAUGE) : Map.of();
    }

    /** Warns of what limits the positions in the rows so far. */
    public void judge(Consumer<String> warnings) {
        if (osculation != null && osculation.whyGeodesic() != null) {
            warnings.accept(
                    "r, theta and phi are those of the geodesic with each row's elements and phases, which is off by"
                            + " a term of order mu/M; for the perturbed trajectory " + osculation.whyGeodesic());
        }
        if (lacksPositions) {
            warnings.accept(
                    "r, theta and phi are null next to a resonance or the separatrix, where the perturbation is not small");
        }
    }
}
