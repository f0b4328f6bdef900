package org.kerrgrid.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.internal.export.Format;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.internal.export.TableWriter;
import org.kerrgrid.schemas.table.Column;
import picocli.CommandLine.Option;

/** The options that send a time series to a table and a picture, for a command to mix in. */
final class SeriesOptions {
    /** HDF5 is written from one column at a time in memory. */
    static final int MAX_ROWS = 200_000_000;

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
    interface Content {
        void writeTo(TableWriter writer) throws IOException;
    }

    /** Refuses a name that promises another format, before any work. */
    void check() {
        if (out != null) {
            var unused = Format.of(formatName, out);
        }
        if (plot != null) {
            if (!plot.toString().toLowerCase(Locale.ROOT).endsWith(".png")) {
                throw new BadInputException(
                        "--plot " + plot + " would be a PNG picture; give a name that ends in .png");
            }
        }
    }

    /** The number of multiples of a step from 0 to a time, both included. */
    static int multiples(double step, double seconds) {
        if (!(step > 0)) {
            throw new BadInputException("--dt " + step + " is not a time step; give a positive number of seconds");
        }
        double count = Math.floor(Math.abs(seconds) / step) + 1;
        if (count > MAX_ROWS) {
            throw new BadInputException(
                    "--dt %s makes %.3g rows over %.6g s, more than the limit of %d; give a longer step"
                            .formatted(step, count, Math.abs(seconds), MAX_ROWS));
        }
        return (int) count;
    }

    /** Streams the table to --out, if that is given. Parquet and HDF5 files keep the attributes. */
    void write(List<Column> columns, Map<String, ?> attributes, Content content) {
        if (out != null) {
            OutputFile.write(out, file -> {
                try (TableWriter writer = Format.of(formatName, out).open(file, columns, attributes)) {
                    content.writeTo(writer);
                }
            });
        }
    }

    /** Draws the panels into --plot, if that is given. */
    void draw(Supplier<List<Plot.Panel>> panels) {
        if (plot != null) {
            OutputFile.write(plot, file -> Plot.write(panels.get(), file));
        }
    }
}
