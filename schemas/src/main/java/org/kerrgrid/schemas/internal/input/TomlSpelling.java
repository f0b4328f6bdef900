package org.kerrgrid.schemas.internal.input;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.kerrgrid.BadInputException;

/**
 * Rewrites what people type for TOML, where it has one meaning, as TOML proper. Every line keeps its number. It is for
 * text that is not valid TOML as it stands.
 */
final class TomlSpelling {
    /** A string in double quotes whose escapes are quotation marks, backslashes and Unicode characters. */
    private static final String ESCAPED =
            "\"(?:[^\"\\\\\\n]++|\\\\[\"\\\\]|\\\\u\\p{XDigit}{4}|\\\\U\\p{XDigit}{8})*+\"";

    private static final Pattern TOKEN = Pattern.compile(
            String.join(
                    "|",
                    "#.*",
                    "(?s:\"\"\".*?(?<!\\\\)\"{3,5}|'''.*?'{3,5})",
                    ESCAPED,
                    "\"(?<path>[^\"\\n]*)\"",
                    "'[^'\\n]*'",
                    "[“„‘](?<curly>[^“”‘’\\n]*)[”“’]",
                    "(?<key>(?<![\\w-])[\\w-]++[ \\t]*+)?=[ \\t]*+"
                            + "(?<number>[-+−–‐‑]?(\\d++[.,]\\d++|\\d++\\.?|\\.\\d++)(([eEdD]|\\*\\^)[-+−–‐‑]?\\d++)?)(?![\\w.:-])",
                    "(?<dropped>^[ \\t]*+;.*|;(?=[ \\t]*+(#|$)))",
                    "(?<semicolon>;)"),
            Pattern.MULTILINE);

    private final TextFile file;
    private final String text;
    private final MixedMarks marks = new MixedMarks();

    private TomlSpelling(TextFile file) {
        this.file = file;
        // A first line that is neither a table nor holds a value is a title.
        text = file.text().replaceFirst("\\A(\\s*+)[^=\\[\\n]*+\\n", "$1\n");
    }

    static String corrected(TextFile file) {
        TomlSpelling spelling = new TomlSpelling(file);
        Matcher token = TOKEN.matcher(spelling.text);
        return token.replaceAll(found -> Matcher.quoteReplacement(spelling.corrected(token)));
    }

    private String corrected(Matcher token) {
        if (token.group("number") != null) {
            return assignment(token);
        } else if (token.group("curly") != null) {
            return '"' + token.group("curly") + '"';
        } else if (token.group("path") != null) {
            // Any other backslash is part of a Windows path.
            return "'" + token.group("path") + "'";
        } else if (token.group("dropped") != null) {
            return "";
        }
        return token.group("semicolon") != null ? "," : token.group();
    }

    private String assignment(Matcher token) {
        String key = token.group("key") == null ? "" : token.group("key");
        try {
            double value = Numbers.parse(token.group("number"));
            marks.see(key, token.group("number"));
            return key + "= " + value;
        } catch (BadInputException e) {
            long line =
                    1 + text.chars().limit(token.start()).filter(c -> c == '\n').count();
            throw file.error(line, String.valueOf(e.getMessage()));
        }
    }
}
