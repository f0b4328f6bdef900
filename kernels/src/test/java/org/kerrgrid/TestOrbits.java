package org.kerrgrid;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.geodesic.Triple;

/** Orbits for tests. */
public final class TestOrbits {
    /** The chance that an element is put on one edge of the domain. */
    private static final double EDGE = 0.2;

    private TestOrbits() {}

    /** An orbit from anywhere in the tested domain. Most are near the hole, where the sums are hardest. */
    public static Orbit overTheDomain(Random random) {
        return overTheDomain(random, 0, 0.8);
    }

    /** The same with e between two values. */
    public static Orbit overTheDomain(Random random, double lowE, double highE) {
        double a = between(random, 0, 0.999);
        double e = between(random, lowE, highE);
        double x = random.nextDouble() < EDGE / 2 ? 0 : between(random, -1, 1);
        double gap = Math.pow(10, random.nextDouble() < EDGE ? between(random, 1, 3) : between(random, -2, 1));
        return new Orbit(a, Math.min(1000, Separatrix.at(a, e, x) + gap), e, x);
    }

    private static double between(Random random, double low, double high) {
        double edge = random.nextDouble();
        return edge < EDGE ? low : edge < 2 * EDGE ? high : low + (high - low) * random.nextDouble();
    }

    /** The orbit with p between two values on which a function of the frequencies vanishes. */
    public static Orbit where(
            double a, double e, double x, double low, double high, ToDoubleFunction<Triple> function) {
        UnivariateFunction ofP =
                p -> function.applyAsDouble(Geodesic.of(new Orbit(a, p, e, x)).frequencies());
        return new Orbit(a, new BrentSolver(1e-15, 1e-15).solve(100, ofP, low, high), e, x);
    }

    /** Seeded eccentric, inclined orbits up to an eccentricity, between 0.5 and 8 above the separatrix. */
    public static Stream<Orbit> generic(long seed, int count, double maxE) {
        Random random = new Random(seed);
        return Stream.generate(() -> {
                    double a = 0.99 * random.nextDouble();
                    double e = 0.02 + (maxE - 0.02) * random.nextDouble();
                    double x = 1.96 * random.nextDouble() - 0.98;
                    return new Orbit(a, Separatrix.at(a, e, x) + 0.5 + 7.5 * random.nextDouble(), e, x);
                })
                .limit(count);
    }
}
