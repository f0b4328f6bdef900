package org.kerrgrid.schemas.store.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.schemas.store.Manifest;

/**
 * The last validation of a snapshot. It is kept as {@code validations/000007.json}, outside the snapshot, which never changes.
 *
 */
public record ValidationFile(long seed, List<Trial> trials) {
    private static final String CREATED = "snapshot_created";

    /**
     * One inspiral on the grid against the direct one.
     *
     * @param mass of the black hole, in solar masses
     * @param mu of the small body
     * @param phaseError what the grid estimated the dephasing to be
     * @param mismatch with the phases aligned; null for a grid without amplitudes
     */
    public record Trial(
            double mass,
            double mu,
            Orbit start,
            double years,
            double dephasing,
            double phaseError,
            @Nullable Double mismatch) {
        /** The keys of a result. */
        public Map<String, @Nullable Object> asMap() {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            map.put("mass", mass);
            map.put("mu", mu);
            map.put("a", start.a());
            map.put("p", start.p());
            map.put("e", start.e());
            map.put("x", start.x());
            map.put("years", years);
            map.put("dephasing", dephasing);
            map.put("phase_error", phaseError);
            map.put("mismatch", mismatch);
            return map;
        }

        /** An earlier release gave the masses once, for the whole file. */
        private static Trial from(Document json, Document file) {
            Document masses = json.has("mass") ? json : file;
            return new Trial(
                    number(masses, "mass"),
                    number(masses, "mu"),
                    new Orbit(number(json, "a"), number(json, "p"), number(json, "e"), number(json, "x")),
                    number(json, "years"),
                    number(json, "dephasing"),
                    number(json, "phase_error"),
                    json.decimal("mismatch"));
        }
    }

    private static double number(Document json, String key) {
        return Objects.requireNonNull(json.decimal(key), key);
    }

    static String path(Manifest snapshot) {
        return String.format(Locale.ROOT, "validations/%06d.json", snapshot.snapshot());
    }

    /** The validation of a snapshot of the grid at an address, if there is a whole one. */
    public static Optional<ValidationFile> read(String address, Manifest snapshot) throws IOException {
        // A number is given to another snapshot if the grid is deleted in part and built again.
        return Document.read(GridDirectory.open(address).storage(), path(snapshot))
                .filter(json -> json.text(CREATED).equals(snapshot.created().toString()))
                .map(json -> new ValidationFile(
                        json.number("seed"),
                        json.list("inspirals").stream()
                                .map(trial -> Trial.from(trial, json))
                                .toList()));
    }

    /** Replaces the validation of a snapshot. */
    public void write(String address, Manifest snapshot) throws IOException {
        Map<String, Object> fields = new LinkedHashMap<>();
        fields.put(CREATED, snapshot.created().toString());
        fields.put("seed", seed);
        fields.put("inspirals", trials.stream().map(Trial::asMap).toList());
        GridDirectory grid = GridDirectory.open(address);
        Storage storage = grid.storage();
        if (PackWriter.isPack(grid)) {
            PackWriter.replace(Path.of(storage.address("")), path(snapshot), Document.bytes(fields));
        } else {
            storage.delete(path(snapshot));
            Document.write(storage, path(snapshot), fields);
        }
    }

    /** The median and the largest of the trials' figures; null where they have none. */
    public Map<String, @Nullable Double> summary() {
        Map<String, @Nullable Double> summary = new LinkedHashMap<>();
        put(summary, "dephasing", trials.stream().map(Trial::dephasing).toList());
        put(
                summary,
                "mismatch",
                trials.stream().map(Trial::mismatch).filter(Objects::nonNull).toList());
        put(
                summary,
                "estimate_over_dephasing",
                trials.stream()
                        .filter(trial -> trial.dephasing > 0)
                        .map(trial -> trial.phaseError / trial.dephasing)
                        .toList());
        return summary;
    }

    private static void put(Map<String, @Nullable Double> summary, String name, List<Double> figures) {
        List<Double> sorted = figures.stream().sorted().toList();
        int count = sorted.size();
        summary.put(name + "_median", count == 0 ? null : (sorted.get((count - 1) / 2) + sorted.get(count / 2)) / 2);
        summary.put(name + "_max", count == 0 ? null : sorted.get(count - 1));
    }
}
