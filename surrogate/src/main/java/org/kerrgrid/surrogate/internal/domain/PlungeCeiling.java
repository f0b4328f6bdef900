package org.kerrgrid.surrogate.internal.domain;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.function.IntToDoubleFunction;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.schemas.internal.selfchosen.OrbitDomain;
import org.kerrgrid.surrogate.internal.patches.Place;
import org.kerrgrid.surrogate.internal.regression.BinaryForm;

/**
 * The largest e of the orbits whose inspirals end with at most a given e. It is tabulated from inspirals that are run backwards
 * from the inner edge, as the logarithm of its ratio to that last e, and is linear between the entries. The axes are
 *
 * <pre>
 * −(1 − a²)^(1/4)          x          s = √(ln(p/p_inner)/ln p_max)
 * </pre>
 *
 * where p_inner is the smallest p at the orbit's a, e and x, and p_max the largest of the domain.
 */
public final class PlungeCeiling implements Serializable {
    public static final int SPINS = 9;
    public static final int INCLINATIONS = 17;
    public static final int STEPS = 33;

    private static final long serialVersionUID = 1L;

    /** Before there is a fit, e is taken to rise as this power of p. That is below the truth, so no point is wasted. */
    public static final double CAUTIOUS_POWER = 0.9;

    private final OrbitDomain domain;

    /** By spin, then by inclination and step. */
    private final double[][] table;

    public PlungeCeiling(OrbitDomain domain, double[][] table) {
        this.domain = domain;
        this.table = table;
    }

    public static PlungeCeiling cautious(OrbitDomain domain) {
        double[] row = new double[INCLINATIONS * STEPS];
        Arrays.setAll(row, i -> CAUTIOUS_POWER * logMultiple(domain, i % STEPS));
        return new PlungeCeiling(domain, Collections.nCopies(SPINS, row).toArray(double[][]::new));
    }

    public static double spin(OrbitDomain domain, int node) {
        Axis a = domain.box().a();
        double low = Place.alongSpin(a.min());
        double spin = Place.spinAt(low + (Place.alongSpin(a.max()) - low) * node / (SPINS - 1));
        return Math.max(a.min(), Math.min(a.max(), spin));
    }

    public static double cosine(OrbitDomain domain, int node) {
        Axis x = domain.box().x();
        return Math.min(x.max(), x.min() + (x.max() - x.min()) * node / (INCLINATIONS - 1));
    }

    /** ln(p/p_inner) at a step. */
    public static double logMultiple(OrbitDomain domain, int step) {
        return Math.log(domain.box().p().max()) * Math.pow(step / (STEPS - 1.0), 2);
    }

    /** The largest e at a spin, an inclination and a multiple of the smallest p. It goes on rising past that of the box. */
    double at(double a, double x, double multiple) {
        Lattice box = domain.box();
        double i = position(
                Place.alongSpin(a),
                Place.alongSpin(box.a().min()),
                Place.alongSpin(box.a().max()),
                SPINS);
        double j = position(x, box.x().min(), box.x().max(), INCLINATIONS);
        double k = position(
                Math.sqrt(Math.log(Math.max(1, multiple)) / Math.log(box.p().max())), 0, 1, STEPS);
        return domain.innerE()
                * Math.exp(between(
                        i, spin -> between(j, cosine -> between(k, step -> table[spin][cosine * STEPS + step]))));
    }

    private static double position(double value, double min, double max, int nodes) {
        return max > min
                ? Math.max(0, Math.min(Math.nextDown(nodes - 1.0), (value - min) / (max - min) * (nodes - 1)))
                : 0;
    }

    private static double between(double position, IntToDoubleFunction entries) {
        int node = (int) position;
        return (node + 1 - position) * entries.applyAsDouble(node)
                + (position - node) * entries.applyAsDouble(node + 1);
    }

    public void write(DataOutputStream out) throws IOException {
        for (double[] row : table) {
            BinaryForm.write(out, row);
        }
    }

    public static PlungeCeiling read(OrbitDomain domain, DataInputStream in) throws IOException {
        double[][] table = new double[SPINS][];
        for (int i = 0; i < SPINS; i++) {
            table[i] = BinaryForm.read(in);
        }
        return new PlungeCeiling(domain, table);
    }
}
