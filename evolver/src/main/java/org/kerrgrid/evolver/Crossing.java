package org.kerrgrid.evolver;

import org.jspecify.annotations.Nullable;
import org.kerrgrid.geodesic.Orbit;
import org.kerrgrid.geodesic.Resonance;
import org.kerrgrid.geodesic.Triple;

/**
 * The passage of an inspiral through an r–θ resonance.
 *
 * @param seconds the time at which it reaches the resonance
 * @param orbit the orbit then, before any jump
 * @param phase the resonant phase d_n φ^r + d_k φ^θ then, from 0 to 2π
 * @param durationSeconds how long the resonant terms act. A jump stands for all of that time, so within it the inspiral is
 *     only a mean
 * @param jump the later actions less the earlier ones, in units of μM, also in a run backwards; null if no jump was made
 */
public record Crossing(
        Resonance resonance,
        double seconds,
        Orbit orbit,
        double phase,
        double durationSeconds,
        @Nullable Triple jump) {}
