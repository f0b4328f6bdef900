package org.kerrgrid.evolver;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.angles.BoyerLindquist;
import org.kerrgrid.angles.GeodesicMap;
import org.kerrgrid.angles.Transformation;
import org.kerrgrid.evolver.internal.geodesic.DualGeodesic;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.evolver.internal.interpolation.Chart;
import org.kerrgrid.evolver.internal.interpolation.NodeRows;
import org.kerrgrid.evolver.internal.osculation.TransformationField;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.schemas.table.Table;

/**
 * The particle's Boyer–Lindquist position and momentum along an inspiral, in units of the current mass. Where the grid
 * allows they are those of the perturbed trajectory, in the gauge {@link org.kerrgrid.point.Kernel#GAUGE}; otherwise they
 * are those of the geodesic with the state's elements and phases, which is off by O(q). Thread-safe.
 */
public final class Osculation {
    /** The perturbation of a circular orbit is the limit from eccentric ones, and is taken at this e. */
    private static final double SMALLEST_E = 1e-11;

    private final double q;
    private final @Nullable TransformationField field;
    private final @Nullable String whyGeodesic;

    private Osculation(Inspiral inspiral, @Nullable TransformationField field, @Nullable String whyGeodesic) {
        q = inspiral.binary().massRatio();
        this.field = field;
        this.whyGeodesic = whyGeodesic;
    }

    /** Reads what it needs of the snapshot on which the inspiral was evolved. */
    public static Osculation read(Snapshot snapshot, Inspiral inspiral) {
        if (snapshot.definition().selfChosen() != null) {
            return new Osculation(inspiral, null, "the transformation is interpolated on grids with nodes only");
        }
        Lattice lattice = NodeRows.latticeOf(snapshot);
        if (!new Chart(lattice).equals(inspiral.data().region())) {
            throw new BadInputException("the inspiral was evolved on another grid; give the snapshot of that one");
        }
        int maxShift = snapshot.definition().settings().transformationShift();
        State start = inspiral.atProgress(0);
        String lack = null;
        if (!snapshot.tables().contains(Table.TRANSFORMATION) || start.meanActions() == null) {
            lack = "the grid needs both of the products \"transformation\" and \"action-shift\"";
        } else if (lattice.e().max() == 0) {
            lack = "the radial displacement is a limit from eccentric orbits, so the grid needs an axis in e";
        } else if (maxShift == 0) {
            lack = "the grid needs a transformation.max_shift above 0";
        }
        if (lack != null) {
            return new Osculation(inspiral, null, lack);
        }
        try (Stream<Row> rows = snapshot.rows(Table.TRANSFORMATION)) {
            return new Osculation(
                    inspiral,
                    new TransformationField(
                            new Chart(lattice), rows, maxShift, start.orbit().a()),
                    null);
        }
    }

    /** The geodesic's position and momentum along any inspiral, such as a direct one. */
    public static Osculation geodesic(Inspiral inspiral) {
        return new Osculation(inspiral, null, "use a grid with the products \"transformation\" and \"action-shift\"");
    }

    /** What the grid lacks for the perturbed trajectory, or null if it lacks nothing. */
    public @Nullable String whyGeodesic() {
        return whyGeodesic;
    }

    /**
     * The particle in a state of the inspiral; null where the perturbation is not small, so that the transformation does
     * not exist: next to a resonance or the separatrix.
     */
    public @Nullable BoyerLindquist at(State state) {
        // A phase is null only where the position does not depend on it.
        Triple phases = new Triple(
                Objects.requireNonNullElse(state.phases().r(), 0.0),
                Objects.requireNonNullElse(state.phases().theta(), 0.0),
                state.phases().phi());
        if (field == null) {
            return GeodesicMap.of(state.orbit()).at(phases);
        }
        Elements at = Elements.of(state.orbit());
        // In either gauge the mean shift leads from the actions of the elements to the mean osculating ones.
        Triple mean = new DualGeodesic(Potential.of(at), at.sense())
                .actions()
                .value()
                .plus(Objects.requireNonNull(state.meanActions()).times(-1 / (1 + state.deltaMass())))
                .times(1 / q);
        Elements eccentric = new Elements(at.a(), at.p(), Math.max(at.e2(), SMALLEST_E * SMALLEST_E), at.x());
        try {
            return Transformation.of(eccentric.orbit(), mean, field.at(eccentric))
                    .trajectory(q, phases);
        } catch (BadInputException notSmall) {
            return null;
        }
    }
}
