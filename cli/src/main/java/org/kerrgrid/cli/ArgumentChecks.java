package org.kerrgrid.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.internal.input.MixedMarks;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** What can be wrong between the arguments of any command, though each is right by itself. */
final class ArgumentChecks {
    private static final Set<Class<?>> NUMBERS = Set.of(double.class, Double.class, int.class, Integer.class);

    /** The options that name a file to write. */
    private static final Set<String> OUTPUTS = Set.of("--out", "--plot", "--list-modes");

    private ArgumentChecks() {}

    static void check(ParseResult command) {
        MixedMarks marks = new MixedMarks();
        for (OptionSpec option : command.matchedOptions()) {
            if (NUMBERS.contains(option.type())) {
                option.originalStringValues()
                        .forEach(number -> marks.see(option.longestName().substring(2), number));
            }
            if (OUTPUTS.contains(option.longestName()) && option.getValue() instanceof Path output) {
                OutputFile.check(output);
                requireUnshared(option, output, command.matchedArgs());
            }
        }
    }

    /** Refuses an output that another argument also names, since writing it would destroy that file. */
    private static void requireUnshared(OptionSpec output, Path file, List<ArgSpec> arguments) {
        for (ArgSpec other : arguments) {
            Object value = other.getValue();
            boolean namesFile = value instanceof Path || (other.isPositional() && value instanceof String);
            if (!other.equals(output) && namesFile && isSameFile(file, Path.of(value.toString()))) {
                throw new BadInputException(
                        "%s %s is the same file as %s %s, which it would overwrite; give another name"
                                .formatted(
                                        output.longestName(),
                                        file,
                                        other instanceof OptionSpec option ? option.longestName() : other.paramLabel(),
                                        value));
            }
        }
    }

    /** Devices and pipes, such as a terminal that is both read and written, lose nothing. */
    private static boolean isSameFile(Path output, Path other) {
        try {
            return Files.exists(output)
                    ? Files.isRegularFile(output) && Files.isSameFile(output, other)
                    : OutputFile.resolved(output).equals(OutputFile.resolved(other));
        } catch (IOException absent) {
            return false;
        }
    }
}
