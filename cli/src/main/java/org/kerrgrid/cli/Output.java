package org.kerrgrid.cli;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.point.Kernel;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The option --json and the printing of results, for a command to mix in. */
final class Output {
    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(names = "--json", description = "Print one JSON object per line.")
    boolean json;

    private boolean printed;

    /** Prints one result at once, in the order of its keys. The form for people leaves out what is null. */
    void print(Map<String, ? extends @Nullable Object> result) {
        PrintWriter out = command.commandLine().getOut();
        out.print(json ? asJson(result) + "\n" : (printed ? "\n" : "") + asText(result, ""));
        out.flush();
        printed = true;
    }

    /** Tells the user something on standard error. */
    void note(String text) {
        err().println("kerrgrid: " + text);
    }

    /** For commands that solve modes. */
    void noteIfNotVectorised() {
        if (!Kernel.vectorised()) {
            note("running without the Vector API, which is slower; give java --add-modules=jdk.incubator.vector");
        }
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }

    private static String asJson(Map<String, ?> result) {
        try {
            return JSON.std.with(JSON.Feature.WRITE_NULL_PROPERTIES).asString(result);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String asText(Map<?, ?> result, String indent) {
        int width = result.keySet().stream()
                .mapToInt(key -> key.toString().length())
                .max()
                .orElse(0);
        StringBuilder text = new StringBuilder();
        result.forEach((key, value) -> {
            if (value instanceof Map<?, ?> inner) {
                text.append(indent + key + "\n" + asText(inner, indent + "  "));
            } else if (value instanceof List<?> items && !items.isEmpty() && items.get(0) instanceof Map) {
                text.append(indent + key + "\n");
                text.append(items.stream()
                        .map(item -> asText((Map<?, ?>) item, indent + "  "))
                        .collect(Collectors.joining("\n")));
            } else if (value != null) {
                text.append(indent + key + " ".repeat(width + 2 - key.toString().length()) + value + "\n");
            }
        });
        return text.toString();
    }
}
