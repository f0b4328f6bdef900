package org.kerrgrid.evolver.internal.resonance;

import java.util.ArrayList;
import java.util.List;
import org.kerrgrid.geodesic.Triple;
import org.kerrgrid.surrogate.internal.firstorder.ResonantTerms;

/**
 * The integral of the resonant terms f(Φ) over the time of one passage, divided by its duration T = √(2π/|ω̇|).
 *
 * <p>The terms change the actions, and so act back on their own phase: d²Φ/dt² = ω̇ (1 + g), with g(Φ) = b·f(Φ) and
 * b_i = (q/ω̇) ∂ω/∂J_i. That has the first integral ½(dΦ/dt)² = ω̇ (w − Φ₀), where w = Φ + ∫g dΦ and Φ₀ is the phase at
 * which the mean inspiral would cross. While 1 + g is positive, w can replace Φ, and stationary phase is exact in it:
 *
 * <pre>
 * ∫ f dt = T Σ_{n≠0} f_n exp i(nΦ₀ + sgn(nω̇) π/4)/√|n|          f_n = (1/2π) ∮ f(Φ) exp(−inw) dΦ
 * </pre>
 *
 * For g → 0, f_n is −c_{nd}. Using that instead would leave an error of the order g√q in the actions, which is the order
 * in q of the jump itself.
 */
final class PassageIntegral {
    /** The series ends after this many terms in a row below {@link #NEGLIGIBLE} times the size of f. */
    private static final int QUIET_TERMS = 3;

    private static final double NEGLIGIBLE = 1e-12;

    /** Enough for a {@link #resistance} of 0.9. */
    private static final int MAX_TERMS = 1500;

    /** The nodes for each harmonic in an integrand. */
    private static final int NODES_PER_HARMONIC = 4;

    private static final int SPARE_NODES = 16;
    private static final int SEARCH_NODES = 256;

    /** f_n = cosine − i sine, for n ≥ 1. */
    private record FourierPair(Triple cosine, Triple sine) {}

    private final List<FourierPair> series = new ArrayList<>();

    /** The integral of terms with the feedback b, whose {@link #resistance} is below 1. */
    PassageIntegral(ResonantTerms terms, Triple feedback) {
        int harmonics = terms.radiative().size();
        int quiet = 0;
        for (int n = 1; n <= MAX_TERMS && (n <= harmonics || quiet < QUIET_TERMS); n++) {
            int nodes = NODES_PER_HARMONIC * (n + harmonics) + SPARE_NODES;
            Triple cosine = Triple.ZERO;
            Triple sine = Triple.ZERO;
            for (int j = 0; j < nodes; j++) {
                double phase = 2 * Math.PI * j / nodes;
                double w = phase + feedback.dot(terms.integral(phase));
                Triple f = terms.at(phase).times(1.0 / nodes);
                cosine = cosine.plus(f.times(Math.cos(n * w)));
                sine = sine.plus(f.times(Math.sin(n * w)));
            }
            series.add(new FourierPair(cosine, sine));
            double size = Math.max(ResonantTerms.largest(cosine), ResonantTerms.largest(sine));
            quiet = size <= NEGLIGIBLE * terms.size() ? quiet + 1 : 0;
        }
    }

    /** The largest −g. From 1 on, the terms can hold the orbit on the resonance. */
    static double resistance(ResonantTerms terms, Triple feedback) {
        double largest = 0;
        for (int j = 0; j < SEARCH_NODES; j++) {
            largest = Math.max(largest, -feedback.dot(terms.at(2 * Math.PI * j / SEARCH_NODES)));
        }
        return largest;
    }

    /** The integral over T, for the phase Φ₀ and the sign of ω̇. */
    Triple at(double phase, double sign) {
        Triple sum = Triple.ZERO;
        for (int n = 1; n <= series.size(); n++) {
            double angle = n * phase + sign * Math.PI / 4;
            FourierPair term = series.get(n - 1);
            Triple real = term.cosine.times(Math.cos(angle)).plus(term.sine.times(Math.sin(angle)));
            sum = sum.plus(real.times(2 / Math.sqrt(n)));
        }
        return sum;
    }
}
