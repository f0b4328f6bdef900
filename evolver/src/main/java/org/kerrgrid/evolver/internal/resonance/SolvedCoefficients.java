package org.kerrgrid.evolver.internal.resonance;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.hipparchus.util.FastMath;
import org.kerrgrid.KernelException;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.point.ModeSink;
import org.kerrgrid.point.PointResult;
import org.kerrgrid.point.PointSolver;
import org.kerrgrid.point.Product;
import org.kerrgrid.point.Settings;
import org.kerrgrid.point.Status;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;
import org.kerrgrid.surrogate.internal.geodesic.Elements;

/**
 * Coefficients from the kernels, solved where an inspiral crosses.
 *
 * <p>One inspiral is integrated many times, for its error and to find its start, and crosses each time at almost the same
 * place. So the place is rounded, by as little as the allowed error asks, and the solutions are remembered. The rounding
 * is in log(a/(1 − a)), log(e/(1 − e)) and artanh x, in which the logarithm of a coefficient has a bounded slope. A result
 * does not depend on what was solved before.
 */
public final class SolvedCoefficients implements CoefficientSource {
    private static final double COARSEST_STEP = 0x1p-4;
    private static final double ROUGH_TOLERANCE = 0.03;

    /** The slope of log c in the three variables together is at most about d_n + |d_k| plus this. */
    private static final double EXTRA_SLOPE = 3;

    /** Finer coefficients would be lost in the rounding of their terms. */
    private static final double FINEST_SHARE = 0x1p-40;

    /** Terms below this share of the mean rates are rounding errors. */
    private static final double ROUNDING = 1e-14;

    private static final int REMEMBERED = 10_000;

    private final boolean conservative;
    private final int threads;
    private final Map<ResonantOrbit, ResonantTerms> solved;

    private record ResonantOrbit(Resonance resonance, double a, double e, double x, Settings.Resonances settings) {}

    /** A source of the radiative part that has solved nothing yet. */
    public SolvedCoefficients() {
        this(false, 1, new ConcurrentHashMap<>());
    }

    private SolvedCoefficients(boolean conservative, int threads, Map<ResonantOrbit, ResonantTerms> solved) {
        this.conservative = conservative;
        this.threads = threads;
        this.solved = solved;
    }

    /** A source that shares the memory of this one. With {@code conservativePart}, {@link #at} includes Im c. */
    public SolvedCoefficients with(boolean conservativePart, int threadCount) {
        return new SolvedCoefficients(conservativePart, threadCount, solved);
    }

    @Override
    public ResonantTerms roughly(Resonance resonance, Elements orbit, Allowance allowed) {
        return near(resonance, orbit, COARSEST_STEP, new Settings.Resonances(ROUGH_TOLERANCE, floor(allowed), false));
    }

    @Override
    public ResonantTerms at(Resonance resonance, Elements orbit, Allowance allowed) {
        double slope = resonance.radialShift() - resonance.polarShift() + EXTRA_SLOPE;
        double change = slope * roughly(resonance, orbit, allowed).size();
        double step = powerOfTwo(Math.min(COARSEST_STEP, allowed.absolute() / change));
        ResonantTerms terms = near(
                resonance, orbit, step, new Settings.Resonances(Settings.MIN_TOLERANCE, floor(allowed), conservative));
        if (terms.size() < ROUNDING * allowed.rate()) {
            // On a nearly circular or equatorial orbit, a jump by mere rounding could exceed the action itself.
            return new ResonantTerms(List.of(Triple.ZERO), List.of(), terms.sense(), 0);
        }
        // Rounding moves each variable by a quarter of the step on average.
        return new ResonantTerms(
                terms.radiative(), terms.conservative(), terms.sense(), terms.error() + change * step / 4);
    }

    private static double floor(Allowance allowed) {
        return powerOfTwo(Math.min(Settings.MAX_TOLERANCE, Math.max(FINEST_SHARE, allowed.share())));
    }

    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.getExponent(value));
    }

    private ResonantTerms near(Resonance resonance, Elements orbit, double step, Settings.Resonances settings) {
        Orbit exact = orbit.orbit();
        double x = StrictMath.tanh(step * Math.rint(FastMath.atanh(exact.x()) / step));
        ResonantOrbit wanted =
                new ResonantOrbit(resonance, rounded(exact.a(), step), rounded(exact.e(), step), x + 0.0, settings);
        ResonantTerms terms = solved.get(wanted);
        if (terms == null) {
            // A solve takes seconds, and computeIfAbsent would hold up other threads meanwhile.
            terms = solve(wanted);
            if (solved.size() >= REMEMBERED) {
                solved.clear();
            }
            solved.put(wanted, terms);
        }
        return terms;
    }

    /** A number between 0 and 1, with the logarithm of its odds rounded. */
    private static double rounded(double value, double step) {
        return 1 / (1 + StrictMath.exp(-step * Math.rint(StrictMath.log(value / (1 - value)) / step)));
    }

    private ResonantTerms solve(ResonantOrbit wanted) {
        Orbit orbit = wanted.resonance.orbit(wanted.a, wanted.e, wanted.x);
        PointResult result = PointSolver.solve(
                orbit,
                Settings.of(List.of(Product.RESONANCES)).withResonances(wanted.settings),
                ModeSink.NONE,
                threads);
        if (result.status() == Status.FAILED) {
            throw new KernelException("the resonance " + wanted.resonance + " at " + Elements.describe(orbit)
                    + " could not be solved: " + result.message());
        }
        return ResonantTerms.of(result.resonantHarmonics(), Elements.of(orbit).sense());
    }
}
