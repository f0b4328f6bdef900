package org.kerrgrid.schemas.grid;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.internal.input.OrbitList;
import org.kerrgrid.schemas.internal.input.TextFile;

/** What a grid file asks for: distinct orbits, on a lattice or in a list, and the settings of the kernels. */
public final class GridDefinition implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MAX_MEGABYTES = 1;

    private final Settings settings;
    private final @Nullable Lattice lattice;
    private final OrbitList list;

    private GridDefinition(Settings settings, @Nullable Lattice lattice, List<Orbit> orbits) {
        this.settings = settings;
        this.lattice = lattice;
        this.list = OrbitList.of(orbits.stream().distinct());
    }

    public static GridDefinition of(Settings settings, Lattice lattice) {
        return new GridDefinition(settings, lattice, List.of());
    }

    /** A grid of listed orbits. One that is repeated counts once. */
    public static GridDefinition of(Settings settings, List<Orbit> orbits) {
        if (orbits.isEmpty()) {
            throw new BadInputException("the list of orbits is empty; give at least one");
        }
        return new GridDefinition(settings, null, orbits);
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
        return GridText.of(settings, lattice, list);
    }

    public Settings settings() {
        return settings;
    }

    /** The settings of the point with an index below {@link #size()}. Its products are among the grid's. */
    public Settings settings(int index) {
        Objects.checkIndex(index, size());
        return settings;
    }

    /** The axes, or null if the orbits are a list. */
    public @Nullable Lattice lattice() {
        return lattice;
    }

    /** The number of points. */
    public int size() {
        return lattice != null ? lattice.size() : list.size();
    }

    /** The orbit of the point with an index below {@link #size()}. */
    public Orbit orbit(int index) {
        return lattice != null ? lattice.orbit(index) : list.get(index);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GridDefinition o
                && settings.equals(o.settings)
                && Objects.equals(lattice, o.lattice)
                && list.equals(o.list);
    }

    @Override
    public int hashCode() {
        return Objects.hash(settings, lattice, list);
    }

    @Override
    public String toString() {
        return (lattice != null ? lattice : list.size() + " orbits") + ", " + settings;
    }
}
