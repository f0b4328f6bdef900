package org.kerrgrid.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.kerrgrid.pipeline.internal.QueryOptions;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "query",
        description = "Run Spark SQL on the tables of a grid, and write the answer as CSV or Parquet.",
        footer = {
            "  kerrgrid query grids/quickstart 'SELECT status, count(*), max(seconds) FROM points GROUP BY status'",
            "  kerrgrid query grids/quickstart 'SELECT * FROM multipoles WHERE l = 2' --out quadrupole.parquet"
        })
final class QueryCommand implements Callable<Integer> {
    @Spec
    CommandSpec command;

    @Mixin
    SnapshotOptions grid;

    @Parameters(index = "1", paramLabel = "SQL", description = "A query in Spark SQL, with each table as a view.")
    String sql;

    @Mixin
    QueryOptions query;

    @Override
    public Integer call() throws IOException {
        CommandLine line = command.commandLine();
        query.answer(
                grid.directory,
                grid.number,
                sql,
                line.getOut(),
                note -> line.getErr().println("kerrgrid: " + note));
        return Exit.DONE;
    }
}
