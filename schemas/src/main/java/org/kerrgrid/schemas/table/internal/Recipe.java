package org.kerrgrid.schemas.table.internal;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.table.Table;

/**
 * How a point was computed: with its orbit, this is its identity. Settings that none of its products reads are left out.
 *
 * @param text words such as {@code fluxes accuracy.flux<=1.0E-8 green green.l_max>=4}: the products, and the bounds
 *     that the result keeps
 */
public record Recipe(int kernelVersion, String text) {
    private static final String AT_MOST = "<=";
    private static final String AT_LEAST = ">=";

    public static Recipe of(Settings settings) {
        StringJoiner words = new StringJoiner(" ");
        settings.products().forEach(product -> words.add(product.label()));
        settings.products().stream()
                .flatMap(product -> bounds(product, settings).stream())
                .distinct()
                .forEach(words::add);
        return new Recipe(Kernel.VERSION, words.toString());
    }

    private static List<String> bounds(Product product, Settings settings) {
        String flux = "accuracy.flux" + AT_MOST + settings.fluxTolerance();
        String redshift = "accuracy.redshift" + AT_MOST + settings.redshiftTolerance();
        return switch (product) {
            case FLUXES -> List.of(flux);
            case REDSHIFT, ACTION_SHIFT -> List.of(redshift);
            case AMPLITUDES -> List.of(flux, "amplitudes.floor" + AT_MOST + settings.amplitudeFloor());
            case GREEN ->
                Stream.of(
                                flux,
                                "green.l_max" + AT_LEAST + settings.green().lMax(),
                                "green.max_shift" + AT_LEAST + settings.green().maxShift(),
                                "green.floor" + AT_MOST + settings.green().floor(),
                                settings.green().secondDerivatives() ? "green.second_derivatives" : "")
                        .filter(word -> !word.isEmpty())
                        .toList();
            case TRANSFORMATION ->
                List.of(redshift, "transformation.max_shift" + AT_LEAST + settings.transformationShift());
            case RESONANCES ->
                List.of(
                        "resonances.tolerance" + AT_MOST + settings.resonances().tolerance(),
                        "resonances.floor" + AT_MOST + settings.resonances().floor(),
                        "resonances.conservative" + AT_LEAST
                                + (settings.resonances().conservative() ? 1 : 0));
        };
    }

    /** Whether a result of this recipe holds all that the other asks for, at least as accurately. */
    public boolean covers(Recipe wanted) {
        Map<String, Double> held = strictness();
        return kernelVersion == wanted.kernelVersion
                && wanted.strictness().entrySet().stream()
                        .allMatch(
                                need -> held.getOrDefault(need.getKey(), Double.NEGATIVE_INFINITY) >= need.getValue());
    }

    /** The tables in which a result of this recipe has rows. */
    public List<Table> tables() {
        Set<String> words = strictness().keySet();
        return Table.of(Settings.of(Arrays.stream(Product.values())
                .filter(product -> words.contains(product.label()))
                .toList()));
    }

    /** Each word as a name and a number that is larger where more is demanded. */
    private Map<String, Double> strictness() {
        Map<String, Double> result = new LinkedHashMap<>();
        for (String word : text.isEmpty() ? new String[0] : text.split(" ", -1)) {
            int sign = word.indexOf('=');
            if (sign < 0) {
                result.put(word, 0.0);
            } else {
                double bound = Double.parseDouble(word.substring(sign + 1));
                result.put(word.substring(0, sign), word.contains(AT_MOST) ? -bound : bound);
            }
        }
        return result;
    }
}
