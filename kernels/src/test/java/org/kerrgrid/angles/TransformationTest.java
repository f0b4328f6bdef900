package org.kerrgrid.angles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.kerrgrid.angles.GeodesicMapTest.assertRefused;
import static org.kerrgrid.angles.GeodesicMapTest.slope;
import static org.kerrgrid.angles.GeodesicMapTest.unit;
import static org.kerrgrid.angles.GeodesicMapTest.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.kerrgrid.geodesic.Geodesic;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.TransformationMode;
import org.kerrgrid.point.TransformationMode.Components;

/** The transformation against a direct integration of the oscillating equations, on an eccentric orbit. With -Dx=0.8 it is inclined too. */
class TransformationTest {
    private static final Orbit ORBIT = new Orbit(0.9, 12, 0.15, Double.parseDouble(System.getProperty("x", "1")));
    private static final int[] MOTIONS = ORBIT.x() == 1 ? new int[] {0, 2} : new int[] {0, 1, 2};
    private static final Triple START = new Triple(0.3, 1.1, 0);
    private static final int STEPS = 1500;
    private static final double DURATION = 1500;

    private static PointResult point;
    private static Transformation transformation;
    private static List<Triple> hessian;

    @BeforeAll
    static void solveTheOrbit() {
        point = solve(ORBIT, 1e-8, 2, Product.FLUXES, Product.ACTION_SHIFT, Product.TRANSFORMATION);
        transformation = Transformation.of(point);
        hessian = IntStream.range(0, 3)
                .mapToObj(j -> j == 1 && ORBIT.x() == 1
                        ? Triple.ZERO
                        : byAction(j, 1e-5, orbit -> Geodesic.of(orbit).frequencies()))
                .toList();
    }

    private static PointResult solve(Orbit orbit, double tolerance, int shift, Product... products) {
        Settings settings =
                Settings.of(List.of(products)).withRedshiftTolerance(tolerance).withTransformationShift(shift);
        return PointSolver.solve(orbit, settings, ModeSink.NONE, 2);
    }

    /** A central difference between the orbits with neighbouring actions. */
    private static Triple byAction(int index, double step, Function<Orbit, Triple> function) {
        Function<Double, Triple> at = change -> function.apply(GeodesicMap.withActions(
                        ORBIT.a(), point.geodesic().actions().plus(unit(index).times(change)))
                .orbit());
        return at.apply(step).minus(at.apply(-step)).times(0.5 / step);
    }

    private static Triple frequencyChange(Triple actions) {
        return new Triple(
                hessian.get(0).dot(actions),
                hessian.get(1).dot(actions),
                hessian.get(2).dot(actions));
    }

    private static Triple sum(Function<TransformationMode, Components> quantity, Triple angles) {
        Triple sum = Triple.ZERO;
        for (TransformationMode mode : point.transformation()) {
            Complex wave = new Complex(0, mode.dN() * angles.r() + mode.dK() * angles.theta()).exp();
            for (int i : MOTIONS) {
                sum = sum.plus(
                        unit(i).times(quantity.apply(mode).get(i).multiply(wave).getReal()));
            }
        }
        return sum;
    }

    /** dφ⋆/dt = Ω(J⋆) + q[∂H/∂J] and dJ⋆/dt = −q[∂H/∂φ], with what is O(q²) over a fixed time left out. */
    private static ActionAngles rates(double q, ActionAngles at) {
        Geodesic geodesic = point.geodesic();
        return new ActionAngles(
                geodesic.frequencies()
                        .plus(frequencyChange(at.actions().minus(geodesic.actions())))
                        .plus(sum(TransformationMode::byAction, at.angles()).times(q)),
                sum(TransformationMode::byAngle, at.angles()).times(-q));
    }

    /** Runge–Kutta steps from the point whose canonical actions are the orbit's. */
    private static List<ActionAngles> integrate(double q) {
        double h = DURATION / STEPS;
        List<ActionAngles> path = new ArrayList<>();
        ActionAngles y = transformation.toOsculating(
                q, new ActionAngles(START, point.geodesic().actions()));
        for (int i = 0; i < STEPS; i++) {
            path.add(y);
            ActionAngles k1 = rates(q, y);
            ActionAngles k2 = rates(q, y.plus(h / 2, k1));
            ActionAngles k3 = rates(q, y.plus(h / 2, k2));
            y = y.plus(h / 6, k1.plus(2, k2).plus(2, k3).plus(1, rates(q, y.plus(h, k3))));
        }
        return path;
    }

    /** A parabola in t through each of the six variables: its slope at t = 0, and the most that it leaves over. */
    private record Fit(double slope, double oscillation) {
        static List<Fit> of(List<ActionAngles> path) {
            RealMatrix powers = MatrixUtils.createRealMatrix(STEPS, 3);
            RealMatrix values = MatrixUtils.createRealMatrix(STEPS, 6);
            for (int i = 0; i < STEPS; i++) {
                double share = (double) i / STEPS;
                powers.setRow(i, new double[] {1, share, share * share});
                ActionAngles rest = path.get(i)
                        .plus(
                                -1,
                                new ActionAngles(
                                        point.geodesic().frequencies().times(share * DURATION),
                                        point.geodesic().actions()));
                values.setRowVector(i, vector(rest.angles(), rest.actions()));
            }
            RealMatrix coefficients = new QRDecomposition(powers).getSolver().solve(values);
            RealMatrix left = values.subtract(powers.multiply(coefficients));
            return IntStream.range(0, 6)
                    .mapToObj(j -> new Fit(
                            coefficients.getEntry(1, j) / DURATION,
                            left.getColumnVector(j).getLInfNorm()))
                    .toList();
        }
    }

    /** A column of a table in docs/transformation.md, if the orbit was chosen with -Dx. */
    private static void print(String title, String format, double... values) {
        if (System.getProperty("x") != null) {
            System.out.println(title + ": "
                    + Arrays.stream(values)
                            .mapToObj(v -> String.format(Locale.ROOT, format, v))
                            .toList());
        }
    }

    private static List<Fit> canonical(double q) {
        return Fit.of(
                integrate(q).stream().map(y -> transformation.toCanonical(q, y)).toList());
    }

    @Test
    void theOscillationThatIsLeftFallsAsTheSquareOfTheMassRatio() {
        List<Fit> osculating = Fit.of(integrate(1e-4));
        List<Fit> coarse = canonical(1e-4);
        List<Fit> fine = canonical(1e-5);
        for (int j : IntStream.of(MOTIONS).flatMap(i -> IntStream.of(i, i + 3)).toArray()) {
            print(
                    "oscillation of variable " + j,
                    "%.1e",
                    osculating.get(j).oscillation,
                    coarse.get(j).oscillation,
                    fine.get(j).oscillation);
            assertThat(coarse.get(j).oscillation / fine.get(j).oscillation).isCloseTo(100, within(3.0));
            assertThat(coarse.get(j).oscillation).isLessThan(0.01 * osculating.get(j).oscillation);
        }
    }

    @Test
    void theMeanFrequenciesAreThoseOfTheRedshiftAndTheMeanRatesThoseOfTheFluxes() {
        double q = 1e-7;
        List<Fit> fits = canonical(q);
        Triple ofMeanShift = frequencyChange(point.actionShift().value());
        for (int i : MOTIONS) {
            double expected = byAction(
                            i,
                            3e-3,
                            orbit -> unit(0).times(solve(orbit, 1e-8, 0, Product.REDSHIFT)
                                            .redshift()
                                            .value()
                                    / 2))
                    .r();
            print("frequency " + i, "%.8f", fits.get(i).slope / q, expected, ofMeanShift.get(i));
            assertThat(fits.get(i).slope / q).isCloseTo(expected, within(1e-6));
            // The agreement needs ⟨J⁽¹⁾⟩.
            assertThat(Math.abs(ofMeanShift.get(i))).isGreaterThan(1e-4);
            assertThat(fits.get(3 + i).slope / q)
                    .isCloseTo(point.fluxes().actionRates().get(i), within(1e-7));
        }
    }

    @Test
    void theTwoDirectionsAreInverseAndTheTwoPartsAddUp() {
        ActionAngles given = new ActionAngles(START, point.geodesic().actions());
        ActionAngles miss = transformation
                .toCanonical(1e-3, transformation.toOsculating(1e-3, given))
                .plus(-1, given);
        assertThat(vector(miss.angles(), miss.actions()).getNorm()).isLessThan(1e-14);

        ActionAngles forwards = transformation.shift(START);
        ActionAngles backwards = transformation.shift(START.times(-1));
        ActionAngles reversed = new ActionAngles(backwards.angles().times(-1), backwards.actions());
        for (int sign = -1; sign <= 1; sign += 2) {
            ActionAngles part = (sign > 0 ? transformation.symmetric() : transformation.radiative()).shift(START);
            miss = forwards.plus(sign, reversed).plus(-2, part);
            assertThat(vector(miss.angles(), miss.actions()).getNorm()).isLessThan(1e-14);
        }
    }

    @Test
    void theTrajectoryIsTheGeodesicMapOfTheOsculatingVariables() {
        ActionAngles canonical = new ActionAngles(START, point.geodesic().actions());
        RealVector expected = slope(
                q -> vector(GeodesicMap.toBoyerLindquist(ORBIT.a(), canonical.plus(-q, transformation.shift(START)))),
                1e-6);
        assertThat(vector(transformation.displacement(START)).getDistance(expected))
                .isLessThan(1e-6 * expected.getNorm());
        RealVector geodesic = vector(GeodesicMap.of(ORBIT).at(START));
        for (double q : new double[] {1e-3, 1e-5}) {
            assertThat(vector(transformation.trajectory(q, START)).getDistance(geodesic.combine(1, q, expected)))
                    .isLessThan(30 * q * q * expected.getNorm());
        }
    }

    /** φ⁽¹⁾ʳ grows as 1/e, and only the right J⁽¹⁾_r, which comes from other sums, cancels the phase out of r. */
    @Test
    void aNearlyCircularOrbitIsDisplacedToACircle() {
        Transformation round = Transformation.of(
                solve(new Orbit(0.5, 10, 1e-3, 1), 1e-5, 2, Product.ACTION_SHIFT, Product.TRANSFORMATION));
        double first = round.displacement(Triple.ZERO).position().r();
        assertThat(Math.abs(first)).isGreaterThan(0.1);
        for (double phase = 1; phase < 7; phase++) {
            Triple displacement = round.displacement(new Triple(phase, 0, 0)).position();
            assertThat(displacement.r()).isCloseTo(first, within(0.01 * Math.abs(first)));
            assertThat(displacement.theta()).isZero();
        }
    }

    @Test
    void aPolarOrbitMovesLittleWhicheverWayItTilts() {
        Orbit polar = new Orbit(0.9, 12, 0.15, 0);
        for (double tilt : new double[] {-1, 1}) {
            Transformation tilted = Transformation.of(polar, new Triple(0, -tilt, tilt), List.of());
            for (Triple angles : List.of(START, START.times(-1), new Triple(2, 40, 50))) {
                RealVector geodesic = vector(GeodesicMap.of(polar).at(angles));
                RealVector expected = geodesic.combine(1, 1e-5, vector(tilted.displacement(angles)));
                assertThat(vector(tilted.trajectory(1e-5, angles)).getDistance(expected))
                        .isLessThan(1e-8);
                assertThat(expected.getDistance(geodesic)).isBetween(1e-5, 1e-4);
            }
            assertThat(tilted.trajectory(1e-5, Triple.ZERO).position().theta()).isLessThan(1e-5);
            assertRefused(() -> tilted.displacement(Triple.ZERO), "axis");
        }
    }

    @Test
    void whereItDoesNotHoldItIsRefused() {
        ActionAngles given = new ActionAngles(START, point.geodesic().actions());
        assertRefused(() -> transformation.toCanonical(0.5, given), "not small");
        assertRefused(() -> transformation.trajectory(0.5, START), "not small");
        assertRefused(() -> transformation.toOsculating(Double.NaN, given), "mass ratio");
        assertRefused(() -> transformation.toCanonical(1e-5, given.plus(1, given)), "not near");
        assertRefused(() -> Transformation.of(solve(ORBIT, 1e-3, 0)), "both products");
        assertRefused(
                () -> Transformation.of(new Orbit(0, 10, 0, 1), Triple.ZERO, List.of())
                        .trajectory(1e-5, START),
                "e = 0");
    }
}
