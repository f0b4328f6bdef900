package org.kerrgrid.angles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.kerrgrid.BadInputException;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Separatrix;
import org.kerrgrid.geodesic.Triple;

class GeodesicMapTest {
    private static final Triple ANGLES = new Triple(0.7, -2.1, 0.4);

    static Stream<Orbit> generic() {
        return Stream.of(new Orbit(0.9, 6, 0.5, 0.5), new Orbit(0.7, 12, 0.3, -0.4), new Orbit(0, 9, 0.7, 0.8));
    }

    static Stream<Orbit> special() {
        return Stream.of(
                new Orbit(0.9, 8, 0, 1),
                new Orbit(0.9, 10, 0.4, -1),
                new Orbit(0.9, 8, 0.4, 0),
                new Orbit(0.9, 8, 0, 0.3),
                new Orbit(0.9, 8, 1e-9, -1e-9),
                new Orbit(0.999, 2, 0.2, 0.9),
                new Orbit(0.5, 1e4, 0.95, 0.2),
                new Orbit(0.5, Separatrix.at(0.5, 0.5, 0.5) + 1e-3, 0.5, 0.5));
    }

    static RealVector vector(Triple first, Triple second) {
        return MatrixUtils.createRealVector(
                new double[] {first.r(), first.theta(), first.phi(), second.r(), second.theta(), second.phi()});
    }

    static RealVector vector(BoyerLindquist point) {
        return vector(point.position(), point.momentum());
    }

    static RealVector slope(DoubleFunction<RealVector> function, double step) {
        return function.apply(step).subtract(function.apply(-step)).mapDivide(2 * step);
    }

    static Triple unit(int index) {
        return new Triple(index == 0 ? 1 : 0, index == 1 ? 1 : 0, index == 2 ? 1 : 0);
    }

    /** −p_t on the mass shell, from the inverse Kerr metric. */
    private static double hamiltonian(double a, RealVector point) {
        double[] y = point.toArray();
        double r = y[0];
        double sin2 = Math.pow(Math.sin(y[1]), 2);
        double sigma = r * r + a * a * (1 - sin2);
        double delta = r * r - 2 * r + a * a;
        double tt = -(Math.pow(r * r + a * a, 2) - a * a * delta * sin2) / (sigma * delta);
        double tPhi = -2 * a * r / (sigma * delta) * y[5];
        double space = 1 + (delta * y[3] * y[3] + y[4] * y[4] + (1 / sin2 - a * a / delta) * y[5] * y[5]) / sigma;
        return (tPhi - Math.sqrt(tPhi * tPhi - tt * space)) / tt;
    }

    @ParameterizedTest
    @MethodSource({"generic", "special"})
    void anglesThatGrowAtTheFrequenciesSolveHamiltonsEquations(Orbit orbit) {
        Geodesic geodesic = Geodesic.of(orbit);
        GeodesicMap map = GeodesicMap.of(orbit);
        RealVector point = vector(map.at(ANGLES));
        assertThat(hamiltonian(orbit.a(), point)).isCloseTo(geodesic.energy(), within(1e-13));
        RealVector velocity = slope(
                t -> vector(map.at(ANGLES.plus(geodesic.frequencies().times(t)))),
                1e-6 / geodesic.frequencies().theta());
        for (int i = 0; i < 6; i++) {
            RealVector step = MatrixUtils.createRealVector(6);
            step.setEntry((i + 3) % 6, 1e-5);
            double force =
                    (hamiltonian(orbit.a(), point.add(step)) - hamiltonian(orbit.a(), point.subtract(step))) / 2e-5;
            assertThat(velocity.getEntry(i)).isCloseTo(i < 3 ? force : -force, within(1e-8));
        }
    }

    /** This fixes the origin of the angles on each torus, which Hamilton's equations leave free. */
    @ParameterizedTest
    @MethodSource("generic")
    void theMapIsCanonical(Orbit orbit) {
        Triple actions = Geodesic.of(orbit).actions();
        RealMatrix jacobian = MatrixUtils.createRealMatrix(6, 6);
        RealMatrix form = MatrixUtils.createRealMatrix(6, 6);
        for (int j = 0; j < 6; j++) {
            ActionAngles direction = new ActionAngles(unit(j), unit(j - 3));
            jacobian.setColumnVector(
                    j,
                    slope(
                            h -> vector(GeodesicMap.toBoyerLindquist(
                                    orbit.a(), new ActionAngles(ANGLES, actions).plus(h, direction))),
                            1e-6));
            form.setEntry(j, (j + 3) % 6, j < 3 ? 1 : -1);
        }
        assertThat(jacobian.transpose()
                        .multiply(form)
                        .multiply(jacobian)
                        .subtract(form)
                        .getFrobeniusNorm())
                .isLessThan(1e-6);
    }

    @Test
    void bothDirectionsAreInverseOnRandomOrbits() {
        Random random = new Random(7);
        double worst = IntStream.range(0, 40)
                .mapToDouble(i -> {
                    double a = 0.999 * random.nextDouble();
                    double e = random.nextDouble(0.01, 0.9);
                    double x = random.nextDouble(-1, 1);
                    Orbit orbit = new Orbit(a, Separatrix.at(a, e, x) + Math.pow(10, random.nextDouble(-2, 2)), e, x);
                    ActionAngles given = new ActionAngles(
                            new Triple(random.nextDouble(-3, 3), random.nextDouble(-3, 3), random.nextDouble(-9, 9)),
                            Geodesic.of(orbit).actions());
                    BoyerLindquist point = GeodesicMap.toBoyerLindquist(a, given);
                    ActionAngles back = GeodesicMap.toActionAngles(a, point);
                    // Near the separatrix the angles are ill-conditioned, so the miss is counted against that.
                    ActionAngles moved = GeodesicMap.toActionAngles(a, point.plus(1e-14, point))
                            .plus(-1, back);
                    ActionAngles miss = back.plus(-1, given);
                    Triple turns = new Triple(
                            Math.IEEEremainder(miss.angles().r(), 2 * Math.PI),
                            Math.IEEEremainder(miss.angles().theta(), 2 * Math.PI),
                            miss.angles().phi());
                    return vector(turns, miss.actions()).getLInfNorm()
                            / (1e-10
                                    + 10
                                            * vector(moved.angles(), moved.actions())
                                                    .getLInfNorm());
                })
                .max()
                .orElseThrow();
        assertThat(worst).isLessThan(1);
    }

    @ParameterizedTest
    @MethodSource("special")
    void pointsComeBackWhereAnglesAreSingular(Orbit orbit) {
        for (Triple angles : new Triple[] {ANGLES, Triple.ZERO, new Triple(Math.PI, 2, 0)}) {
            BoyerLindquist point = GeodesicMap.of(orbit).at(angles);
            BoyerLindquist back = GeodesicMap.toBoyerLindquist(orbit.a(), GeodesicMap.toActionAngles(orbit.a(), point));
            assertThat(vector(back).getDistance(vector(point)))
                    .isLessThan(1e-9 * point.position().r());
        }
    }

    @Test
    void theAnglesStartAtPeriapsisAtTheTop() {
        Triple position =
                GeodesicMap.of(new Orbit(0.9, 6, 0.5, 0.5)).at(Triple.ZERO).position();
        assertThat(vector(position, Triple.ZERO).toArray())
                .containsExactly(new double[] {4, Math.PI / 6, 0, 0, 0, 0}, within(1e-14));
    }

    @Test
    void whatIsOnNoStableOrbitIsRefused() {
        assertRefused(() -> GeodesicMap.withActions(0, new Triple(0.01, 0, 3.4)), "separatrix");
        assertRefused(() -> GeodesicMap.withActions(0, new Triple(-0.1, 0, 4)), "J_r >= 0");
        assertRefused(() -> GeodesicMap.withActions(0, new Triple(1e20, 0, 5)), "unbound");
        assertRefused(() -> GeodesicMap.withActions(0, new Triple(0, 0, 1e5)), "limit");
        assertRefused(() -> GeodesicMap.withActions(1.2, new Triple(0.1, 0, 4)), "spin");
        assertRefused(() -> GeodesicMap.withActions(0, new Triple(Double.NaN, 0, 4)), "not finite");
        assertRefused(() -> inverse(10, 1, 5), "energy");
        assertRefused(() -> inverse(10, 0, 2), "falls");
        assertRefused(() -> inverse(2.5, 0, 4), "falls");
        assertRefused(() -> inverse(1.5, 0, 4), "horizon");
    }

    private static void inverse(double r, double radial, double axial) {
        GeodesicMap.toActionAngles(0, new BoyerLindquist(new Triple(r, Math.PI / 2, 0), new Triple(radial, 0, axial)));
    }

    static void assertRefused(Runnable call, String cause) {
        assertThatThrownBy(call::run).isInstanceOf(BadInputException.class).hasMessageContaining(cause);
    }
}
