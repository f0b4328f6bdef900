package org.kerrgrid.cli;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.cli.internal.picture.Picture;
import org.kerrgrid.schemas.internal.export.Format;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.internal.export.TableWriter;
import org.kerrgrid.schemas.table.Column;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that send a time series to a table and a picture, for a command to mix in. */
final class SeriesOptions {
    private static final String VERSION = "kerrgrid_version";

    /** Words that a shell takes as they are. */
    private static final Pattern PLAIN_WORD = Pattern.compile("[\\w@%+=:,./-]+");

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    @Option(names = "--out", paramLabel = "FILE", description = "Write the series: .csv, .parquet or .h5.")
    @Nullable
    Path out;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "csv, parquet or hdf5 (default: by the name of the file, or else csv).")
    @Nullable
    String formatName;

    @Option(names = "--plot", paramLabel = "FILE.png", description = "Draw it.")
    @Nullable
    Path plot;

    /** Writes the rows of a table. */
    interface RowSource {
        void writeTo(TableWriter writer) throws IOException;
    }

    /** Refuses a name that promises another format, before any work. */
    void check() {
        if (out != null) {
            var unused = Format.of(formatName, out);
        }
        Path beside = attributeFile();
        if (beside != null && Files.exists(beside) && !holdsAttributes(beside)) {
            throw new BadInputException("the parameters of " + out + " would overwrite " + beside
                    + ", which kerrgrid did not write; move it, or give another name");
        }
        if (plot != null) {
            if (!plot.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
                throw new BadInputException(
                        "--plot " + plot + " would be a PNG picture; give a name that ends in .png");
            }
        }
    }

    /**
     * Streams the table to --out, if that is given. Parquet and HDF5 files keep the attributes, with the command and the
     * version. CSV has no place for them that its readers skip, so they go into a JSON file beside it.
     */
    void write(List<Column> columns, Map<String, ?> attributes, RowSource content) {
        if (out == null) {
            return;
        }
        Map<String, Object> all = new LinkedHashMap<>();
        all.put(VERSION, new Main.Version().getVersion()[0]);
        all.put("command", commandLine());
        all.putAll(attributes);
        OutputFile.write(out, file -> {
            try (TableWriter writer = Format.of(formatName, out).open(file, columns, all)) {
                content.writeTo(writer);
            }
        });
        Path beside = attributeFile();
        if (beside != null) {
            OutputFile.write(
                    beside,
                    file -> Files.writeString(
                            file,
                            JSON.std.with(JSON.Feature.PRETTY_PRINT_OUTPUT).asString(all) + "\n"));
        }
    }

    /** FILE.json for a CSV file. A pipe, a device or a link to one, such as /dev/stdout, has none. */
    private @Nullable Path attributeFile() {
        boolean isFile =
                out != null && (Files.isRegularFile(out, NOFOLLOW_LINKS) || Files.notExists(out, NOFOLLOW_LINKS));
        return isFile && Format.of(formatName, out) == Format.CSV ? Path.of(out + ".json") : null;
    }

    private static boolean holdsAttributes(Path file) {
        try {
            return JSON.std.mapFrom(file.toFile()).containsKey(VERSION);
        } catch (IOException | RuntimeException notOurs) {
            return false;
        }
    }

    /** The command as it was given, quoted for a POSIX shell. */
    private String commandLine() {
        return command.root().commandLine().getParseResult().expandedArgs().stream()
                .map(word -> PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" ", "kerrgrid ", ""));
    }

    /** Draws the picture into --plot, if that is given. */
    void draw(Supplier<Picture> picture) {
        if (plot != null) {
            OutputFile.write(plot, file -> picture.get().write(file));
        }
    }
}
