package org.kerrgrid.surrogate.internal.fitted;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Function;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.internal.input.Names;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.surrogate.internal.domain.PlungeCeiling;
import org.kerrgrid.surrogate.internal.patches.Cell;
import org.kerrgrid.surrogate.internal.patches.Patchwork;

/**
 * The patches of a fit, and what the next round must do about each.
 *
 * @param patches by product
 * @param resonantExcess by resonance, how many times too large the errors of its terms are
 */
public record FitIndex(PlungeCeiling ceiling, Map<Product, List<Entry>> patches, Map<Resonance, Double> resonantExcess)
        implements Serializable {
    /**
     * One patch.
     *
     * @param file the name of its attachment
     * @param excess how many times too large its errors are for the goal; at most 1 if they are not
     * @param needsTighterPoints whether the errors of the points themselves have a large part in that
     */
    public record Entry(Cell cell, String file, double excess, boolean needsTighterPoints) implements Serializable {
        public Entry(Cell cell, String file) {
            this(cell, file, 0, false);
        }
    }

    public static Optional<FitIndex> of(SnapshotFiles files) {
        return files.attachment(Attachments.INDEX)
                .map(bytes -> FitFile.INDEX.read(bytes, in -> read(OrbitDomain.of(files.outline()), in)));
    }

    public List<Entry> of(Product product) {
        return patches.getOrDefault(product, List.of());
    }

    /** The patches of a product, each made from its entry when it is first needed. */
    public <T> Patchwork<T> patchwork(Product product, Function<Entry, T> maker) {
        return Patchwork.of(
                of(product).stream().map(Entry::cell).toList(),
                i -> maker.apply(of(product).get(i)));
    }

    public byte[] bytes() {
        return FitFile.INDEX.write(out -> {
            ceiling.write(out);
            out.writeInt(patches.size());
            for (Product product : new TreeSet<>(patches.keySet())) {
                out.writeUTF(product.label());
                out.writeInt(of(product).size());
                for (Entry entry : of(product)) {
                    entry.cell.write(out);
                    out.writeUTF(entry.file);
                    out.writeDouble(entry.excess);
                    out.writeBoolean(entry.needsTighterPoints);
                }
            }
            out.writeInt(resonantExcess.size());
            for (Map.Entry<Resonance, Double> each : resonantExcess.entrySet()) {
                out.writeUTF(each.getKey().toString());
                out.writeDouble(each.getValue());
            }
        });
    }

    private static FitIndex read(OrbitDomain domain, DataInputStream in) throws IOException {
        FitIndex index =
                new FitIndex(PlungeCeiling.read(domain, in), new EnumMap<>(Product.class), new LinkedHashMap<>());
        for (int products = in.readInt(); products > 0; products--) {
            List<Entry> entries = new ArrayList<>();
            index.patches.put(
                    Names.choose("product", in.readUTF(), List.of(Product.values()), Product::label), entries);
            for (int left = in.readInt(); left > 0; left--) {
                entries.add(new Entry(Cell.read(in), in.readUTF(), in.readDouble(), in.readBoolean()));
            }
        }
        for (int left = in.readInt(); left > 0; left--) {
            index.resonantExcess.put(Resonance.parse(in.readUTF()), in.readDouble());
        }
        return index;
    }
}
