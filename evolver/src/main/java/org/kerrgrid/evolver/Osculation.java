package org.kerrgrid.evolver;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.angles.BoyerLindquist;
import org.kerrgrid.angles.GeodesicMap;
import org.kerrgrid.angles.Transformation;
import org.kerrgrid.evolver.internal.osculation.TransformationField;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.store.Snapshot;
import org.kerrgrid.schemas.table.Table;
import org.kerrgrid.surrogate.internal.Surrogate;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;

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
        Surrogate grid = Surrogate.of(snapshot);
        if (!grid.region().equals(inspiral.data().region())) {
            throw new BadInputException("the inspiral was evolved on another grid; give the snapshot of that one");
        }

        State start = inspiral.atProgress(0);
        String lack = null;
        if (!grid.tables().has(Table.TRANSFORMATION) || start.meanActions() == null) {
            lack = "the grid needs both of the products \"transformation\" and \"action-shift\"";
        } else if (grid.box().e().max() == 0) {
            lack = "the radial displacement is a limit from eccentric orbits, so the grid needs an axis in e";
        } else if (grid.tables().maxShift() == 0) {
            lack = "the grid needs a transformation.max_shift above 0";
        }
        return new Osculation(
                inspiral,
                lack == null ? new TransformationField(grid, start.orbit().a()) : null,
                lack);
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
