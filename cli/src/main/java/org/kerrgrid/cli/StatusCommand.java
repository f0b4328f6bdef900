package org.kerrgrid.cli;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.pipeline.internal.VerifySummary;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.schemas.store.Manifest;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.Verification;
import org.kerrgrid.schemas.table.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "status",
        description =
                "Count the points of a grid by status, and give its ranges and the paths of its Parquet tables. Exits 3 if a file"
                        + " is missing or has the wrong length.",
        footer = "  kerrgrid status grids/quickstart --json")
final class StatusCommand implements Callable<Integer> {
    private static final List<String> ELEMENTS = List.of("a", "p", "e", "x");

    @Mixin
    SnapshotOptions grid;

    @Mixin
    Output output;

    @Override
    public Integer call() throws IOException {
        Snapshot snapshot = grid.open();
        Map<String, String> tables = new LinkedHashMap<>();
        for (Table table : snapshot.tables()) {
            tables.put(table.label(), snapshot.path(table));
        }
        Map<String, Object> result = describe(snapshot);
        result.put("ranges", ranges(snapshot.files().outline()));
        result.put("tables", tables);
        GridDirectory directory = GridDirectory.open(grid.directory);
        ManifestFile manifest = directory.require(snapshot.manifest().snapshot());
        VerifySummary damage = new VerifySummary(manifest, Verification.quick(directory, manifest));
        damage.explain(grid.number == null, output::note);
        result.put("bad_files", damage.badFiles());
        output.print(result);
        return damage.problems().isEmpty() ? Exit.DONE : Exit.INCOMPLETE;
    }

    /** The range of each element, under the keys of a grid file; null for a list of orbits. */
    private static @Nullable Map<String, Object> ranges(GridDefinition grid) {
        if (grid.lattice() == null && grid.selfChosen() == null) {
            return null;
        }
        OrbitDomain domain = OrbitDomain.of(grid);
        Lattice box = domain.box();
        Map<String, Object> ranges = new LinkedHashMap<>();
        for (int d = 0; d < ELEMENTS.size(); d++) {
            String element = ELEMENTS.get(d);
            boolean bySeparatrix = element.equals("p") && box.followsSeparatrix();
            ranges.put(
                    element + (bySeparatrix ? "_above_separatrix" : "_min"),
                    box.axes().get(d).min());
            ranges.put(element + "_max", box.axes().get(d).max());
        }
        if (domain.innerE() < box.e().max()) {
            ranges.put(domain.followsInspirals() ? "e_max_at_plunge" : "e_max_at_inner_edge", domain.innerE());
        }
        return ranges;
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
