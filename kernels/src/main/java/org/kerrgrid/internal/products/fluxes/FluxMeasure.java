package org.kerrgrid.internal.products.fluxes;

import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.internal.source.SolvedMode;
import org.kerrgrid.internal.spectrum.Measure;
import org.kerrgrid.internal.spectrum.RunningSums;
import org.kerrgrid.internal.spectrum.Sums;

/**
 * The fluxes of energy and of the three actions, Σ F (1, n/ω, k/ω, m/ω): through infinity, through the horizon, and
 * with every term taken positive. A last sum holds the waveform's power, Σ |Z_inf/ω²|². Errors are relative.
 *
 * @param perEnergy 1 over the scale of the energy flux
 * @param perAction 1 over the scale of each action's flux; 0 for an action that the orbit does not have
 */
public record FluxMeasure(double perEnergy, Triple perAction) implements Measure {
    public static final int INFINITY = 0;
    public static final int HORIZON = 4;
    public static final int ABSOLUTE = 8;
    public static final int POWER = 12;

    /** A flux whose terms cancel is judged against this share of the sum of their absolute values. */
    private static final double CANCELLED = 0.05;

    /** The measure whose scales are the fluxes in these sums. */
    public static FluxMeasure scaledTo(Sums sums) {
        double[] inverse = new double[4];
        for (int i = 0; i < inverse.length; i++) {
            double total = Math.abs(sums.get(INFINITY + i) + sums.get(HORIZON + i));
            double scale = Math.max(total, CANCELLED * sums.get(ABSOLUTE + i));
            inverse[i] = scale > Double.MIN_NORMAL / Math.ulp(1.0) ? 1 / scale : 0;
        }
        return new FluxMeasure(inverse[0], new Triple(inverse[1], inverse[2], inverse[3]));
    }

    /** The size of some sums, such as one multipole's, relative to the scales. */
    public double share(Sums sums) {
        double largest = 0;
        for (int i = 0; i < HORIZON; i++) {
            largest = Math.max(largest, sums.get(ABSOLUTE + i) * unit(i));
        }
        return largest;
    }

    /** The largest of an energy flux and three fluxes of actions, relative to the scales. */
    double share(double energy, Triple actions) {
        double radial = Math.abs(actions.r()) * perAction.r();
        double polar = Math.abs(actions.theta()) * perAction.theta();
        return Math.max(
                Math.max(Math.abs(energy) * perEnergy, radial),
                Math.max(polar, Math.abs(actions.phi()) * perAction.phi()));
    }

    @Override
    public int components() {
        return POWER + 1;
    }

    @Override
    public void addTerms(int m, SolvedMode mode, RunningSums sums) {
        SolvedMode.Waves waves = mode.waves();
        if (waves == null) {
            return;
        }
        double infinity = Measure.multiplicity(m) * waves.infinity().flux();
        double horizon = Measure.multiplicity(m) * waves.horizon().flux();
        double period = 1 / mode.omega();
        double[] factors = {1, mode.harmonic().n() * period, mode.harmonic().k() * period, m * period};
        for (int i = 0; i < factors.length; i++) {
            sums.add(INFINITY + i, factors[i] * infinity);
            sums.add(HORIZON + i, factors[i] * horizon);
            sums.add(ABSOLUTE + i, Math.abs(factors[i]) * (infinity + Math.abs(horizon)));
        }
        sums.add(POWER, 4 * Math.PI * infinity * period * period);
    }

    @Override
    public double size(int m, SolvedMode mode) {
        SolvedMode.Waves waves = mode.waves();
        return waves == null
                ? 0
                : weight(m, mode)
                        * (waves.infinity().flux() + Math.abs(waves.horizon().flux()));
    }

    @Override
    public double sensitivity(int m, SolvedMode mode) {
        SolvedMode.Waves waves = mode.waves();
        return waves == null
                ? 0
                : weight(m, mode)
                        * (waves.infinity().fluxScale() + waves.horizon().fluxScale());
    }

    @Override
    public double unit(int component) {
        int quantity = component % HORIZON;
        return component >= ABSOLUTE ? 0 : quantity == 0 ? perEnergy : perAction.get(quantity - 1);
    }

    private double weight(int m, SolvedMode mode) {
        double radial = Math.abs(mode.harmonic().n()) * perAction.r();
        double polar = Math.abs(mode.harmonic().k()) * perAction.theta();
        double action = Math.max(Math.max(radial, polar), m * perAction.phi()) / Math.abs(mode.omega());
        return Measure.multiplicity(m) * Math.max(perEnergy, action);
    }
}
