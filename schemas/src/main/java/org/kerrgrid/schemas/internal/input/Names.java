package org.kerrgrid.schemas.internal.input;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.commons.text.similarity.LevenshteinDistance;
import org.kerrgrid.BadInputException;

/** Keys, columns and choices, in which letter case and the kind of word separator do not matter. */
public final class Names {
    private static final int LONGEST_COMPARED = 64;
    private static final Pattern SEPARATORS = Pattern.compile("[\\s_\\-−–]+");

    private Names() {}

    /** The name in lower case, with an underscore for each run of spaces and hyphens. */
    public static String canonical(String name) {
        return SEPARATORS
                .matcher(TextFile.visible(name).strip().toLowerCase(Locale.ROOT))
                .replaceAll("_");
    }

    /** Whether two names are one, in any spelling. */
    public static boolean isSame(String one, String other) {
        return canonical(one).equals(canonical(other));
    }

    /**
     * The choice that a user means, or a refusal that names the nearest.
     *
     * @param kind what is chosen, such as "product"
     */
    public static <T> T choose(String kind, String given, Collection<T> choices, Function<T, String> label) {
        return choices.stream()
                .filter(choice -> isSame(label.apply(choice), given))
                .findFirst()
                .orElseThrow(() -> new BadInputException(
                        unknown(kind, given, choices.stream().map(label).toList())));
    }

    /** The message for a name that is none of the known ones. */
    public static String unknown(String kind, String given, Collection<String> known) {
        return "unknown %s %s; did you mean %s? (known: %s)"
                .formatted(kind, TextFile.quote(given), nearest(given, known), String.join(", ", known));
    }

    /** The known name fewest edits away. An abbreviation, or a name spelt out further, is nearer than three edits. */
    public static String nearest(String given, Collection<String> known) {
        String wanted = canonical(given.substring(0, Math.min(given.length(), LONGEST_COMPARED)));
        return known.stream()
                .min(Comparator.comparingDouble(name -> distance(wanted, canonical(name))))
                .orElseThrow();
    }

    private static double distance(String one, String other) {
        int edits = LevenshteinDistance.getDefaultInstance().apply(one, other);
        return edits > 2 && (one.startsWith(other) || other.startsWith(one)) ? 3 - 1.0 / edits : edits;
    }
}
