package org.kerrgrid.schemas.store.internal;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.kerrgrid.BadInputException;
import org.kerrgrid.point.Kernel;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.schemas.grid.GridDefinition;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;
import org.kerrgrid.schemas.store.Manifest;
import org.kerrgrid.schemas.table.Column;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.schemas.table.internal.Recipe;

/**
 * A manifest with the list of its files.
 *
 * @param settings the {@link Recipe#text()} that was asked for; reused points may have been computed with more
 * @param parts in the order of their orbits, each with a file of every table
 */
public record ManifestFile(
        int formatVersion,
        int kernelVersion,
        int snapshot,
        Instant created,
        String grid,
        String settings,
        String units,
        String gauge,
        Map<Status, Integer> counts,
        List<Part> parts,
        Attachments attachments)
        implements Manifest {
    private static final String UNITS =
            "G = c = 1; M is the mass of the black hole, μ that of the particle, and q = μ/M";

    public static ManifestFile of(
            int snapshot, String grid, Settings settings, Map<Status, Integer> counts, List<Part> parts) {
        return new ManifestFile(
                Document.PLAIN_FORMAT_VERSION,
                Kernel.VERSION,
                snapshot,
                Instant.now().truncatedTo(ChronoUnit.SECONDS),
                grid,
                Recipe.of(settings).text(),
                UNITS,
                Kernel.GAUGE,
                counts,
                parts,
                Attachments.NONE);
    }

    /** The same snapshot with other files. */
    public ManifestFile with(List<Part> otherParts, Attachments others) {
        return new ManifestFile(
                Document.FORMAT_VERSION,
                kernelVersion,
                snapshot,
                created,
                grid,
                settings,
                units,
                gauge,
                counts,
                otherParts,
                others);
    }

    static ManifestFile from(Document json) {
        Map<Status, Integer> counts = new EnumMap<>(Status.class);
        for (Status status : Status.values()) {
            counts.put(status, (int) json.number(status.label()));
        }
        return new ManifestFile(
                json.formatVersion(),
                (int) json.number("kernel_version"),
                (int) json.number("snapshot"),
                Instant.ofEpochSecond(json.number("created_unix")),
                json.text("grid"),
                json.text("settings"),
                json.text("units"),
                json.text("gauge"),
                counts,
                json.list("parts").stream().map(Part::from).toList(),
                Attachments.from(json));
    }

    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(Document.VERSION_KEY, formatVersion);
        json.put("kernel_version", kernelVersion);
        json.put("snapshot", snapshot);
        json.put("created_unix", created.getEpochSecond());
        json.put("grid", grid);
        json.put("settings", settings);
        json.put("units", units);
        json.put("gauge", gauge);
        json.put("points", points());
        for (Status status : Status.values()) {
            json.put(status.label(), count(status));
        }
        Map<String, Object> columnUnits = new LinkedHashMap<>();
        for (Table table : tables()) {
            Map<String, String> byName = new LinkedHashMap<>();
            for (Column column : table.columns()) {
                byName.put(column.name(), column.unit());
            }
            columnUnits.put(table.label(), byName);
        }
        json.put("column_units", columnUnits);
        json.putAll(attachments.toJson());
        json.put("parts", parts.stream().map(Part::toJson).toList());
        return json;
    }

    /** The grid without the points that it has chosen, which take long to read. */
    public GridDefinition outline() {
        return GridDefinition.parse(SelfChosenGrid.withoutPoints(grid));
    }

    public SnapshotFiles filesIn(Storage storage) {
        return new SnapshotFiles(storage, outline(), points(), parts, attachments);
    }

    public List<Table> tables() {
        return Arrays.stream(Table.values()).filter(parts.get(0)::has).toList();
    }

    /** Refuses a table that the snapshot was built without. */
    public void require(Table table) {
        if (!parts.get(0).has(table)
                && !attachments.files().isEmpty()
                && settings.contains(Product.AMPLITUDES.label())
                && table == Table.AMPLITUDES) {
            throw new BadInputException(
                    "a pack has series in the place of the table amplitudes; give the grid's directory");
        }
        if (!parts.get(0).has(table)) {
            throw new BadInputException("snapshot " + snapshot + " has no table " + table.label()
                    + "; add its product to the grid file and build again");
        }
    }

    public List<DataFile> files(Table table) {
        require(table);
        return parts.stream().map(part -> part.file(table)).toList();
    }

    @Override
    public int points() {
        return counts.values().stream().mapToInt(Integer::intValue).sum();
    }

    @Override
    public int count(Status status) {
        return counts.getOrDefault(status, 0);
    }
}
