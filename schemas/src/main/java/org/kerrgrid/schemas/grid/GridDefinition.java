package org.kerrgrid.schemas.grid;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.input.OrbitList;
import org.kerrgrid.schemas.internal.input.TextFile;
import org.kerrgrid.schemas.internal.resonance.ResonantSurfaces;
import org.kerrgrid.schemas.internal.selfchosen.ChosenPoint;
import org.kerrgrid.schemas.internal.selfchosen.SelfChosenGrid;

/**
 * What a grid file asks for: distinct orbits and the settings of the kernels. The orbits are on a lattice, in a list, or
 * chosen by the build. A grid that chooses its own has none in its file, and in a snapshot those chosen so far.
 */
public final class GridDefinition implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_MEGABYTES = 1;

    private final Settings settings;
    private final @Nullable Lattice lattice;
    private final OrbitList list;
    private final @Nullable SelfChosenGrid selfChosen;
    private final @Nullable ResonantSurfaces surfaces;

    private GridDefinition(
            Settings settings,
            @Nullable Lattice lattice,
            List<Orbit> orbits,
            @Nullable SelfChosenGrid selfChosen,
            @Nullable ResonantSurfaces surfaces) {
        this.surfaces = surfaces;
        this.selfChosen = selfChosen;
        this.settings = settings;
        this.lattice = lattice;
        this.list = OrbitList.of(orbits.stream().distinct());
    }

    /** A lattice. The product {@code resonances} is tabulated on the surfaces 2:3 and 1:2. */
    public static GridDefinition of(Settings settings, Lattice lattice) {
        return of(settings, lattice, ResonantSurfaces.USUAL);
    }

    /**
     * A lattice and, if the settings have the product {@code resonances}, the orbits of these resonances at its nodes in a, e
     * and x. They are further points, whose indices follow those of the lattice.
     */
    public static GridDefinition of(Settings settings, Lattice lattice, List<Resonance> resonances) {
        ResonantSurfaces surfaces = settings.has(Product.RESONANCES) ? new ResonantSurfaces(lattice, resonances) : null;
        return new GridDefinition(settings, lattice, List.of(), null, surfaces);
    }

    /** For kerrgrid's own use; like the type of its argument, it may change. */
    public static GridDefinition selfChosen(Settings settings, SelfChosenGrid grid) {
        return new GridDefinition(
                settings, null, grid.points().stream().map(ChosenPoint::orbit).toList(), grid, null);
    }

    /** A grid of listed orbits. One that is repeated counts once. */
    public static GridDefinition of(Settings settings, List<Orbit> orbits) {
        if (orbits.isEmpty()) {
            throw new BadInputException("the list of orbits is empty; give at least one");
        }
        return new GridDefinition(settings, null, orbits, null, null);
    }

    /**
     * Reads a grid file, and the orbit list that it may name relative to its own directory.
     *
     * @throws BadInputException naming the file, the line and the cause
     */
    public static GridDefinition read(Path file) {
        return GridFile.parse(TextFile.read(file, MAX_MEGABYTES), list -> OrbitList.read(file.resolveSibling(list)));
    }

    /** Reads the text of {@link #text()}, or that of a grid file which names no other file. */
    public static GridDefinition parse(String text) {
        return GridText.parse(text);
    }

    /** A form that needs no other file and leaves nothing to defaults. Every later release reads it. */
    public String text() {
        return GridText.of(settings, lattice, list, selfChosen, resonances());
    }

    public Settings settings() {
        return settings;
    }

    /** The settings of the point with an index below {@link #size()}. Its products are among the grid's. */
    public Settings settings(int index) {
        Objects.checkIndex(index, size());
        if (lattice != null && surfaces != null) {
            return index < lattice.size() ? ResonantSurfaces.onLattice(settings) : ResonantSurfaces.onSurface(settings);
        }
        return selfChosen == null ? settings : selfChosen.points().get(index).settings(settings);
    }

    /** Null unless the grid chooses its own points. For kerrgrid's own use; like the type of its result, it may change. */
    public @Nullable SelfChosenGrid selfChosen() {
        return selfChosen;
    }

    /** The axes, or null if the orbits are a list or are chosen by the build. */
    public @Nullable Lattice lattice() {
        return lattice;
    }

    /** The number of points. */
    public int size() {
        return lattice != null ? lattice.size() + (surfaces == null ? 0 : surfaces.size()) : list.size();
    }

    /** The orbit of the point with an index below {@link #size()}. */
    public Orbit orbit(int index) {
        if (lattice != null && surfaces != null && index >= lattice.size()) {
            return surfaces.orbit(Objects.checkIndex(index, size()) - lattice.size());
        }
        return lattice != null ? lattice.orbit(index) : list.get(index);
    }

    /** The resonances whose surfaces are among the points. */
    public List<Resonance> resonances() {
        return selfChosen != null ? selfChosen.resonances() : surfaces == null ? List.of() : surfaces.resonances();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GridDefinition o
                && settings.equals(o.settings)
                && Objects.equals(lattice, o.lattice)
                && list.equals(o.list)
                && Objects.equals(selfChosen, o.selfChosen)
                && resonances().equals(o.resonances());
    }

    @Override
    public int hashCode() {
        return Objects.hash(settings, lattice, list, selfChosen);
    }

    @Override
    public String toString() {
        return (lattice != null ? lattice : list.size() + " orbits") + ", " + settings;
    }
}
