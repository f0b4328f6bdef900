package org.kerrgrid.point;

import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.kerrgrid.BadInputException;
import org.kerrgrid.internal.numeric.Range;
import org.kerrgrid.modes.ModeIndex;

/**
 * What to compute at a point, and how well. Start from {@link #of} and change it with the {@code with} methods.
 *
 * @param fluxTolerance relative error allowed in the fluxes and the rates of the actions
 * @param redshiftTolerance absolute error allowed in ⟨z₁⟩; ⟨J⁽¹⁾⟩ and the transformation are allowed {@link #ACTION_SHIFT_FACTOR} times that
 * @param amplitudeFloor the smallest |Z_inf/ω²| kept, as a share of the root sum of squares over the l = 2 modes
 * @param transformationShift the largest |d_n| and |d_k| in the transformation
 */
public record Settings(
        Set<Product> products,
        double fluxTolerance,
        double redshiftTolerance,
        Green green,
        double amplitudeFloor,
        int transformationShift,
        Resonances resonances)
        implements Serializable {
    public static final double ACTION_SHIFT_FACTOR = 1000;
    public static final double MIN_TOLERANCE = 1e-14;
    public static final double MAX_TOLERANCE = 0.1;
    public static final int MAX_SHIFT = 32;

    /**
     * The extent of the table of Ĝ_kk′.
     *
     * @param lMax its largest multipole
     * @param maxShift its largest |k − k′| and |n − n′|; 0 keeps the diagonal alone
     * @param floor its smallest |Ĝ|
     * @param secondDerivatives whether every element comes with its slope and its second derivatives
     */
    public record Green(int lMax, int maxShift, double floor, boolean secondDerivatives) implements Serializable {
        public Green {
            Range.check("green.l_max", lMax, 2, ModeIndex.MAX_L);
            Range.check("green.max_shift", maxShift, 0, MAX_SHIFT);
            checkTolerance("green.floor", floor);
        }

        /** A table without second derivatives. */
        public Green(int lMax, int maxShift, double floor) {
            this(lMax, maxShift, floor, false);
        }
    }

    /**
     * The accuracy of the resonant terms c. Both parts of each harmonic are allowed the larger of two errors, and harmonics
     * below that are left out.
     *
     * @param tolerance the error as a share of the largest radiative component of the first harmonic
     * @param floor the error as a share of the largest of the mean rates F_i
     * @param conservative whether to compute Im c too, which takes far longer than Re c
     */
    public record Resonances(double tolerance, double floor, boolean conservative) implements Serializable {
        public static final Resonances DEFAULT = new Resonances(1e-4, 1e-10, false);

        public Resonances {
            checkTolerance("resonances.tolerance", tolerance);
            checkTolerance("resonances.floor", floor);
        }
    }

    public Settings {
        EnumSet<Product> copy = EnumSet.noneOf(Product.class);
        copy.addAll(products);
        products = Collections.unmodifiableSet(copy);
        checkTolerance("flux tolerance", fluxTolerance);
        checkTolerance("redshift tolerance", redshiftTolerance);
        checkTolerance("amplitudes.floor", amplitudeFloor);
        Range.check("transformation.max_shift", transformationShift, 0, MAX_SHIFT);
    }

    /** Settings with the default accuracy of the resonant terms. */
    public Settings(
            Set<Product> products,
            double fluxTolerance,
            double redshiftTolerance,
            Green green,
            double amplitudeFloor,
            int transformationShift) {
        this(
                products,
                fluxTolerance,
                redshiftTolerance,
                green,
                amplitudeFloor,
                transformationShift,
                Resonances.DEFAULT);
    }

    /** The default settings for these products. */
    public static Settings of(Collection<Product> products) {
        return new Settings(Set.copyOf(products), 1e-8, 1e-6, new Green(4, 2, 1e-8), 1e-5, 2);
    }

    public boolean has(Product product) {
        return products.contains(product);
    }

    public Settings withFluxTolerance(double value) {
        return new Settings(products, value, redshiftTolerance, green, amplitudeFloor, transformationShift, resonances);
    }

    public Settings withRedshiftTolerance(double value) {
        return new Settings(products, fluxTolerance, value, green, amplitudeFloor, transformationShift, resonances);
    }

    public Settings withGreen(Green value) {
        return new Settings(
                products, fluxTolerance, redshiftTolerance, value, amplitudeFloor, transformationShift, resonances);
    }

    public Settings withAmplitudeFloor(double value) {
        return new Settings(products, fluxTolerance, redshiftTolerance, green, value, transformationShift, resonances);
    }

    public Settings withTransformationShift(int value) {
        return new Settings(products, fluxTolerance, redshiftTolerance, green, amplitudeFloor, value, resonances);
    }

    public Settings withResonances(Resonances value) {
        return new Settings(
                products, fluxTolerance, redshiftTolerance, green, amplitudeFloor, transformationShift, value);
    }

    private static void checkTolerance(String name, double value) {
        if (!(value >= MIN_TOLERANCE && value <= MAX_TOLERANCE)) {
            throw new BadInputException("%s = %s is out of range; give a number from %s to %s"
                    .formatted(name, value, MIN_TOLERANCE, MAX_TOLERANCE));
        }
    }
}
