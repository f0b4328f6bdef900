package org.kerrgrid.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import org.kerrgrid.BadInputException;
import org.kerrgrid.report.internal.Report;
import org.kerrgrid.schemas.internal.export.Format;
import org.kerrgrid.schemas.internal.export.OutputFile;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.internal.ValidationFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "report",
        description = "Write one HTML page that shows a grid's coverage, values, errors and cost.",
        footer = "  kerrgrid report grids/quickstart --out report.html")
final class ReportCommand implements Runnable {
    @Mixin
    SnapshotOptions grid;

    @Option(names = "--out", paramLabel = "FILE.html", required = true, description = "The page to write.")
    Path out;

    @Override
    public void run() {
        if (Format.isPromisedBy(out) && !out.toString().matches("(?is).*\\.html?")) {
            throw new BadInputException("--out " + out + " would be an HTML page; give a name that ends in .html");
        }
        Snapshot snapshot = grid.open();
        OutputFile.write(
                out,
                file -> Files.writeString(
                        file,
                        Report.html(
                                snapshot,
                                grid.directory,
                                ValidationFile.read(grid.directory, snapshot.manifest())
                                        .orElse(null))));
    }
}
