package org.kerrgrid.report.internal;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import org.apache.commons.text.StringEscapeUtils;

/** The only way in which text enters the page: each method takes plain text and gives markup. */
final class Html {
    private Html() {}

    static String text(String plain) {
        return StringEscapeUtils.escapeXml10(plain);
    }

    static String paragraph(String format, Object... values) {
        return element("p", String.format(Locale.ROOT, format, values));
    }

    static String element(String tag, String plain) {
        return "<" + tag + ">" + text(plain) + "</" + tag + ">";
    }

    /** @param header empty for a table without one */
    static String table(List<String> header, List<List<String>> rows) {
        return rows.stream().map(row -> row("td", row)).collect(joining("", "<table>" + row("th", header), "</table>"));
    }

    private static String row(String tag, List<String> cells) {
        return cells.isEmpty()
                ? ""
                : cells.stream().map(cell -> element(tag, cell)).collect(joining("", "<tr>", "</tr>\n"));
    }
}
