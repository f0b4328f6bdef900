package org.kerrgrid.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.kerrgrid.pipeline.internal.BuildForecast;
import org.kerrgrid.pipeline.internal.GridOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "plan",
        description = "Forecast the points, core-hours and bytes of a grid, and count the points already done.",
        footer = "  kerrgrid plan conf/production.toml --out grids/production")
final class PlanCommand implements Callable<Integer> {
    @Mixin
    GridOptions target;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        output.print(BuildForecast.of(target.grid(), target.address()).asMap());
        return Exit.DONE;
    }
}
