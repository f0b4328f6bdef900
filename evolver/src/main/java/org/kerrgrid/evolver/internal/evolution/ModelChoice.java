package org.kerrgrid.evolver.internal.evolution;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.kerrgrid.BadInputException;
import org.kerrgrid.evolver.Force;
import org.kerrgrid.evolver.Gauge;
import org.kerrgrid.evolver.Model;
import org.kerrgrid.evolver.internal.evolution.Equations.Terms;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.point.Product;
import org.kerrgrid.surrogate.internal.firstorder.FirstOrderData;
import org.kerrgrid.surrogate.internal.firstorder.Region;
import org.kerrgrid.surrogate.internal.firstorder.Region.Coordinate;

/** The physics that a user has asked for, before it is checked against the data. */
public record ModelChoice(
        Model model,
        Gauge gauge,
        boolean fixedPrimary,
        @Nullable SecondOrderRates secondOrder,
        List<Force> forces) {
    /** The terms of the equations; refuses data or a start that cannot give them. */
    public Terms terms(double q, FirstOrderData data, Orbit start) {
        Region region = data.region();
        boolean conservative = model != Model.ADIABATIC;
        if (model == Model.POST_ADIABATIC && secondOrder == null) {
            throw new BadInputException("the model 1pa needs the second-order rates, which come from the second-order"
                    + " field and which kerrgrid cannot compute; give a table of them with --second-order FILE, or use"
                    + " the model 0pa or conservative");
        }
        if (model != Model.POST_ADIABATIC && secondOrder != null) {
            throw new BadInputException("the model " + model.label()
                    + " does not use a second-order table; give --model 1pa, or leave the table out");
        }
        requireAxis(region.varies(Coordinate.P), "p", "an inspiral changes it");
        requireAxis(region.varies(Coordinate.E) || start.e() == 0, "e", "an inspiral changes any but 0");
        requireAxis(
                region.varies(Coordinate.X) || Math.abs(start.x()) == 1 || start.a() == 0,
                "x",
                "an inspiral into a spinning hole changes any but ±1");
        boolean primaryEvolves = conservative && !fixedPrimary;
        if (conservative) {
            requireConservative(data);
            requireAxis(
                    !primaryEvolves || region.varies(Coordinate.A),
                    "a",
                    "the horizon fluxes change it unless you give --fixed-primary");
        }
        return new Terms(
                q,
                model,
                conservative ? gauge : Gauge.FIXED_CONSTANTS,
                primaryEvolves,
                secondOrder == null ? null : secondOrder.startingAt(data, start),
                forces);
    }

    /** Refuses data that cannot give the terms in ⟨z₁⟩. */
    public void requireConservative(FirstOrderData data) {
        data.require(Product.REDSHIFT, "the model " + model.label());
        if (data.region().span() == null) {
            throw new BadInputException("the model " + model.label() + " needs derivatives of z1 that the grid"
                    + " cannot give; build one with ranges of p, of e unless it is 0, and of x unless it is ±1");
        }
    }

    private static void requireAxis(boolean satisfied, String axis, String cause) {
        if (!satisfied) {
            throw new BadInputException(
                    "the grid has only one " + axis + ", and " + cause + "; build one with a range of " + axis);
        }
    }
}
