package org.kerrgrid.evolver.internal.osculation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.kerrgrid.BadInputException;
import org.kerrgrid.angles.ActionAngles;
import org.kerrgrid.angles.Transformation;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.schemas.table.Row;
import org.kerrgrid.surrogate.internal.Surrogate;
import org.kerrgrid.surrogate.internal.firstorder.Field;
import org.kerrgrid.surrogate.internal.firstorder.Samples;
import org.kerrgrid.surrogate.internal.geodesic.Dual;
import org.kerrgrid.surrogate.internal.geodesic.DualGeodesic;
import org.kerrgrid.surrogate.internal.geodesic.Elements;
import org.kerrgrid.surrogate.internal.geodesic.Potential;
import org.kerrgrid.surrogate.internal.quantity.Monomial;
import org.kerrgrid.surrogate.internal.quantity.OrbitNumber;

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

        Monomial leading(Oscillation d) {
            return TransformationRows.leading(
                    isAngle() ? -3 : -1, this == ANGLE_R || power(d) != 0, this == ANGLE_THETA);
        }

        /** What turns the part into the quantity that has that leading factor. */
        double factor(Oscillation d, Elements at, double omega) {
            Monomial leading = leading(d);
            return (isAngle() ? omega * omega : omega)
                    * (leading.vanishesWith(OrbitNumber.E2) ? Math.pow(at.e(), 2 - power(d)) : 1)
                    * (leading.vanishesWith(OrbitNumber.SINE2) ? 1 - at.x() * at.x() : 1);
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

    private final List<Oscillation> shifts;
    private final Field<Slot> field;

    /** Reads the table of a grid that has it. */
    public TransformationField(Surrogate grid, double spin) {
        shifts = Oscillation.upTo(grid.box(), grid.tables().maxShift());
        long count = (long) SLOTS_PER_SHIFT * shifts.size() * grid.tables().points();
        if (count > MAX_NUMBERS) {
            throw new BadInputException("the transformation on this grid has " + count + " numbers, more than the "
                    + MAX_NUMBERS + " that can be interpolated; build one with fewer nodes or a smaller max_shift");
        }
        field = TransformationRows.<Slot>read(
                        grid, shifts, slot -> slot.part().leading(slot.d()), TransformationField::store)
                .nearSpin(spin, false);
    }

    /** Modes that a circular or equatorial orbit lacks are zero there, or else left out by their leading factor. */
    private static void store(Samples<Slot> samples, Elements at, DualGeodesic geodesic, Oscillation d, Row row) {
        if (row.isNull("action_phi_re")) {
            throw new BadInputException(
                    "the grid's point " + Elements.describe(at.orbit()) + " is on the resonance d_n = " + d.n()
                            + ", d_k = " + d.k() + "; move an end of an axis a little and build again");
        }
        double omega = d.frequency(geodesic).value();
        for (Sinusoid sinusoid : Sinusoid.values()) {
            Triple angle = sinusoid.of(row, "angle_");
            Triple action = sinusoid.of(row, "action_");
            for (SmoothPart part : SmoothPart.values()) {
                double factor = part.factor(d, at, omega);
                samples.set(
                        new Slot(d, sinusoid, part),
                        part.of(angle, action, at) * factor,
                        2 * factor * TransformationRows.cell(row, part.isAngle() ? "angle_error" : "action_error"));
            }
        }
    }

    /** The oscillations at an orbit of the grid with e &gt; 0. */
    public List<Transformation.Term> at(Elements at) {
        Potential potential = Potential.of(at);
        Function<Slot, Dual> values = field.at(potential);
        DualGeodesic geodesic = new DualGeodesic(potential, at.sense());
        List<Transformation.Term> terms = new ArrayList<>();
        for (Oscillation d : shifts) {
            double omega = d.frequency(geodesic).value();
            terms.add(new Transformation.Term(
                    d.n(),
                    d.k(),
                    coefficient(d, Sinusoid.COSINE, omega, at, values),
                    coefficient(d, Sinusoid.SINE, omega, at, values)));
        }
        return terms;
    }

    private static ActionAngles coefficient(
            Oscillation d, Sinusoid sinusoid, double omega, Elements at, Function<Slot, Dual> values) {
        ToDoubleFunction<SmoothPart> value =
                part -> values.apply(new Slot(d, sinusoid, part)).value() / part.factor(d, at, omega);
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
