package org.kerrgrid.schemas.internal.resonance;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.table.Row;

/**
 * For each chosen resonance, its orbit at every node of a lattice in a, e and x. The surface is taken whole, even where it
 * leaves the lattice's range of p, so that one series describes it. Nodes with a = 0, e = 0 or x = ±1 are left out, since
 * the resonant terms vanish there.
 */
public final class ResonantSurfaces implements Serializable {
    public static final List<Resonance> USUAL = List.of(new Resonance(2, 3), new Resonance(1, 2));

    private static final long serialVersionUID = 1L;

    private final Lattice lattice;
    private final ArrayList<Resonance> resonances;

    /** The indices in the lattice of the nodes that are used, at its first p. */
    private final int[] nodes;

    public ResonantSurfaces(Lattice lattice, List<Resonance> resonances) {
        if (resonances.isEmpty()) {
            throw new BadInputException(
                    "the product resonances has no ratio to tabulate; give at least one, such as 2:3");
        }
        this.lattice = lattice;
        this.resonances = new ArrayList<>(resonances.stream()
                .distinct()
                .sorted(Comparator.comparingInt(Resonance::radialShift).thenComparingInt(Resonance::radial))
                .toList());
        nodes = columns(lattice).stream()
                .filter(index -> couples(lattice.orbit(index)))
                .mapToInt(index -> index)
                .toArray();
        if (lattice.size() + (long) nodes.length * this.resonances.size() > Lattice.MAX_POINTS) {
            throw new BadInputException("with its resonant surfaces the grid has more than the limit of "
                    + Lattice.MAX_POINTS + " points; give fewer nodes or ratios");
        }
    }

    /** The indices of the points at the first p, which are the nodes in a, e and x; x runs fastest. */
    public static List<Integer> columns(Lattice lattice) {
        int plane = lattice.e().nodes() * lattice.x().nodes();
        List<Integer> indices = new ArrayList<>();
        for (int alongA = 0; alongA < lattice.a().nodes(); alongA++) {
            for (int inPlane = 0; inPlane < plane; inPlane++) {
                indices.add(alongA * lattice.p().nodes() * plane + inPlane);
            }
        }
        return indices;
    }

    /** Whether the orbit has the spin, eccentricity and inclination without which there are no resonant terms. */
    public static boolean couples(Orbit orbit) {
        return orbit.a() > 0 && orbit.e() > 0 && Math.abs(orbit.x()) < 1;
    }

    /** Whether a row of a lattice's table of points is one of these orbits, and so not a node. */
    public static boolean holds(Row point) {
        return point.columns().stream().anyMatch(column -> column.name().equals("settings"))
                && String.valueOf(point.get("settings")).startsWith(Product.RESONANCES.label());
    }

    /** The part of a grid's settings that goes to these orbits. */
    public static Settings onSurface(Settings grid) {
        return Settings.of(List.of(Product.RESONANCES)).withResonances(grid.resonances());
    }

    /** The part that goes to the nodes of the lattice. */
    public static Settings onLattice(Settings grid) {
        Set<Product> others = EnumSet.copyOf(grid.products());
        others.remove(Product.RESONANCES);
        return new Settings(
                others,
                grid.fluxTolerance(),
                grid.redshiftTolerance(),
                grid.green(),
                grid.amplitudeFloor(),
                grid.transformationShift());
    }

    /** The resonances, by rising order. */
    public List<Resonance> resonances() {
        return List.copyOf(resonances);
    }

    public int size() {
        return nodes.length * resonances.size();
    }

    /** The orbit with an index below {@link #size()}. */
    public Orbit orbit(int index) {
        Orbit node = lattice.orbit(nodes[index % nodes.length]);
        return resonances.get(index / nodes.length).orbit(node.a(), node.e(), node.x());
    }
}
