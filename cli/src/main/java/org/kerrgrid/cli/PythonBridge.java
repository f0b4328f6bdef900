package org.kerrgrid.cli;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Inspiral;
import org.kerrgrid.evolver.InterpolatedGrid;
import org.kerrgrid.evolver.Lisa;
import org.kerrgrid.evolver.State;
import org.kerrgrid.evolver.internal.request.GridSource;
import org.kerrgrid.evolver.internal.request.InspiralRequest;
import org.kerrgrid.evolver.internal.request.InspiralTable;
import org.kerrgrid.evolver.internal.request.Observer;
import org.kerrgrid.evolver.internal.request.OrbitRequest;
import org.kerrgrid.evolver.internal.request.ValidationRequest;
import org.kerrgrid.evolver.internal.request.WaveformRequest;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.modes.ModeIndex;
import org.kerrgrid.modes.Modes;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Rows;
import org.kerrgrid.schemas.table.internal.Mappings;
import org.kerrgrid.schemas.table.internal.TransformationMappings;

/**
 * The loops of the Python package, for which a call into Java costs more than most values do. The results have the
 * names that the commands print. JPype reaches the public methods of a class that is not public, so none of this is
 * part of the Java API.
 */
final class PythonBridge {
    private static final Pattern FLAG = Pattern.compile("(?<![^\\s(])--[\\w-]+");

    /** What Python has for each flag that a message of the evolver may name. */
    private static final Map<String, String> KEYWORDS =
            new HashMap<>(Map.of("--direct", "grid=None", "--osculating", "osculating", "--use-modes", "modes"));

    static {
        Stream.of(
                        OrbitRequest.OPTIONS,
                        InspiralRequest.OPTIONS,
                        Observer.OPTIONS,
                        WaveformRequest.OPTIONS,
                        ValidationRequest.OPTIONS)
                .flatMap(list -> list.all().stream())
                .forEach(option -> option.flags().forEach(flag -> KEYWORDS.putIfAbsent(flag, option.keyword())));
    }

    private PythonBridge() {}

    /** A message with keywords in the place of flags. */
    public static String withKeywords(String message) {
        return FLAG.matcher(message).replaceAll(flag -> KEYWORDS.getOrDefault(flag.group(), flag.group()));
    }

    public static List<Orbit> orbits(double[] a, double[] p, double[] e, double[] x) {
        return IntStream.range(0, a.length)
                .mapToObj(i -> new Orbit(a[i], p[i], e[i], x[i]))
                .toList();
    }

    public static List<ModeIndex> modeIndices(int[] l, int[] m, int[] k, int[] n) {
        return IntStream.range(0, l.length)
                .mapToObj(i -> new ModeIndex(l[i], m[i], k[i], n[i]))
                .toList();
    }

    /** The l, m, k and n of each mode in turn. */
    public static int[] labels(List<ModeIndex> modes) {
        return modes.stream()
                .flatMapToInt(mode -> IntStream.of(mode.l(), mode.m(), mode.k(), mode.n()))
                .toArray();
    }

    public static boolean[] contains(GridSource grid, double[] a, double[] p, double[] e, double[] x) {
        boolean[] inside = new boolean[a.length];
        for (int i = 0; i < inside.length; i++) {
            inside[i] = grid.contains(a[i], p[i], e[i], x[i]);
        }
        return inside;
    }

    public static boolean[] hears(Lisa lisa, double[] hertz) {
        boolean[] heard = new boolean[hertz.length];
        for (int i = 0; i < heard.length; i++) {
            heard[i] = lisa.hears(hertz[i]);
        }
        return heard;
    }

    public static double[] separatrix(double[] a, double[] e, double[] x) {
        return IntStream.range(0, a.length)
                .mapToDouble(i -> Separatrix.at(a[i], e[i], x[i]))
                .toArray();
    }

    public static ColumnArrays geodesics(List<Orbit> orbits) {
        return all(Mappings.GEODESIC.columns(), orbits.stream().map(orbit -> Rows.orbit(Geodesic.of(orbit))));
    }

    public static ColumnArrays modes(List<Orbit> orbits, List<ModeIndex> modes, int[] fieldK, int[] fieldN) {
        return all(
                Mappings.MODE.columns(),
                IntStream.range(0, orbits.size())
                        .boxed()
                        .map(i -> Rows.mode(Modes.solve(orbits.get(i), modes.get(i), fieldK[i], fieldN[i]))));
    }

    public static ColumnArrays points(List<PointResult> results) {
        return all(Mappings.POINT.columns(), results.stream().map(Rows::point));
    }

    public static ColumnArrays transformation(PointResult result) {
        return all(
                TransformationMappings.MODE.columns(),
                result.transformation().stream().map(Rows::transformation));
    }

    public static ColumnArrays resonantHarmonics(PointResult result) {
        return all(Mappings.RESONANCES.columns(), ResonanceCommand.harmonics(result));
    }

    public static ColumnArrays samples(InterpolatedGrid grid, List<Orbit> orbits) {
        if (orbits.isEmpty()) {
            throw new BadInputException("the arrays are empty; give at least one orbit");
        }
        List<Column> columns = sample(grid, orbits.get(0)).entrySet().stream()
                .map(entry -> new Column(
                        entry.getKey(),
                        entry.getValue() instanceof String ? Column.Type.STRING : Column.Type.DOUBLE,
                        "",
                        ""))
                .toList();
        return all(
                columns,
                orbits.stream()
                        .map(orbit ->
                                new Row(columns, sample(grid, orbit).values().toArray())));
    }

    private static Map<String, @Nullable Object> sample(InterpolatedGrid grid, Orbit orbit) {
        return SampleCommand.describe(orbit, grid.sample(orbit));
    }

    public static ColumnArrays states(Inspiral inspiral, InspiralTable table, double[] at, boolean byProgress) {
        Stream<State> states = Arrays.stream(at).boxed().map(byProgress ? inspiral::atProgress : inspiral::at);
        return all(table.columns(), states.map(table::row));
    }

    public static ColumnArrays crossings(Inspiral inspiral) {
        return all(InspiralTable.CROSSING_COLUMNS, InspiralTable.crossings(inspiral));
    }

    /** What the command {@code status} prints, but for the paths of the tables. */
    public static Map<String, Object> status(Snapshot snapshot) {
        return StatusCommand.describe(snapshot);
    }

    /** The next rows of a table, up to a limit. */
    public static ColumnArrays next(List<Column> columns, Iterator<Row> rows, int limit) {
        return new ColumnArrays(columns, rows, limit);
    }

    private static ColumnArrays all(List<Column> columns, Stream<Row> rows) {
        return next(columns, rows.iterator(), Integer.MAX_VALUE);
    }
}
