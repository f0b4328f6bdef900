package org.kerrgrid.schemas.internal.input;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;

/**
 * Decides whether numbers like 1,250 or 1.250 in a table are decimals. They are if no number uses the other mark, and
 * theirs is either customary with the table's delimiter or plainly a decimal mark in another number.
 */
final class DecimalMarks {
    private record Seen(String number, long line, char mark) {}

    private final TextFile file;
    private final char customary;
    private final Map<Character, Seen> firstWithMark = new HashMap<>();
    private final MixedMarks mixed = new MixedMarks();
    private @Nullable Seen doubtful;
    private boolean anyPlain;

    DecimalMarks(TextFile file, Delimiter delimiter) {
        this.file = file;
        this.customary = delimiter == Delimiter.SEMICOLON ? ',' : '.';
    }

    void see(String number, long line) {
        int at = Math.max(number.indexOf(','), number.indexOf('.'));
        if (at < 0) {
            return;
        }
        Seen seen = new Seen(number, line, number.charAt(at));
        firstWithMark.putIfAbsent(seen.mark, seen);
        if (!Numbers.mayBeGrouped(number)) {
            anyPlain = true;
            try {
                mixed.see("", number);
            } catch (BadInputException e) {
                throw file.error(line, String.valueOf(e.getMessage()));
            }
        } else if (doubtful == null) {
            doubtful = seen;
        }
    }

    void requireCertain() {
        if (doubtful == null) {
            return;
        }
        Seen other = firstWithMark.get(doubtful.mark == ',' ? '.' : ',');
        if (other != null) {
            throw file.error(
                    doubtful.line,
                    "%s, and use one decimal mark throughout (line %s has %s)"
                            .formatted(Numbers.ambiguity(doubtful.number), other.line, TextFile.quote(other.number)));
        }
        if (!anyPlain && doubtful.mark != customary) {
            throw file.error(doubtful.line, Numbers.ambiguity(doubtful.number));
        }
    }
}
