package org.kerrgrid.schemas.grid;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.input.OrbitList;
import org.kerrgrid.schemas.internal.input.TextFile;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;

/** The stored form of a grid definition: a grid file with every value written out, then its list of points, if any. */
final class GridText {
    private static final String LIST_NAME = "orbits.csv";
    private static final String LIST_START = "\n--- " + LIST_NAME + "\n";

    private GridText() {}

    static String of(
            Settings settings,
            @Nullable Lattice lattice,
            OrbitList list,
            @Nullable SelfChosenGrid selfChosen,
            List<Resonance> resonances) {
        String products = settings.products().stream()
                .map(product -> '"' + product.label() + '"')
                .collect(Collectors.joining(", "));
        String head = """
                products = [%s]

                [accuracy]
                flux = %s
                redshift = %s
                %s
                [green]
                l_max = %s
                max_shift = %s
                floor = %s
                %s
                [amplitudes]
                floor = %s

                [transformation]
                max_shift = %s

                %s[grid]
                """.formatted(
                        products,
                        settings.fluxTolerance(),
                        settings.redshiftTolerance(),
                        selfChosen == null ? "" : GoalKeys.text(selfChosen.goal()),
                        settings.green().lMax(),
                        settings.green().maxShift(),
                        settings.green().floor(),
                        settings.green().secondDerivatives() ? "second_derivatives = true\n" : "",
                        settings.amplitudeFloor(),
                        settings.transformationShift(),
                        ResonanceKeys.text(settings, resonances));
        if (selfChosen != null) {
            return head + ranges(selfChosen.domain()) + SelfChosenGrid.POINTS_HEADING + selfChosen.pointsText();
        }
        if (lattice == null) {
            return head + "orbits = \"" + LIST_NAME + "\"\n" + LIST_START + list.toCsv();
        }
        return head + axes(lattice, (name, axis) -> ", nodes = " + axis.nodes());
    }

    private static String ranges(OrbitDomain domain) {
        return axes(
                domain.box(),
                (name, axis) -> name.equals("e")
                        ? ", " + (domain.followsInspirals() ? GridFile.PLUNGE_E : GridFile.INNER_E) + " = "
                                + domain.innerE()
                        : "");
    }

    /** The four axes, each that is a range with the keys that follow its max. */
    private static String axes(Lattice lattice, BiFunction<String, Axis, String> lastKeys) {
        return line("a", "min", lattice.a(), lastKeys)
                + line("p", lattice.followsSeparatrix() ? "above_separatrix" : "min", lattice.p(), lastKeys)
                + line("e", "min", lattice.e(), lastKeys)
                + line("x", "min", lattice.x(), lastKeys);
    }

    static GridDefinition parse(String text) {
        int chosen = text.indexOf(SelfChosenGrid.POINTS_HEADING);
        if (chosen < 0) {
            return parseWithList(text);
        }
        GridDefinition file = parseWithList(text.substring(0, chosen));
        SelfChosenGrid grid = file.selfChosen();
        if (grid == null) {
            throw new BadInputException("a grid with nodes has no chosen points; leave their list out");
        }
        return GridDefinition.selfChosen(
                file.settings(), grid.withPointsText(text.substring(chosen + SelfChosenGrid.POINTS_HEADING.length())));
    }

    private static GridDefinition parseWithList(String text) {
        int split = text.indexOf(LIST_START);
        return GridFile.parse(new TextFile("grid definition", split < 0 ? text : text.substring(0, split)), name -> {
            if (split < 0) {
                throw new BadInputException(
                        "the list " + name + " is not part of this text; read the grid file itself");
            }
            return OrbitList.parse(new TextFile(LIST_NAME, text.substring(split + LIST_START.length())));
        });
    }

    private static String line(String name, String lowKey, Axis axis, BiFunction<String, Axis, String> lastKeys) {
        return axis.isFixed()
                ? name + " = " + axis.min() + "\n"
                : "%s = { %s = %s, max = %s%s }\n"
                        .formatted(name, lowKey, axis.min(), axis.max(), lastKeys.apply(name, axis));
    }
}
