package org.kerrgrid.pipeline.internal.rounds;

import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.kerrgrid.pipeline.internal.results.Publication;
import org.kerrgrid.pipeline.internal.spark.Cluster;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.store.internal.DataFile;
import org.kerrgrid.schemas.store.internal.GridDirectory;
import org.kerrgrid.schemas.store.internal.ManifestFile;
import org.kerrgrid.schemas.store.internal.OrbitKey;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.amplitudes.SphericalProjection;
import org.kerrgrid.surrogate.internal.domain.PlungeCeiling;
import org.kerrgrid.surrogate.internal.fitted.FitFile;
import org.kerrgrid.surrogate.internal.fitted.FitIndex;
import org.kerrgrid.surrogate.internal.fitted.SeriesPatch;
import org.kerrgrid.surrogate.internal.modes.ModeModel;
import org.kerrgrid.surrogate.internal.modes.PointModes;
import org.kerrgrid.surrogate.internal.modes.Sketch;
import org.kerrgrid.surrogate.internal.patches.Tiling;
import org.kerrgrid.surrogate.internal.quantity.PointValues;
import org.kerrgrid.surrogate.internal.quantity.Quantity;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;

/** Gives a snapshot of a grid that chooses its own points its fit, between the placing of its tables and its manifest. */
public record SnapshotFitting(Cluster cluster, GridDirectory directory, Consumer<String> notes)
        implements Publication.Completion {
    /** The tables of earlier rounds stay as they are, or each round would write them all again. */
    @Override
    public boolean allowsRuns() {
        return true;
    }

    @Override
    public ManifestFile of(ManifestFile draft) throws IOException {
        FitStore store = new FitStore(cluster, directory, draft);
        SnapshotFiles tables = store.files();
        Lattice box = OrbitDomain.of(tables.outline()).box();
        List<PointValues> points = points(tables);
        Map<Product, List<FitIndex.Entry>> patches = new EnumMap<>(Product.class);
        List<FitStore.Recipe> recipes = new ArrayList<>();
        for (Product product : tables.outline().settings().products()) {
            List<Quantity> quantities = SeriesPatch.quantities(product);
            if (product == Product.AMPLITUDES) {
                patches.put(
                        product,
                        entries(
                                sketches(store),
                                Sketch::orbit,
                                ModeModel.MOST_POINTS,
                                SnapshotFitting::model,
                                recipes));
            } else if (!quantities.isEmpty()) {
                List<PointValues> having = points.stream()
                        .filter(point -> point.has(quantities.get(0)))
                        .toList();
                patches.put(
                        product,
                        entries(
                                having,
                                point -> OrbitKey.of(point.orbit()),
                                SeriesPatch.MOST_POINTS,
                                members -> series(product, box, members),
                                recipes));
            }
        }
        patches.values().removeIf(List::isEmpty);
        if (!patches.containsKey(Product.FLUXES)) {
            try (Stream<Row> rows = tables.rows(Table.POINTS, tables.files(Table.POINTS), List.of("message"))) {
                throw new IOException("all " + points.size() + " points failed, the first with: "
                        + rows.findFirst().orElseThrow().get(0));
            }
        }
        int before = store.made();
        store.place(recipes);
        notes.accept("fitted %d of %d patches".formatted(store.made() - before, recipes.size()));

        FitIndex index = new FitIndex(PlungeCeiling.cautious(OrbitDomain.of(tables.outline())), patches, Map.of());
        index = new FitIndex(CeilingSurvey.of(cluster, new Fit(store.files(), index)), patches, Map.of());
        Findings findings = Findings.of(cluster, new Fit(store.files(), index));
        store.place(Attachments.INDEX, findings.appliedTo(index).bytes());
        return draft.with(
                draft.parts(), new Attachments(store.files().attachments().files(), findings.accuracy(index)));
    }

    private List<PointValues> points(SnapshotFiles tables) throws IOException {
        List<Cluster.Task<SnapshotFiles, List<PointValues>>> tasks = new ArrayList<>();
        for (DataFile file : tables.files(Table.POINTS)) {
            tasks.add(files -> {
                try (Stream<Row> rows = files.rows(Table.POINTS, List.of(file), List.of())) {
                    return rows.map(PointValues::of).toList();
                }
            });
        }
        return cluster.run(tables, tasks, "default").stream()
                .flatMap(List::stream)
                .toList();
    }

    /** Turns each file of the table {@code amplitudes} into one whose points can be read singly, and sketches those. */
    private static List<Sketch> sketches(FitStore store) throws IOException {
        List<FitStore.Recipe> modes = store.files().files(Table.AMPLITUDES).stream()
                .filter(file -> file.rows() > 0)
                .map(file ->
                        new FitStore.Recipe(FitFile.AMPLITUDES.nameFor(out -> out.writeUTF(file.sha256())), files -> {
                            try (Stream<Row> rows =
                                    files.rows(Table.AMPLITUDES, List.of(file), SphericalProjection.COLUMNS)) {
                                return PointModes.file(rows);
                            }
                        }))
                .toList();
        store.place(modes);
        List<FitStore.Recipe> sketches = modes.stream()
                .map(FitStore.Recipe::name)
                .map(name -> new FitStore.Recipe(
                        FitFile.SKETCHES.nameFor(out -> out.writeUTF(name)), files -> Sketch.file(files, name)))
                .toList();
        store.place(sketches);
        SnapshotFiles files = store.files();
        return sketches.stream()
                .flatMap(recipe -> Sketch.read(files.attachment(recipe.name()).orElseThrow()).stream())
                .toList();
    }

    /** The patches of some points, whose recipes are added to a list. */
    private static <T> List<FitIndex.Entry> entries(
            List<T> points,
            Function<T, OrbitKey> orbit,
            int most,
            Function<List<T>, FitStore.Recipe> recipe,
            List<FitStore.Recipe> recipes) {
        List<FitIndex.Entry> entries = new ArrayList<>();
        for (Tiling.Tile<T> tile : Tiling.ofOrbits(points, orbit, most)) {
            FitStore.Recipe own = recipe.apply(tile.members());
            recipes.add(own);
            entries.add(new FitIndex.Entry(tile.cell(), own.name()));
        }
        return entries;
    }

    private static FitStore.Recipe model(List<Sketch> members) {
        return new FitStore.Recipe(
                FitFile.MODEL.nameFor(out -> Sketch.write(out, members)), files -> ModeModel.file(members));
    }

    private static FitStore.Recipe series(Product product, Lattice box, List<PointValues> members) {
        String name = FitFile.SERIES.nameFor(out -> {
            out.writeUTF(product.label() + box.a().isFixed() + box.x().isFixed());
            for (PointValues point : members) {
                BinaryForm.write(out, new double[] {
                    point.orbit().a(),
                    point.orbit().p(),
                    point.orbit().e(),
                    point.orbit().x()
                });
                for (Quantity quantity : SeriesPatch.quantities(product)) {
                    out.writeDouble(point.value(quantity));
                    out.writeDouble(point.statedError(quantity));
                }
            }
        });
        return new FitStore.Recipe(
                name, files -> SeriesPatch.of(product, box, members).bytes());
    }
}
