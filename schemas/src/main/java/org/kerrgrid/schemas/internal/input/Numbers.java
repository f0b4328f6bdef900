package org.kerrgrid.schemas.internal.input;

import java.util.Locale;
import java.util.regex.Pattern;
import org.kerrgrid.BadInputException;

/** Numbers as they are typed or pasted: 1, .5, 0,5, 1D-3, Mathematica's 1*^-3, and a typographic minus. */
public final class Numbers {
    private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d++[.,]?\\d*+|[.,]\\d++)(e[+-]?\\d++)?");
    private static final Pattern GROUPED = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private Numbers() {}

    /** A number that stands alone, so that nothing tells whether 1,000 is one or a thousand. */
    public static double parse(String text) {
        if (text.indexOf(',') >= 0 && mayBeGrouped(text)) {
            throw new BadInputException(ambiguity(text));
        }
        return decimal(text);
    }

    /** A whole number, which may be written 5.0 or 1e3. */
    public static int parseWhole(String text) {
        double value = isNumber(text) ? parse(text) : Double.NaN;
        if (value != Math.rint(value)) {
            throw new BadInputException(TextFile.quote(text) + " is not a whole number; write it like 12");
        }
        if (Math.abs(value) > Integer.MAX_VALUE) {
            throw new BadInputException(TextFile.quote(text) + " is too large");
        }
        return (int) value;
    }

    /** Whether the text has the form of a number. */
    public static boolean isNumber(String text) {
        return NUMBER.matcher(plain(text)).matches();
    }

    /** A finite number whose comma or point, if it has one, is the decimal mark. */
    static double decimal(String text) {
        String plain = plain(text);
        if (!NUMBER.matcher(plain).matches()) {
            throw new BadInputException(TextFile.quote(text) + " is not a number; write it like 0.25 or 1e-3");
        }
        double value = Double.parseDouble(plain.replace(',', '.'));
        if (Double.isInfinite(value)) {
            throw new BadInputException(TextFile.quote(text) + " is too large");
        }
        return value;
    }

    /** Whether the mark in the number could also be a separator of thousands. */
    static boolean mayBeGrouped(String text) {
        return GROUPED.matcher(plain(text)).matches();
    }

    static String ambiguity(String text) {
        String decimal = text.strip().replace(',', '.');
        return "%s could be %s or %s; write %s0 or %s"
                .formatted(TextFile.quote(text), decimal, decimal.replace(".", ""), decimal, decimal.replace(".", ""));
    }

    private static String plain(String text) {
        return text.strip()
                .toLowerCase(Locale.ROOT)
                .replace('−', '-')
                .replace('–', '-')
                .replace('‐', '-')
                .replace('‑', '-')
                .replace('d', 'e')
                .replace("*^", "e");
    }
}
