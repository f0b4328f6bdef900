package org.kerrgrid.evolver.internal.secondorder;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.internal.input.NumericTable;

/** What a table says of itself in the remarks above its header, such as {@code # gauge: ff}. */
final class Declarations {
    private Declarations() {}

    /** The values that are declared for a key, in their order. */
    static List<String> of(NumericTable table, String key) {
        Pattern declaration = Pattern.compile("(?i)\\s*" + key + "\\s*[:=]\\s*(.*)");
        return table.remarks().stream()
                .map(declaration::matcher)
                .filter(Matcher::matches)
                .map(matcher -> matcher.group(1))
                .toList();
    }

    /** Whether a value is this name, in any spelling. */
    static boolean isSame(String value, String name) {
        return Names.canonical(value).equals(Names.canonical(name));
    }
}
