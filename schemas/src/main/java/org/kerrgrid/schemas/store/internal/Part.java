package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.kerrgrid.schemas.table.Table;

/** All rows of some points: a file for each table, in the order of the orbits. */
public record Part(List<DataFile> files) implements Serializable {
    public Part {
        files = List.copyOf(files);
    }

    public static Part from(Document json) {
        return new Part(json.list("files").stream().map(DataFile::from).toList());
    }

    public Map<String, Object> toJson() {
        return Map.of("files", files.stream().map(DataFile::toJson).toList());
    }

    public int run() {
        return files.get(0).run();
    }

    public Part inRun(int run) {
        return new Part(files.stream().map(file -> file.inRun(run)).toList());
    }

    public boolean has(Table table) {
        return find(table).isPresent();
    }

    public DataFile file(Table table) {
        return find(table).orElseThrow();
    }

    private Optional<DataFile> find(Table table) {
        return files.stream().filter(file -> file.table().equals(table.label())).findFirst();
    }

    /** Whether every byte of every file is as it was written. */
    public boolean intact(Storage storage) throws IOException {
        for (DataFile file : files) {
            if (file.check(storage).isPresent()) {
                return false;
            }
        }
        return true;
    }
}
