package org.kerrgrid.schemas.grid;

import java.util.List;
import java.util.stream.Collectors;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.input.Section;
import org.kerrgrid.schemas.internal.resonance.ResonantSurfaces;

/** The keys of {@code [resonances]}. */
final class ResonanceKeys {
    static final String RATIOS = "ratios";
    static final List<String> ALL = List.of(RATIOS, "tolerance", "floor", "conservative");

    private ResonanceKeys() {}

    static Settings.Resonances accuracy(Section keys, Settings.Resonances usual) {
        double tolerance = keys.number("tolerance", usual.tolerance());
        double floor = keys.number("floor", usual.floor());
        boolean conservative = keys.flag("conservative");
        // Each value is tried alone, so that a refusal has its line.
        keys.at("tolerance", () -> new Settings.Resonances(tolerance, usual.floor(), conservative));
        return keys.at("floor", () -> new Settings.Resonances(tolerance, floor, conservative));
    }

    static List<Resonance> ratios(Section keys) {
        if (!keys.has(RATIOS)) {
            return ResonantSurfaces.USUAL;
        }
        List<String> texts = keys.texts(RATIOS);
        if (texts.isEmpty()) {
            throw keys.error(RATIOS, "resonances.ratios is empty; give at least one, such as \"2:3\"");
        }
        return keys.at(RATIOS, () -> texts.stream().map(Resonance::parse).toList());
    }

    /** The section, or nothing where it has nothing to say, so that the text of other grids stays as it was. */
    static String text(Settings settings, List<Resonance> resonances) {
        Settings.Resonances accuracy = settings.resonances();
        if (!settings.has(Product.RESONANCES) && accuracy.equals(Settings.Resonances.DEFAULT)) {
            return "";
        }
        String ratios = resonances.isEmpty()
                ? ""
                : resonances.stream()
                        .map(resonance -> "\"" + resonance + '"')
                        .collect(Collectors.joining(", ", RATIOS + " = [", "]\n"));
        return "[resonances]\n%stolerance = %s\nfloor = %s\nconservative = %s\n\n"
                .formatted(ratios, accuracy.tolerance(), accuracy.floor(), accuracy.conservative());
    }
}
