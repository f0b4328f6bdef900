package org.kerrgrid.evolver;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.schemas.grid.Axis;
import org.kerrgrid.schemas.grid.Lattice;
import org.kerrgrid.surrogate.internal.lattice.LatticeLoader;

/** Compares direct inspirals with references, with their own neighbours and with a fine grid; see scripts/checks/direct. */
public final class DirectCheck {
    private static final Binary BINARY = new Binary(1e6, 10);
    private static final Orbit GENERIC = new Orbit(0.9, 8, 0.4, 0.6);
    private static final double GENERIC_YEARS = 1.06;

    /** In radians. Above this the commands warn of a grid. */
    private static final double USABLE_PHASE_ERROR = 0.1;

    private boolean passed = true;

    private DirectCheck() {}

    /** The argument is the file of solved orbits of the generic inspiral. */
    public static void main(String[] args) {
        DirectCheck check = new DirectCheck();
        SolvedOrbits generic = SolvedOrbits.read(Path.of(args[0]));
        check.references(generic);
        check.neighbour(generic);
        check.fineGrid();
        check.fisher();
        check.nearThePlunge();
        System.exit(check.passed ? 0 : 1);
    }

    private void references(SolvedOrbits generic) {
        // From a grid of 17 × 9 × 5 nodes around this inspiral, good to 0.004 rad.
        compare(
                "generic",
                Evolver.of(generic, BINARY).withYears(GENERIC_YEARS).evolve(GENERIC),
                new Triple(200194.7609, 324698.9262, 358829.2195));
        // FastEMRIWaveforms 2, from the repository KerrEccentricEquatorialFigures; good to 0.002 and 0.004 rad.
        Evolver few = Evolver.direct(Binary.ofComponents(1e6, 10));
        Orbit start = new Orbit(0.998, 7.806373199821455, 0.7, 1);
        compare(
                "equatorial, first",
                few.withYears(0.9645230392036584).evolve(start),
                new Triple(113945.4497, 145624.3255, 158691.0693));
        compare(
                "equatorial, second",
                few.withYears(1.5319590591047028).evolve(start),
                new Triple(226126.3019, 294594.0945, 324823.5640));
    }

    private void compare(String name, Inspiral inspiral, Triple reference) {
        judge(name, inspiral, largest(phases(inspiral).minus(reference)));
    }

    private void judge(String name, Inspiral inspiral, double error) {
        System.out.printf(
                "%s: %d orbits, off by %.1e rad, phase_error %.1e%n",
                name, inspiral.solvedOrbits().count(), error, inspiral.phaseError());
        require(error < Evolver.DEFAULT_PHASE_TOLERANCE, "the phases are within the tolerance");
        require(inspiral.phaseError() < Evolver.DEFAULT_PHASE_TOLERANCE, "phase_error is within the tolerance");
    }

    private void require(boolean holds, String claim) {
        if (!holds) {
            System.out.println("FAILED to show that " + claim);
            passed = false;
        }
    }

    /** A neighbour within the tube, against its own solve. */
    private void neighbour(SolvedOrbits generic) {
        Evolver reuse = Evolver.of(generic, BINARY).withYears(GENERIC_YEARS);
        Orbit start = new Orbit(0.9001, 8, 0.3999, 0.6001);
        Inspiral reused = reuse.evolve(start);
        Inspiral own = Evolver.direct(BINARY).withYears(GENERIC_YEARS).evolve(start);
        double error = largest(phases(reused).minus(phases(own)));
        System.out.printf(
                "neighbour: %.0f rad from the centre, off by %.1e rad, phase_error %.1e%n",
                largest(phases(own).minus(phases(reuse.evolve(GENERIC)))), error, reused.phaseError());
        require(error < reused.phaseError() + own.phaseError(), "the two agree within their errors");
        require(reused.phaseError() < USABLE_PHASE_ERROR, "the orbits are of use to a neighbour");
    }

    /** The mismatch of the sampled strains, with nothing aligned. */
    private void fineGrid() {
        Orbit start = new Orbit(0.9, 8, 0.2, 0.8);
        double years = 0.5;
        SolvedGrid grid = SolvedGrid.of(
                Lattice.of(Axis.fixed(0.9), new Axis(6.8, 8, 9), new Axis(0.15, 0.2, 5), new Axis(0.795, 0.8, 3)),
                Settings.of(List.of(Product.FLUXES, Product.AMPLITUDES)));
        Inspiral onGrid =
                Evolver.of(grid.interpolated(), BINARY).withYears(years).evolve(start);
        Inspiral direct =
                Evolver.direct(BINARY).withAmplitudes(true).withYears(years).evolve(start);
        double[] g = strain(onGrid, grid.amplitudes(start.a()));
        double[] h = strain(direct, direct.solvedOrbits().amplitudes());
        double mismatch = 1 - dot(g, h) / Math.sqrt(dot(g, g) * dot(h, h));
        System.out.printf(
                "fine grid: mismatch %.1e, phases off by %.1e rad%n",
                mismatch, largest(phases(onGrid).minus(phases(direct))));
        require(onGrid.isComplete(), "the grid holds the inspiral");
        require(mismatch < 1 - Waveform.DEFAULT_POWER_SHARE, "the strains differ by less than the modes left out");
    }

    /** A source that is seen so briefly that its amplitudes matter to its parameters. */
    private void fisher() {
        double[] source = {1e6, 10, 0.9, 10, 0.2, 0.8, 1, 0.8, 2, 1.3, 0.4, 1, 2, 3};
        double years = 0.02;
        SolvedGrid grid = SolvedGrid.of(
                Lattice.of(
                        new Axis(0.895, 0.905, 3),
                        new Axis(9.9, 10.05, 4),
                        new Axis(0.195, 0.205, 3),
                        new Axis(0.795, 0.805, 3)),
                Settings.of(List.of(Product.FLUXES, Product.AMPLITUDES)).withFluxTolerance(1e-10));
        EmriGenerator onGrid = EmriGenerator.of(
                grid.interpolated(),
                new Amplitudes(LatticeLoader.load(grid.lattice(), grid.amplitudeRows(), OptionalDouble.empty())));
        SolvedOrbits orbits = EmriGenerator.of(
                        binary -> Evolver.direct(binary).withAmplitudes(true),
                        inspiral -> inspiral.solvedOrbits().amplitudes())
                .generate(FisherMatrix.parameters(source), years)
                .inspiral()
                .solvedOrbits();
        EmriGenerator direct = EmriGenerator.of(binary -> Evolver.of(orbits, binary), inspiral -> orbits.amplitudes());
        FisherMatrix expected = FisherMatrix.of(onGrid, source, years, 50, 1e-4).get(0);
        FisherMatrix found = FisherMatrix.of(direct, source, years, 50, 1e-4).get(0);
        System.out.printf(
                "Fisher matrix: elements differ from a fine grid's by %.1e, standard deviations by %.1e%n",
                found.distanceTo(expected), found.deviationsFrom(expected));
        require(found.deviationsFrom(expected) < 0.01, "the standard deviations agree to 1%");
    }

    /** At high spin: a run that stops two days before the plunge, and one that is given by its end. */
    private void nearThePlunge() {
        confirm(
                "short of the plunge",
                Evolver.direct(new Binary(536448, 31.234)).withYears(1.58),
                new Orbit(0.9767, 15.003, 0.22, 0.766));
        Evolver evolver = Evolver.direct(new Binary(270377, 17.17));
        confirm("from its end", evolver, evolver.endingAt(1.69301, 0.9926, 0.0789144, 0.584121));
    }

    private void confirm(String name, Evolver evolver, Orbit start) {
        Inspiral inspiral = evolver.evolve(start);
        double error = DirectSurvey.difference(
                inspiral,
                evolver.withPhaseTolerance(Evolver.DEFAULT_PHASE_TOLERANCE / 10).evolve(start));
        judge(name, inspiral, error);
    }

    private static double[] strain(Inspiral inspiral, Amplitudes amplitudes) {
        double step = 20;
        double[] real = new double[(int) (inspiral.seconds() / step)];
        double[] imaginary = new double[real.length];
        Waveform.of(inspiral, amplitudes, 1, Waveform.DEFAULT_POWER_SHARE)
                .strain(1, 0)
                .sample(0, step, real, imaginary);
        return DoubleStream.concat(Arrays.stream(real), Arrays.stream(imaginary))
                .toArray();
    }

    private static double dot(double[] u, double[] v) {
        return IntStream.range(0, u.length).mapToDouble(i -> u[i] * v[i]).sum();
    }

    private static Triple phases(Inspiral inspiral) {
        Sample.Components phases = inspiral.end().phases();
        return new Triple(phases.r(), phases.theta(), phases.phi());
    }

    private static double largest(Triple v) {
        return Math.max(Math.abs(v.r()), Math.max(Math.abs(v.theta()), Math.abs(v.phi())));
    }
}
