package org.kerrgrid.evolver.internal.osculation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.kerrgrid.BadInputException;
import org.kerrgrid.angles.ActionAngles;
import org.kerrgrid.angles.Transformation;
import org.kerrgrid.evolver.internal.geodesic.DualGeodesic;
import org.kerrgrid.evolver.internal.geodesic.Elements;
import org.kerrgrid.evolver.internal.geodesic.Potential;
import org.kerrgrid.evolver.internal.interpolation.Chart;
import org.kerrgrid.evolver.internal.interpolation.Interpolant;
import org.kerrgrid.evolver.internal.interpolation.Interpolant.Nodes;
import org.kerrgrid.evolver.internal.interpolation.Location;
import org.kerrgrid.evolver.internal.interpolation.Weight;
import org.kerrgrid.evolver.internal.osculation.TransformationRows.LatticePoint;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.table.Row;

/**
 * The table {@code transformation} at one spin, as smooth functions of the orbit. It interpolates ω_d J⁽¹⁾ and ω_d² φ⁽¹⁾,
 * which have no poles at resonances, in combinations that are smooth across x = 0 and with their powers of e divided out.
 */
public final class TransformationField {
    /** Each takes about 30 bytes while the table is read. */
    private static final long MAX_NUMBERS = 20_000_000;

    /** The smooth combinations, with s the sign of x. */
    private enum SmoothPart {
        ACTION_R,
        /** J_θ + sJ_φ. */
        ACTION_TOTAL,
        ACTION_PHI,
        ANGLE_R,
        ANGLE_THETA,
        /** φ^φ − (s − x)φ^θ, which is known at x = ±1 too. */
        ANGLE_NODE;

        boolean isAngle() {
            return compareTo(ANGLE_R) >= 0;
        }

        double of(Triple angle, Triple action, Elements at) {
            return switch (this) {
                case ACTION_R -> action.r();
                case ACTION_TOTAL -> action.theta() + at.sense() * action.phi();
                case ACTION_PHI -> action.phi();
                case ANGLE_R -> angle.r();
                case ANGLE_THETA -> angle.theta();
                case ANGLE_NODE -> angle.phi() - (at.sense() - at.x()) * angle.theta();
            };
        }

        /** The part is e to this power times a smooth function of e². */
        int power(Oscillation d) {
            boolean odd = d.isOdd();
            return this == ANGLE_R ? (odd ? -1 : 0) : odd ? 1 : this == ACTION_R ? 2 : 0;
        }

        /** A weight that vanishes at an end of an axis leaves out the node there. */
        Weight weight(Oscillation d) {
            return new Weight(isAngle() ? -3 : -1, 0, this == ANGLE_R || power(d) != 0, this == ANGLE_THETA);
        }

        /** What turns the part into the quantity that has that weight. */
        double factor(Oscillation d, Elements at, double omega) {
            Weight weight = weight(d);
            return (isAngle() ? omega * omega : omega)
                    * (weight.eccentric() ? Math.pow(at.e(), 2 - power(d)) : 1)
                    * (weight.inclined() ? 1 - at.x() * at.x() : 1);
        }
    }

    /** A mode c and its conjugate add up to 2 Re c cos ψ − 2 Im c sin ψ. */
    private enum Sinusoid {
        COSINE("_re", 2),
        SINE("_im", -2);

        private final String suffix;
        private final double factor;

        Sinusoid(String suffix, double factor) {
            this.suffix = suffix;
            this.factor = factor;
        }

        /** The coefficient in the three columns that begin with a prefix. */
        Triple of(Row row, String prefix) {
            return TransformationRows.triple(row, prefix, suffix).times(factor);
        }
    }

    /** One of the quantities that are interpolated. */
    private record Slot(Oscillation d, Sinusoid sinusoid, SmoothPart part) {}

    private static final int SLOTS_PER_SHIFT = Sinusoid.values().length * SmoothPart.values().length;

    private final Chart chart;
    private final List<Oscillation> shifts;
    private final Map<Slot, Interpolant> interpolants = new HashMap<>();

    /** Reads the rows with |d_n| and |d_k| up to a size, which every point of the lattice must have. */
    public TransformationField(Chart chart, Stream<Row> rows, int maxShift, double spin) {
        this.chart = chart;
        Lattice lattice = chart.lattice();
        shifts = Oscillation.upTo(lattice, maxShift);
        long count = (long) SLOTS_PER_SHIFT * shifts.size() * lattice.size();
        if (count > MAX_NUMBERS) {
            throw new BadInputException("the transformation on this grid has " + count + " numbers, more than the "
                    + MAX_NUMBERS + " that can be interpolated; build one with fewer nodes or a smaller max_shift");
        }
        Map<Slot, double[]> all = new HashMap<>();
        Nodes nodes = TransformationRows.read(chart, rows, shifts, (point, d, row) -> store(point, d, row, all));
        all.forEach((slot, values) -> interpolants.put(
                slot,
                Interpolant.of(nodes, slot.part().weight(slot.d()), node -> values[node])
                        .nearSpin(chart.alongSpin(spin), false)));
    }

    /** Modes that a circular or equatorial orbit lacks are zero there, or else left out by their weight. */
    private void store(LatticePoint point, Oscillation d, Row row, Map<Slot, double[]> values) {
        Elements at = point.elements();
        if (row.isNull("action_phi_re")) {
            throw new BadInputException(
                    "the grid's point " + Elements.describe(at.orbit()) + " is on the resonance d_n = " + d.n()
                            + ", d_k = " + d.k() + "; move an end of an axis a little and build again");
        }
        double omega = d.frequency(point.geodesic()).value();
        for (Sinusoid sinusoid : Sinusoid.values()) {
            Triple angle = sinusoid.of(row, "angle_");
            Triple action = sinusoid.of(row, "action_");
            for (SmoothPart part : SmoothPart.values()) {
                double[] atNodes = values.computeIfAbsent(
                        new Slot(d, sinusoid, part),
                        slot -> new double[chart.lattice().size()]);
                atNodes[point.index()] = part.of(angle, action, at) * part.factor(d, at, omega);
            }
        }
    }

    /** The oscillations at an orbit of the grid with e &gt; 0. */
    public List<Transformation.Term> at(Elements at) {
        Potential potential = Potential.of(at);
        Location location = chart.locate(potential);
        DualGeodesic geodesic = new DualGeodesic(potential, at.sense());
        List<Transformation.Term> terms = new ArrayList<>();
        for (Oscillation d : shifts) {
            double omega = d.frequency(geodesic).value();
            terms.add(new Transformation.Term(
                    d.n(),
                    d.k(),
                    coefficient(d, Sinusoid.COSINE, omega, location),
                    coefficient(d, Sinusoid.SINE, omega, location)));
        }
        return terms;
    }

    private ActionAngles coefficient(Oscillation d, Sinusoid sinusoid, double omega, Location location) {
        Elements at = location.elements();
        ToDoubleFunction<SmoothPart> value =
                part -> Objects.requireNonNull(interpolants.get(new Slot(d, sinusoid, part)))
                                .at(location)
                                .value()
                        / part.factor(d, at, omega);
        double polarAngle = Math.abs(at.x()) == 1 ? 0 : value.applyAsDouble(SmoothPart.ANGLE_THETA);
        double axialAction = value.applyAsDouble(SmoothPart.ACTION_PHI);
        return new ActionAngles(
                new Triple(
                        value.applyAsDouble(SmoothPart.ANGLE_R),
                        polarAngle,
                        value.applyAsDouble(SmoothPart.ANGLE_NODE) + (at.sense() - at.x()) * polarAngle),
                new Triple(
                        value.applyAsDouble(SmoothPart.ACTION_R),
                        value.applyAsDouble(SmoothPart.ACTION_TOTAL) - at.sense() * axialAction,
                        axialAction));
    }
}
