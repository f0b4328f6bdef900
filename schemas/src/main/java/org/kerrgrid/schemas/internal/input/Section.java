package org.kerrgrid.schemas.internal.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.kerrgrid.BadInputException;
import org.tomlj.Toml;
import org.tomlj.TomlArray;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseOptions;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlPosition;
import org.tomlj.TomlTable;

/** A table of a TOML file, with a fixed set of keys in any letter case. Its refusals name the file and the line. */
public final class Section {
    public static final int MAX_NESTING = 8;

    /** The name of the top level among the tables of a layout. */
    public static final String TOP = "";

    private final TextFile file;
    private final Map<String, List<String>> layout;
    private final TomlTable table;
    private final String prefix;
    private final int line;
    private final Map<String, String> spellings = new LinkedHashMap<>();

    private Section(
            TextFile file,
            Map<String, List<String>> layout,
            TomlTable table,
            String prefix,
            int line,
            List<String> known) {
        this.file = file;
        this.layout = layout;
        this.table = table;
        this.prefix = prefix;
        this.line = line;
        for (String spelling : table.keySet()) {
            String key = Names.canonical(spelling);
            if (spellings.put(key, spelling) != null) {
                throw error(key, prefix + key + " is given twice; keep one");
            }
            if (!known.contains(key)) {
                throw error(key, unknown(spelling, known));
            }
        }
    }

    /** A key that another table has is more likely misplaced than misspelt. */
    private String unknown(String spelling, List<String> known) {
        String key = Names.canonical(spelling);
        String here = prefix.isEmpty() ? "" : prefix.substring(0, prefix.length() - 1);
        List<String> homes = layout.keySet().stream()
                .filter(name -> layout.getOrDefault(name, List.of()).contains(key))
                .sorted()
                .map(name -> name.equals(TOP) ? "to the top of the file, above every [table]" : "under [" + name + "]")
                .toList();
        if (homes.isEmpty()) {
            return Names.unknown(here.isEmpty() ? "key" : "key in " + here + ":", spelling, known);
        }
        return "%s does not belong %s; move it %s"
                .formatted(
                        key,
                        here.isEmpty() ? "at the top of the file" : "in [" + here + "]",
                        String.join(" or ", homes));
    }

    /**
     * The top level of a file. Valid TOML is read as it stands, and anything else after {@link TomlSpelling}'s repairs.
     *
     * @param layout the keys that each table may have, and under {@link #TOP} those of the top level, the tables included
     */
    public static Section parse(TextFile file, Map<String, List<String>> layout) {
        TomlParseOptions options = TomlParseOptions.defaults().withMaxNestingDepth(MAX_NESTING);
        TomlParseResult result = Toml.parse(file.verbatim(), options);
        if (result.hasErrors()) {
            result = Toml.parse(TomlSpelling.corrected(file), options);
        }
        if (result.hasErrors()) {
            TomlParseError first = result.errors().get(0);
            int line = first.position().line();
            String text = file.text().lines().skip(line - 1L).findFirst().orElse("");
            throw file.error(
                    line,
                    TextFile.quote(text.strip()) + " is not valid TOML: "
                            + String.valueOf(first.getMessage()).replaceAll("\\p{Cc}", " "));
        }
        return new Section(file, layout, result, "", 0, layout.getOrDefault(TOP, List.of()));
    }

    public boolean has(String key) {
        return spellings.containsKey(key);
    }

    public boolean isTable(String key) {
        return value(key) instanceof TomlTable;
    }

    public boolean isList(String key) {
        return value(key) instanceof TomlArray;
    }

    /** A table of the layout. It is empty if the key is absent. */
    public Section section(String key) {
        return section(key, layout.getOrDefault(key, List.of()));
    }

    /** The table under a key, which may have only the known keys. It is empty if the key is absent. */
    public Section section(String key, List<String> known) {
        if (!has(key)) {
            return new Section(file, layout, Toml.parse(""), prefix + key + ".", line, known);
        }
        if (value(key) instanceof TomlTable inner) {
            return new Section(file, layout, inner, prefix + key + ".", lineOf(key), known);
        }
        throw error(key, prefix + key + " must be a table with the keys " + String.join(", ", known));
    }

    public double number(String key) {
        String text = scalar(key);
        return at(key, () -> Numbers.parse(text));
    }

    public double number(String key, double otherwise) {
        return has(key) ? number(key) : otherwise;
    }

    public int whole(String key) {
        String text = scalar(key);
        return at(key, () -> Numbers.parseWhole(text));
    }

    public int whole(String key, int otherwise) {
        return has(key) ? whole(key) : otherwise;
    }

    /** A key that is true or false, and false if it is absent. */
    public boolean flag(String key) {
        String text = has(key) ? value(key).toString().strip() : "false";
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw error(key, prefix + key + " must be true or false");
        }
        return text.equalsIgnoreCase("true");
    }

    public String text(String key) {
        if (value(key) instanceof String text) {
            return text;
        }
        throw error(key, prefix + key + " must be text in quotes");
    }

    /** A list of texts, or one text with commas between its parts. */
    public List<String> texts(String key) {
        List<Object> items = value(key) instanceof TomlArray array ? array.toList() : List.of(value(key));
        List<String> texts = new ArrayList<>();
        for (Object item : items) {
            if (!(item instanceof String text)) {
                throw error(key, prefix + key + " must be a list of names in quotes");
            }
            texts.addAll(List.of(text.split(",", -1)));
        }
        return texts;
    }

    /** The result of a step that depends on a key, whose line and name are added to any refusal. */
    public <T> T at(String key, Supplier<T> step) {
        try {
            return step.get();
        } catch (BadInputException e) {
            throw error(key, prefix + key + ": " + e.getMessage());
        }
    }

    /** A refusal at the line of a key, or of this table if the key is absent. */
    public BadInputException error(String key, String problem) {
        return lineOf(key) > 0 ? file.error(lineOf(key), problem) : file.error(problem);
    }

    private String scalar(String key) {
        Object value = value(key);
        if (value instanceof TomlArray || value instanceof TomlTable) {
            throw error(key, prefix + key + " must be one number");
        }
        return value.toString();
    }

    private Object value(String key) {
        Object value = has(key) ? table.get(List.of(spellings.getOrDefault(key, key))) : null;
        if (value == null) {
            throw error(key, prefix + key + " is missing; add it");
        }
        return value;
    }

    private int lineOf(String key) {
        TomlPosition position = table.inputPositionOf(List.of(spellings.getOrDefault(key, key)));
        return position == null ? line : position.line();
    }
}
