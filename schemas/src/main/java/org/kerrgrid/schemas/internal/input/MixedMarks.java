package org.kerrgrid.schemas.internal.input;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;

/**
 * Watches the numbers of one command or file for a comma that may join two values. Someone who writes 0.3 for one number
 * may well mean eight and ten by 8,10. A number like 0,3 is still a decimal, except for an inclination, whose list may
 * start with 0.
 */
public final class MixedMarks {
    private static final Set<String> INCLINATIONS = Set.of("x", "iota_deg");

    private @Nullable String withPoint;
    private @Nullable String withComma;

    /**
     * Takes the next number.
     *
     * @param name its key or option; empty in a table, whose cells hold one value each
     * @throws BadInputException if the numbers so far are ambiguous
     */
    public void see(String name, String number) {
        if (number.contains(".")) {
            withPoint = number;
        } else if (number.contains(",")
                && (INCLINATIONS.contains(Names.canonical(name)) || !number.matches("\\D*0,.*"))) {
            withComma = number;
        }
        if (withPoint != null && withComma != null) {
            throw new BadInputException(
                    "%s is ambiguous beside %s: it could be %s or two values; give one value, with the same decimal mark throughout"
                            .formatted(
                                    TextFile.quote(withComma), TextFile.quote(withPoint), withComma.replace(',', '.')));
        }
    }
}
