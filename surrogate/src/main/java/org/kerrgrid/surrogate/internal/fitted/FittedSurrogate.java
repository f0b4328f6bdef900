package org.kerrgrid.surrogate.internal.fitted;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.Product;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.schemas.store.internal.Attachments;
import org.kerrgrid.schemas.store.internal.SnapshotFiles;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.Surrogate;
import org.kerrgrid.surrogate.internal.Tables;
import org.kerrgrid.surrogate.internal.amplitudes.AmplitudeSource;
import org.kerrgrid.surrogate.internal.domain.DomainRegion;
import org.kerrgrid.surrogate.internal.domain.PlungeCeiling;
import org.kerrgrid.surrogate.internal.firstorder.Field;
import org.kerrgrid.surrogate.internal.firstorder.Lazy;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.firstorder.RegionEdge;
import org.kerrgrid.surrogate.internal.firstorder.ResonantSurface;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.firstorder.Samples;
import org.kerrgrid.surrogate.internal.format2.Format2Amplitudes;
import org.kerrgrid.surrogate.internal.format2.Format2Fit;
import org.kerrgrid.surrogate.internal.lattice.Chart;
import org.kerrgrid.surrogate.internal.modes.ModePatch;
import org.kerrgrid.surrogate.internal.modes.PatchedAmplitudes;

/** A grid that chose its own points, or the amplitudes of any pack. */
public final class FittedSurrogate implements Surrogate {
    private final SnapshotFiles files;
    private final OrbitDomain domain;
    private final Lazy<Optional<FitIndex>> index;
    private final Lazy<Optional<Format2Fit>> format2;
    private final Lazy<Region> region;

    public FittedSurrogate(SnapshotFiles files) {
        this(files, () -> FitIndex.of(files));
    }

    /** The same with an index that is not stored yet. */
    public FittedSurrogate(SnapshotFiles files, Supplier<Optional<FitIndex>> given) {
        this.files = files;
        domain = OrbitDomain.of(files.outline());
        index = new Lazy<>(given);
        format2 = new Lazy<>(() -> files.attachment(Attachments.FIT).map(Format2Fit::read));
        region = new Lazy<>(() -> DomainRegion.of(
                domain, index.get().map(FitIndex::ceiling).orElseGet(() -> PlungeCeiling.cautious(domain))));
    }

    @Override
    public Lattice box() {
        return domain.box();
    }

    @Override
    public Region region() {
        return region.get();
    }

    @Override
    public Tables tables() {
        return Tables.of(files);
    }

    @Override
    public FittedData data() {
        return withPatchesOf(Product.FLUXES)
                .map(fit -> FittedData.of(region(), fit, files))
                .orElseGet(() -> format2.get().orElseThrow().data(region()));
    }

    private Optional<FitIndex> withPatchesOf(Product product) {
        return index.get().filter(fit -> !fit.of(product).isEmpty());
    }

    @Override
    public AmplitudeSource amplitudes(OptionalDouble spin) {
        return storedAmplitudes(spin)
                .orElseThrow(
                        () -> new BadInputException(
                                "no point of the grid has the product \"amplitudes\", which a waveform needs; add it to the grid file and build again"));
    }

    /** The amplitudes, if the snapshot comes with a fit of them. */
    public Optional<AmplitudeSource> storedAmplitudes(OptionalDouble asked) {
        Axis spins = domain.box().a();
        asked.ifPresent(a -> RegionEdge.requireSpin(spins, a));
        OptionalDouble spin = spins.isFixed() ? OptionalDouble.of(asked.orElse(spins.min())) : asked;
        return withPatchesOf(Product.AMPLITUDES)
                .<AmplitudeSource>map(fit -> new PatchedAmplitudes(
                        region(), fit.patchwork(Product.AMPLITUDES, entry -> ModePatch.of(entry.file(), files)), spin))
                .or(() -> format2.get()
                        .filter(fit -> !fit.sketches().isEmpty())
                        .map(fit -> new Format2Amplitudes(region(), fit, files, spin)));
    }

    @Override
    public Map<Resonance, ResonantSurface> resonantSurfaces() {
        Map<Resonance, ResonantSurface> surfaces = new HashMap<>();
        if (files.has(Table.RESONANCES)) {
            tables().read(Table.RESONANCES, ResonantTerms::read)
                    .forEach((resonance, solved) ->
                            surfaces.put(resonance, new ScatteredSurface(box(), resonance, solved)));
        }
        return surfaces;
    }

    @Override
    public <K> Field<K> through(Samples<K> samples) {
        return ScatteredField.through(box(), samples);
    }

    @Override
    public Optional<Chart> nodes() {
        return Optional.empty();
    }

    @Override
    public double[] coefficientSizes(Product product, int axis) {
        throw new BadInputException(
                "the grid chose its own points, and a spectrum along an axis needs a grid with nodes; build one");
    }
}
