package org.kerrgrid.cli;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.schemas.internal.export.Format;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.internal.export.TableExport;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "export",
        description = "Write a table as CSV, or as HDF5 arrays.",
        footer = {
            "  kerrgrid export grids/quickstart --table multipoles > multipoles.csv",
            "  kerrgrid export grids/quickstart --table points --format hdf5 --out points.h5"
        })
final class ExportCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    SnapshotOptions grid;

    @Option(
            names = "--table",
            paramLabel = "NAME",
            defaultValue = "points",
            description = "One of the tables that `status` lists (default: ${DEFAULT-VALUE}).")
    String tableName;

    @Option(
            names = "--format",
            paramLabel = "csv|hdf5",
            description = "The default is hdf5 for a file that ends in .h5 or .hdf5, and otherwise csv.")
    @Nullable
    String format;

    @Option(names = "--out", paramLabel = "FILE", description = "The file to write (default: standard output).")
    @Nullable
    Path out;

    @Override
    public Integer call() throws IOException {
        Table table = Names.choose("table", tableName, List.of(Table.values()), Table::label);
        Format chosen = Format.of(format, out);
        if (chosen == Format.PARQUET) {
            throw new BadInputException("the tables are Parquet already; `kerrgrid status` gives their paths");
        }
        boolean hdf5 = chosen == Format.HDF5;
        if (hdf5 && out == null) {
            throw new BadInputException("HDF5 cannot go to standard output; give --out FILE.h5");
        }
        Snapshot snapshot = grid.open();
        if (out == null) {
            TableExport.csv(snapshot, table, command.commandLine().getOut());
        } else if (hdf5) {
            OutputFile.write(out, file -> TableExport.hdf5(snapshot, table, file));
        } else {
            OutputFile.write(out, file -> {
                try (Writer writer = Files.newBufferedWriter(file)) {
                    TableExport.csv(snapshot, table, writer);
                }
            });
        }
        return Exit.DONE;
    }
}
