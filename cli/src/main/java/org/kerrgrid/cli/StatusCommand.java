package org.kerrgrid.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.store.Manifest;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "status",
        description = "Count the points of a grid by status, and give the paths of its Parquet tables.",
        footer = "  kerrgrid status grids/quickstart --json")
final class StatusCommand implements Runnable {
    @Mixin
    SnapshotOptions grid;

    @Mixin
    Output output;

    @Override
    public void run() {
        Snapshot snapshot = grid.open();
        Map<String, String> tables = new LinkedHashMap<>();
        for (Table table : snapshot.tables()) {
            tables.put(table.label(), snapshot.path(table));
        }
        Map<String, Object> result = describe(snapshot);
        result.put("tables", tables);
        output.print(result);
    }

    static Map<String, Object> describe(Snapshot snapshot) {
        Manifest manifest = snapshot.manifest();
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("snapshot", manifest.snapshot());
        result.put("created", manifest.created().toString());
        result.put("points", manifest.points());
        for (Status status : Status.values()) {
            result.put(status.label(), manifest.count(status));
        }
        result.putAll(snapshot.estimatedAccuracy());
        result.put("bytes", snapshot.bytes());
        result.put("format_version", manifest.formatVersion());
        result.put("kernel_version", manifest.kernelVersion());
        return result;
    }
}
